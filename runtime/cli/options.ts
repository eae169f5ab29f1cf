// The command line of `firesteel` and `firesteel sql`. It takes spark-sql's flags.
import { parseArgs } from 'node:util';
import { pairs, UsageError } from './usage.js';

const OPTIONS = {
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
  const { values, tokens } = asUsage(() => parseArgs({ args: joined, options: OPTIONS, tokens: true }));
  if (tokens.filter((token) => token.kind === 'option' && ['execute', 'file'].includes(token.name)).length > 1)
    throw new UsageError('Give -e or -f, and only once. Separate statements with semicolons.');
  return values;
}

export function settingsFrom(options: Options): Record<string, string> {
  const entries = SETTING_FLAGS.flatMap((flag) => pairs(`--${flag}`, 'KEY=VALUE', options[flag]));
  if (options.master !== undefined) entries.push(['spark.master', options.master]);
  if (options.remote !== undefined) entries.push(['spark.remote', options.remote]);
  if (options.ui) entries.push(['spark.ui.enabled', 'true']);
  const isRemote = entries.some(([key]) => key === 'spark.remote');
  if (isRemote && (options.ui || options['dump-code'] !== undefined))
    throw new UsageError('--ui and --dump-code show the local engine, which a remote session does not use.');
  return Object.fromEntries(entries);
}

function asUsage<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw new UsageError((error as Error).message, { cause: error });
  }
}
