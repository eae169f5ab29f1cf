import type { Settings } from '../../../compiler/settings.js';
import {
  flagOption,
  invalidOption,
  textFormatOptions,
  textOption,
  type FormatOptions,
  type TextFormatOptions,
} from '../text-format/options.js';

const QUOTE_HANDLINGS = [
  'STOP_AT_DELIMITER',
  'STOP_AT_CLOSING_QUOTE',
  'BACK_TO_DELIMITER',
  'SKIP_VALUE',
  'RAISE_ERROR',
] as const;

/** An empty string stands for a character that is switched off. */
export interface CsvOptions extends TextFormatOptions {
  readonly delimiter: string;
  /** A written cell that holds it gets quotes. */
  readonly lineSeparator: string;
  readonly quote: string;
  readonly escape: string;
  readonly escapeOfEscape: string;
  readonly comment: string;
  readonly trimsLeading: boolean;
  readonly trimsTrailing: boolean;
  readonly nullValue: string;
  /** What an empty string in quotes is read as, or what an empty string is written as. */
  readonly emptyValue: string;
  readonly nanValue: string;
  readonly positiveInfinity: string;
  readonly negativeInfinity: string;
  readonly preferDate: boolean;
  readonly quoteAll: boolean;
  readonly escapeQuotes: boolean;
  readonly unescapedQuoteHandling: (typeof QUOTE_HANDLINGS)[number];
}

const DELIMITER_ESCAPES: Readonly<Record<string, string>> = {
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
  '"': '"',
  "'": "'",
  '\\': '\\',
  u0000: '\0',
};

function delimiterOf(options: FormatOptions): string {
  const written = textOption(options, 'sep') ?? textOption(options, 'delimiter') ?? ',';
  const refuse = (): never => invalidOption('sep', written, 'one or more characters, with \\\\ for a backslash');
  return (
    written.replace(/\\(u0000|.?)/gs, (_escape, letter: string) => DELIMITER_ESCAPES[letter] ?? refuse()) || refuse()
  );
}

function characterOption(options: FormatOptions, name: string, fallback: string): string {
  const text = textOption(options, name) ?? fallback;
  if (text.length > 1) invalidOption(name, text, 'a single character');
  return text === '\0' ? '' : text;
}

function quoteHandlingOf(options: FormatOptions): CsvOptions['unescapedQuoteHandling'] {
  const written = textOption(options, 'unescapedQuoteHandling') ?? QUOTE_HANDLINGS[0];
  return (
    QUOTE_HANDLINGS.find((handling) => handling === written.toUpperCase()) ??
    invalidOption('unescapedQuoteHandling', written, QUOTE_HANDLINGS.join(' or '))
  );
}

export function csvOptions(options: FormatOptions, settings: Settings, purpose: 'read' | 'write' = 'read'): CsvOptions {
  const quote = characterOption(options, 'quote', '"');
  const escape = characterOption(options, 'escape', '\\');
  return {
    ...textFormatOptions(options, settings),
    delimiter: delimiterOf(options),
    lineSeparator: textOption(options, 'lineSep') || '\n',
    quote,
    escape,
    escapeOfEscape: characterOption(options, 'charToEscapeQuoteEscaping', escape === quote ? '' : escape),
    comment: characterOption(options, 'comment', ''),
    trimsLeading: flagOption(options, 'ignoreLeadingWhiteSpace', purpose === 'write'),
    trimsTrailing: flagOption(options, 'ignoreTrailingWhiteSpace', purpose === 'write'),
    nullValue: textOption(options, 'nullValue') ?? '',
    emptyValue: textOption(options, 'emptyValue') ?? (purpose === 'write' ? '""' : ''),
    nanValue: textOption(options, 'nanValue') ?? 'NaN',
    positiveInfinity: textOption(options, 'positiveInf') ?? 'Inf',
    negativeInfinity: textOption(options, 'negativeInf') ?? '-Inf',
    preferDate: flagOption(options, 'preferDate', true),
    quoteAll: flagOption(options, 'quoteAll', false),
    escapeQuotes: flagOption(options, 'escapeQuotes', true),
    unescapedQuoteHandling: quoteHandlingOf(options),
  };
}
