import { fail } from '../../../compiler/errors.js';
import { booleanSetting, type Settings } from '../../../compiler/settings.js';

/** Keys are in lower case, since Spark matches option names regardless of case. */
export type FileOptions = ReadonlyMap<string, string>;

export function fileOptionsOf(options: ReadonlyMap<string, string> | Readonly<Record<string, string>>): FileOptions {
  const entries: [string, string][] = options instanceof Map ? [...options] : Object.entries(options);
  return new Map(entries.map(([name, value]) => [name.toLowerCase(), String(value)]));
}

export function textOption(options: FileOptions, name: string): string | undefined {
  return options.get(name.toLowerCase());
}

export function flagOption(options: FileOptions, name: string, fallback: boolean): boolean {
  const text = textOption(options, name)?.toLowerCase();
  if (text === undefined) return fallback;
  return text === 'true' || text === 'false' ? text === 'true' : invalidOption(name, text, 'true or false');
}

export function invalidOption(name: string, value: string, expected: string): never {
  return fail('INVALID_OPTIONS', `The option ${name} must be ${expected}, not '${value}'.`);
}

/** Which files a scan may leave out. */
export interface Tolerance {
  readonly missing: boolean;
  readonly corrupt: boolean;
}

export function toleranceOf(options: FileOptions, settings: Settings): Tolerance {
  const flag = (name: string): boolean =>
    flagOption(options, name, booleanSetting(settings, `spark.sql.files.${name}`, false));
  return { missing: flag('ignoreMissingFiles'), corrupt: flag('ignoreCorruptFiles') };
}
