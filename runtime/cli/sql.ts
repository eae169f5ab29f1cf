// `firesteel` and `firesteel sql`
import { quoteIfNeeded } from '../../compiler/types/data-type.js';
import { SparkSession } from '../api/index.js';
import { type Options, parseOptions, settingsFrom } from './options.js';
import { OUTPUT_FORMATS } from './output.js';
import { Runner, type Style } from './runner.js';
import { Script, statementsOfFile, statementsOfInput } from './script.js';
import { registerTable } from './tables.js';
import { USAGE, UsageError } from './usage.js';
import { pairs } from './flags.js';

/** `likeSparkSql` prints what spark-sql would, so that its callers need no change. */
export async function sqlCommand(args: readonly string[], { likeSparkSql }: { likeSparkSql: boolean }): Promise<void> {
  const options = parseOptions(args);
  if (options.help) return console.log(USAGE);
  const { execute, file, database, init = [], silent = false } = options;
  const style = styleOf(options, likeSparkSql);
  const tables = pairs('--table', 'NAME=PATH', options.table);
  const builder = SparkSession.builder().config(settingsFrom(options));
  // Nothing runs unless every script can be read.
  const preludes = await Promise.all(init.map(statementsOfFile));
  const given =
    execute !== undefined
      ? new Script().end(execute)
      : file !== undefined && file !== '-'
        ? await statementsOfFile(file)
        : undefined;
  const spark = builder.create();
  try {
    await spark.sparkContext.uiWebUrl;
    for (const [name, path] of tables) await registerTable(spark, name, path);
    if (database !== undefined)
      await spark.catalog.setCurrentDatabase(database.split('.').map(quoteIfNeeded).join('.'));
    const runner = new Runner(spark, style);
    for (const [index, prelude] of preludes.entries()) await runner.run(prelude, undefined, init[index]);
    if (style.isInteractive) await (await import('./shell/shell.js')).runShell(runner, { greets: !silent });
    else await runner.run(given ?? statementsOfInput(process.stdin));
  } finally {
    await spark.stop();
  }
}

function styleOf(options: Options, likeSparkSql: boolean): Style {
  const isInteractive = options.execute === undefined && options.file === undefined && process.stdin.isTTY === true;
  const format = options.format ?? (likeSparkSql && !process.stdout.isTTY ? 'hive' : 'table');
  const print = OUTPUT_FORMATS.get(format);
  if (!print) throw new UsageError(`--format takes ${[...OUTPUT_FORMATS.keys()].join(', ')}, but got ${format}.`);
  return {
    print,
    isInteractive,
    showsTimings: (likeSparkSql || isInteractive) && !options.silent,
    showsProgress: process.stderr.isTTY === true && process.env.TERM !== 'dumb' && !options.silent,
    showsAssignments: likeSparkSql && format === 'hive',
    echoesStatements: options.verbose === true,
    codeFolder: options['dump-code'],
  };
}
