// The options that JSON and CSV share, in files and in functions.
import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';

/** Keys are in lower case, since Spark matches option names regardless of case. */
export type FormatOptions = ReadonlyMap<string, string>;

export function textOption(options: FormatOptions, name: string): string | undefined {
  return options.get(name.toLowerCase());
}

export function flagOption(options: FormatOptions, name: string, fallback: boolean): boolean {
  const text = textOption(options, name)?.toLowerCase();
  if (text === undefined) return fallback;
  return text === 'true' || text === 'false' ? text === 'true' : invalidOption(name, text, 'true or false');
}

export function invalidOption(name: string, value: string, expected: string): never {
  return fail('INVALID_OPTIONS', `The option ${name} must be ${expected}, not '${value}'.`);
}

type ParseMode = 'PERMISSIVE' | 'DROPMALFORMED' | 'FAILFAST';

export interface TextFormatOptions {
  readonly settings: Settings;
  readonly mode: ParseMode;
  /** The column that, if the schema has it, receives the text of a malformed record. */
  readonly corruptColumn: string;
  readonly timeZone: string;
  readonly dateFormat: string | undefined;
  readonly timestampFormat: string | undefined;
  readonly timestampNtzFormat: string | undefined;
  /** Whether text that misses a given pattern is also tried as a cast would read it. */
  readonly datetimeFallback: boolean;
  readonly prefersDecimal: boolean;
}

export function textFormatOptions(options: FormatOptions, settings: Settings): TextFormatOptions {
  const mode = textOption(options, 'mode')?.toUpperCase();
  const locale = textOption(options, 'locale');
  if (locale !== undefined && !/^en\b/i.test(locale)) invalidOption('locale', locale, 'English, such as en-US');
  return {
    settings,
    mode: mode === 'DROPMALFORMED' || mode === 'FAILFAST' ? mode : 'PERMISSIVE',
    corruptColumn:
      textOption(options, 'columnNameOfCorruptRecord') ??
      settings.values.get('spark.sql.columnNameOfCorruptRecord') ??
      '_corrupt_record',
    timeZone: textOption(options, 'timeZone') ?? settings.timeZone,
    dateFormat: textOption(options, 'dateFormat'),
    timestampFormat: textOption(options, 'timestampFormat'),
    timestampNtzFormat: textOption(options, 'timestampNTZFormat'),
    datetimeFallback: flagOption(options, 'enableDateTimeParsingFallback', false),
    prefersDecimal: flagOption(options, 'prefersDecimal', false),
  };
}
