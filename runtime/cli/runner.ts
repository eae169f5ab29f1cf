import { once } from 'node:events';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fail, FiresteelError, unsupported } from '../../compiler/errors.js';
import { hideSecrets } from '../../compiler/secrets.js';
import { booleanSetting } from '../../compiler/settings.js';
import { type DataFrame } from '../api/index.js';
import { PendingDataFrame } from '../api/pending-dataframe.js';
import { abortable } from '../api/session/actions.js';
import type { SessionState } from '../api/session/state.js';
import type { OutputFormat } from './output.js';
import { ProgressBar } from './progress-bar.js';
import { type ScriptStatement, statementsOfFile } from './script.js';
import { type SparkSession, stateOf } from '../api/spark-session.js';

export interface Style {
  readonly print: OutputFormat;
  readonly isInteractive: boolean;
  readonly showsTimings: boolean;
  readonly showsProgress: boolean;
  /** The answer of `SET key=value` would spoil the CSV or JSON of the queries after it. */
  readonly showsAssignments: boolean;
  readonly echoesStatements: boolean;
  readonly codeFolder: string | undefined;
}

type Statements = AsyncIterable<ScriptStatement> | Iterable<ScriptStatement>;

const ASSIGNMENT = /^set\s+(time\s+zone\b|[^=]+=)/i;
const MAX_SOURCE_DEPTH = 32;

/** Runs statements, both SQL and spark-sql's own, and prints what they give. */
export class Runner {
  /** Set by `quit` and `exit`. Nothing runs after that. */
  hasQuit = false;
  private readonly state: SessionState;
  private statementCount = 0;
  private sourceDepth = 0;

  constructor(
    readonly spark: SparkSession,
    private readonly style: Style,
  ) {
    this.state = stateOf(spark);
  }

  /** It stops at the first error. `file` is named in that error. */
  async run(statements: Statements, signal?: AbortSignal, file?: string): Promise<void> {
    if (this.hasQuit) return;
    for await (const { sql, locate } of statements) {
      signal?.throwIfAborted();
      const sourced = /^source\s+(.+)$/is.exec(sql)?.[1];
      const placed = (error: unknown): never => {
        throw signal?.aborted && error === signal.reason ? error : inFile(locate(error), file);
      };
      if (/^(quit|exit)$/i.test(sql)) this.hasQuit = true;
      else if (sourced !== undefined) await this.source(sourced, signal, placed);
      else await this.runSql(sql, signal).catch(placed);
      if (this.hasQuit) return;
    }
  }

  /** Only a failure to read the file belongs to the `source` statement. The file's own errors have their own place. */
  private async source(
    text: string,
    signal: AbortSignal | undefined,
    placed: (error: unknown) => never,
  ): Promise<void> {
    const path = text.replace(/^(['"])(.*)\1$/s, '$2');
    const read = async (): Promise<ScriptStatement[]> =>
      this.sourceDepth < MAX_SOURCE_DEPTH
        ? statementsOfFile(path)
        : fail('RECURSIVE_SCRIPT', `Scripts nest ${MAX_SOURCE_DEPTH} deep here. Check whether ${path} sources itself.`);
    const statements = await read().catch(placed);
    this.sourceDepth++;
    await this.run(statements, signal, path).finally(() => this.sourceDepth--);
  }

  private async runSql(sql: string, signal: AbortSignal | undefined): Promise<void> {
    if (/^(!|dfs\s)/i.test(sql)) unsupported("running the operating system's or Hadoop's commands from SQL");
    const { print, isInteractive, showsTimings, showsProgress, showsAssignments, echoesStatements } = this.style;
    if (echoesStatements) console.error(hideSecrets(sql));
    const started = performance.now();
    const bar = showsProgress ? new ProgressBar(process.stderr, this.state.watchers) : undefined;
    const write = async (lines: readonly string[]): Promise<void> => {
      if (lines.length === 0) return;
      bar?.remove();
      if (!process.stdout.write(`${lines.join('\n')}\n`)) await once(process.stdout, 'drain');
      // A terminal takes all at once, and Ctrl-C must be heard in between.
      else if (isInteractive) await setImmediate();
    };
    let rowCount = 0;
    try {
      const frame = await this.start(sql, signal);
      await this.dumpCode(frame, ++this.statementCount);
      const maxTableRows = isInteractive ? Number(this.spark.conf.get('firesteel.shell.maxRows')) : Infinity;
      if ((showsAssignments || !ASSIGNMENT.test(sql)) && (await frame.schema()).fields.length > 0)
        rowCount = await print(frame, { signal, maxTableRows, write });
    } finally {
      bar?.remove();
    }
    const seconds = ((performance.now() - started) / 1000).toFixed(3);
    if (showsTimings)
      console.error(`Time taken: ${seconds} seconds${rowCount > 0 ? `, Fetched ${rowCount} row(s)` : ''}`);
  }

  /** A command is awaited to its end even when cancelled, since only that tells whether it took effect. */
  private async start(sql: string, signal: AbortSignal | undefined): Promise<DataFrame> {
    const query = this.state.backend.sql(this.withEnvironment(sql), undefined, signal);
    return abortable(new PendingDataFrame(query).then(), query.command ? undefined : signal);
  }

  /** Only here is the environment that of the SQL's author, so the parser leaves `${env:NAME}` alone. */
  private withEnvironment(sql: string): string {
    if (!booleanSetting(this.state.settings, 'spark.sql.variable.substitute', true)) return sql;
    return sql.replace(/\$\{env:(\w+)\}/g, (reference, name: string) =>
      Object.hasOwn(process.env, name) ? String(process.env[name]) : reference,
    );
  }

  private async dumpCode({ query }: DataFrame, number: number): Promise<void> {
    const { codeFolder } = this.style;
    if (codeFolder === undefined || query.command) return;
    await mkdir(codeFolder, { recursive: true });
    await writeFile(join(codeFolder, `query-${number}.js`), (await query.analyze()).compile().code);
  }
}

function inFile(error: unknown, file: string | undefined): unknown {
  if (file === undefined || !(error instanceof FiresteelError)) return error;
  return new FiresteelError(error.errorClass, `${error.reason}\nIn the script ${file}:`, error.origin);
}
