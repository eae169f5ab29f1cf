// `firesteel sql`
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { parseArgs } from 'node:util';
import { FiresteelError } from '../../compiler/errors.js';
import { splitScript } from '../../compiler/parser/index.js';
import { type DataFrame, SparkSession } from '../api/index.js';
import { OUTPUT_FORMATS } from './output.js';
import { registerTable } from './tables.js';
import { USAGE, UsageError } from './usage.js';

const OPTIONS = {
  execute: { type: 'string', short: 'e' },
  file: { type: 'string', short: 'f' },
  table: { type: 'string', multiple: true },
  conf: { type: 'string', multiple: true },
  master: { type: 'string' },
  format: { type: 'string', default: 'table' },
  'dump-code': { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

/** Its echo would spoil the output of the queries after it. */
const ASSIGNMENT = /^set\s+(time\s+zone\b|[^=]+=)/i;

export async function sqlCommand(args: readonly string[]): Promise<void> {
  const options = parseOptions(args);
  if (options.help) return console.log(USAGE);
  const print = OUTPUT_FORMATS.get(options.format);
  if (!print)
    throw new UsageError(`--format takes ${[...OUTPUT_FORMATS.keys()].join(', ')}, but got ${options.format}.`);
  const tables = pairs('--table', 'NAME=PATH', options.table);
  const builder = SparkSession.builder().config(Object.fromEntries(pairs('--conf', 'KEY=VALUE', options.conf)));
  const script = await readScript(options);
  const spark = (options.master ? builder.master(options.master) : builder).create();
  try {
    for (const [name, path] of tables) await registerTable(spark, name, path);
    await forEachStatement(script, async (sql, number) => {
      const frame = await spark.sql(sql);
      if (options['dump-code'] !== undefined) await dumpCode(frame, options['dump-code'], number);
      if (!ASSIGNMENT.test(sql) && (await frame.schema()).fields.length > 0) await print(frame);
    });
  } finally {
    await spark.stop();
  }
}

function parseOptions(args: readonly string[]): Options {
  // SQL may begin with a comment, which would otherwise be taken for an option.
  const joined = args.flatMap((arg, index) => {
    const isFlag = (text: string | undefined): boolean => text === '-e' || text === '--execute';
    if (isFlag(args[index - 1])) return `--execute=${arg}`;
    return isFlag(arg) && index + 1 < args.length ? [] : arg;
  });
  if (joined.filter((arg) => /^(--execute|--file|-f)\b/.test(arg)).length > 1) {
    throw new UsageError('Give -e or -f, and only once. Separate statements with semicolons.');
  }
  try {
    return parseArgs({ args: joined, options: OPTIONS }).values;
  } catch (error) {
    throw new UsageError((error as Error).message, { cause: error });
  }
}

export function pairs(flag: string, shape: string, texts: readonly string[] = []): [string, string][] {
  return texts.map((text) => {
    const equals = text.indexOf('=');
    if (equals <= 0) throw new UsageError(`${flag} takes ${shape}, but got ${text}.`);
    return [text.slice(0, equals), text.slice(equals + 1)];
  });
}

async function readScript({ execute, file }: Options): Promise<string> {
  if (execute !== undefined) return execute;
  if (file === undefined && process.stdin.isTTY) throw new UsageError('Give the statements with -e TEXT or -f FILE.');
  const bytes = await (file === undefined || file === '-' ? buffer(process.stdin) : readFile(file));
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    throw new UsageError(`${file ?? 'Standard input'} is not valid ${encoding} text. Save it as UTF-8.`, {
      cause: error,
    });
  }
}

/** An error then names its line in the script, and not in its statement. */
async function forEachStatement(script: string, run: (sql: string, number: number) => Promise<void>): Promise<void> {
  let offset = 0;
  for (const [index, sql] of splitScript(script).entries()) {
    offset = script.indexOf(sql, offset);
    try {
      await run(sql, index + 1);
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
      const { start, end } = error.origin?.sql === sql ? error.origin : { start: 0, end: sql.length };
      throw new FiresteelError(error.errorClass, error.reason, {
        sql: script,
        start: offset + start,
        end: offset + end,
      });
    }
    offset += sql.length;
  }
}

async function dumpCode({ query }: DataFrame, folder: string, number: number): Promise<void> {
  if (query.command) return;
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, `query-${number}.js`), (await query.analyze()).compile().code);
}
