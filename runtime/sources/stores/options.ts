// The values of a Hadoop configuration, checked.
import { fail } from '../../../compiler/errors.js';
import { parseByteSize } from '../../../compiler/settings.js';

const USUAL_ATTEMPTS = 6;
const USUAL_TIMEOUT_MILLISECONDS = 30_000;
const UNIT_MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

export class StoreOptions {
  constructor(private readonly lookUp: (key: string) => string | undefined) {}

  /** Undefined for an empty value too. */
  text(key: string): string | undefined {
    return this.lookUp(key)?.trim() || undefined;
  }

  list(key: string): string[] {
    return (
      this.text(key)
        ?.split(/[\s,]+/)
        .filter(Boolean) ?? []
    );
  }

  flag(key: string, fallback: boolean): boolean {
    const parse = (text: string): boolean | undefined => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined);
    return this.parsed(key, 'true or false', parse) ?? fallback;
  }

  byteSize(key: string, fallback: number): number {
    return this.parsed(key, 'a size such as 64m', parseByteSize) ?? fallback;
  }

  /** The key gives the number of repeats. */
  attempts(key: string): number {
    const parse = (text: string): number | undefined => (/^\d+$/.test(text) ? Number(text) + 1 : undefined);
    return this.parsed(key, 'a whole number', parse) ?? USUAL_ATTEMPTS;
  }

  timeout(key: string, usualUnit: 'ms' | 's'): number {
    const parse = (text: string): number | undefined => {
      const [, count, unit = usualUnit] = /^(\d+)\s*(ms|s|m|h)?$/.exec(text.toLowerCase()) ?? [];
      return count === undefined ? undefined : Number(count) * UNIT_MILLISECONDS[unit] || Infinity;
    };
    return this.parsed(key, 'a time such as 500ms or 30s', parse) ?? USUAL_TIMEOUT_MILLISECONDS;
  }

  private parsed<Value>(key: string, wanted: string, parse: (text: string) => Value | undefined): Value | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    return (
      parse(text) ?? fail('INVALID_CONF_VALUE', `${JSON.stringify(text)} is no value for ${key}. It takes ${wanted}.`)
    );
  }
}
