// The command line of `firesteel` and `firesteel sql`. It takes spark-sql's flags.
import type { parseArgs } from 'node:util';
import { pairs, parseFlags, settingsOfFlags } from './flags.js';
import { UsageError } from './usage.js';

export const OPTIONS = {
  execute: { type: 'string', short: 'e' },
  file: { type: 'string', short: 'f' },
  init: { type: 'string', short: 'i', multiple: true },
  table: { type: 'string', multiple: true },
  database: { type: 'string' },
  conf: { type: 'string', short: 'c', multiple: true },
  hiveconf: { type: 'string', multiple: true },
  hivevar: { type: 'string', multiple: true },
  define: { type: 'string', short: 'd', multiple: true },
  master: { type: 'string' },
  remote: { type: 'string' },
  format: { type: 'string' },
  silent: { type: 'boolean', short: 'S' },
  verbose: { type: 'boolean', short: 'v' },
  ui: { type: 'boolean' },
  'dump-code': { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Each gives settings, and a later one wins. */
const SETTING_FLAGS = ['conf', 'hiveconf', 'hivevar', 'define'] as const;

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export function parseOptions(args: readonly string[]): Options {
  // SQL may begin with a comment, which would otherwise be taken for an option.
  const joined = args.flatMap((arg, index) => {
    const isFlag = (text: string | undefined): boolean => text === '-e' || text === '--execute';
    if (isFlag(args[index - 1])) return `--execute=${arg}`;
    return isFlag(arg) && index + 1 < args.length ? [] : arg;
  });
  const { values, tokens } = parseFlags(joined, OPTIONS, adviseOnWord);
  if (tokens.filter((token) => token.kind === 'option' && ['execute', 'file'].includes(token.name)).length > 1)
    throw new UsageError('Give -e or -f, and only once. Separate statements with semicolons.');
  return values;
}

export function settingsFrom(options: Options): Record<string, string> {
  const entries = SETTING_FLAGS.flatMap((flag) => pairs(`--${flag}`, 'KEY=VALUE', options[flag]));
  entries.push(...settingsOfFlags(options));
  const isRemote = entries.some(([key]) => key === 'spark.remote');
  if (isRemote && (options.ui || options['dump-code'] !== undefined))
    throw new UsageError('--ui and --dump-code show the local engine, which a remote session does not use.');
  return Object.fromEntries(entries);
}

function adviseOnWord(word: string): string {
  if (word === 'sql' || word === 'serve') return `The command comes first: firesteel ${word} [options].`;
  return 'Give SQL in quotes after -e, a script after -f, and data as --table NAME=PATH.';
}
