import { isOperatorKey, type Policy, POLICY_KEY, policyOf } from './policy.js';

/** The release of Spark whose answers Firesteel gives. */
export const SPARK_VERSION = '4.1.1';

/** The settings that held when a query was made. Plain data, so that it can cross threads. */
export interface Settings {
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  /** Only what the user set: a reader supplies the default. */
  readonly values: ReadonlyMap<string, string>;
  /** Only for the caller of a server. */
  readonly policy?: Policy;
}

export function settingsOf(values: ReadonlyMap<string, string>): Settings {
  return {
    ansi: booleanSetting({ values }, 'spark.sql.ansi.enabled', true),
    timeZone: values.get('spark.sql.session.timeZone') ?? systemTimeZone(),
    caseSensitive: booleanSetting({ values }, 'spark.sql.caseSensitive', false),
    values,
    policy: policyOf(values),
  };
}

/** Only these bear on what the text of a view or a function means. The others may hold credentials. */
export function isMeaningfulSetting(key: string): boolean {
  return /^spark\.sql\.(?!optimizer\.|codegen\.|execution\.|shuffle\.|adaptive\.|hive\.|catalog|warehouse\.)/.test(key);
}

/** A stored view or function keeps its own settings, but is read with the folders, endpoints and policy of its reader. */
export function storedUnder(stored: ReadonlyMap<string, string>, reader: Settings): Settings {
  const own = [...stored].filter(([key]) => !isOperatorKey(key));
  return settingsOf(new Map([...own, ...[...reader.values].filter(([key]) => isOperatorKey(key))]));
}

/** The values that a session may show its user. A server's callers do not see the operator's secrets. */
export function readableValues({ values, policy }: Settings): ReadonlyMap<string, string> {
  return policy
    ? new Map([...values].filter(([key]) => key !== POLICY_KEY && !policy.secretKeys.includes(key)))
    : values;
}

type SettingValues = Pick<Settings, 'values'>;

export function booleanSetting({ values }: SettingValues, key: string, fallback: boolean): boolean {
  const text = values.get(key);
  return text === undefined ? fallback : text.trim().toLowerCase() === 'true';
}

export function numberSetting({ values }: SettingValues, key: string, fallback: number): number {
  const text = values.get(key);
  return text === undefined ? fallback : Number(text);
}

export function byteSizeSetting({ values }: SettingValues, key: string, fallback: number): number {
  const text = values.get(key);
  return (text === undefined ? undefined : parseByteSize(text)) ?? fallback;
}

/** Reads a size such as `512m`, `10MB` or `-1`. */
export function parseByteSize(text: string): number | undefined {
  const match = /^(-?\d+)\s*([kmgtp]?)b?$/.exec(text.trim().toLowerCase());
  return match ? Number(match[1]) * 1024 ** (match[2] ? 'kmgtp'.indexOf(match[2]) + 1 : 0) : undefined;
}

/** Node fires a timer at once if it is set for longer. */
export const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

const MILLISECONDS = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000, d: 86_400_000 } as const;

/** Reads a time such as `90s` or `4h`, and gives milliseconds. */
export function parseDuration(text: string, usualUnit: keyof typeof MILLISECONDS): number | undefined {
  const match = /^(-?\d+)\s*(ms|s|min|m|h|d)?$/.exec(text.trim().toLowerCase());
  return match ? Number(match[1]) * MILLISECONDS[(match[2] ?? usualUnit) as keyof typeof MILLISECONDS] : undefined;
}

let detectedTimeZone: string | undefined;

export function systemTimeZone(): string {
  return (detectedTimeZone ??= zoneWithoutIntl() ?? new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC');
}

/** Intl takes tens of milliseconds to load, and most servers run in UTC: no other zone has been at zero all along. */
function zoneWithoutIntl(): string | undefined {
  const probes = [Date.UTC(1800, 0), Date.UTC(1970, 0), Date.UTC(2024, 6)];
  return probes.every(
    (time) => new Date(time).getHours() === 0 && new Date(time).getMinutes() === 0 && new Date(time).getSeconds() === 0,
  )
    ? 'UTC'
    : undefined;
}

/** The form in which names are compared. */
export function foldCase(name: string, { caseSensitive }: Settings): string {
  return caseSensitive ? name : name.toLowerCase();
}
