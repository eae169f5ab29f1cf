// The options that bench:tpch, bench:tpcds and bench:suite share.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { parseByteSize } from '../../compiler/settings.js';
import { chosen, giveUp, positive } from '../options.js';
import { ENGINE_TITLES, type EngineName } from './protocol.js';

const ENGINES = Object.keys(ENGINE_TITLES) as EngineName[];

const OPTIONS_HELP = `  --engines A,B       of ${ENGINES.join(', ')}
  --queries A,B       all by default
  --workers N         threads for each engine; one for each core by default
  --passes N          3 by default; a query's time is the median of the passes after the first
  --cached            loads the tables first: CACHE TABLE, or DuckDB's own tables
  --memory SIZE       such as 1g: Firesteel's and DuckDB's limit, and Spark's heap
  --seconds N         the time after which a query counts as failed; 600 by default
  --conf KEY=VALUE    a setting for Firesteel; may repeat
  --json FILE         keeps every time
  --record            merges the ratios into docs/performance.json

Answers are checked against Spark's, or else another rival's. It exits with 1 if Firesteel fails or differs.`;

const FLAGS = {
  scale: { type: 'string', default: '1' },
  engines: { type: 'string' },
  queries: { type: 'string' },
  workers: { type: 'string', default: String(availableParallelism()) },
  passes: { type: 'string', default: '3' },
  cached: { type: 'boolean', default: false },
  memory: { type: 'string' },
  seconds: { type: 'string', default: '600' },
  conf: { type: 'string', multiple: true },
  json: { type: 'string' },
  record: { type: 'boolean', default: false },
  help: { type: 'boolean' },
} as const;

export interface RunOptions {
  readonly scale: number;
  /** Undefined leaves the choice to the benchmark. */
  readonly engines: readonly EngineName[] | undefined;
  readonly queries: string | undefined;
  readonly workers: number;
  readonly passes: number;
  readonly cached: boolean;
  readonly memoryBytes: number | undefined;
  readonly limitSeconds: number;
  readonly settings: Readonly<Record<string, string>>;
  readonly jsonFile: string | undefined;
  readonly record: boolean;
  /** The options as they were typed, without those that only say where results go. */
  readonly measuringFlags: readonly string[];
}

/** Reads the command line: the names of the benchmarks to run, of which there must be one, and the options. */
export function readCommandLine<Name extends string>(
  usage: string,
  choices: readonly Name[],
): { names: Name[]; options: RunOptions } {
  const help = `${usage}\n${OPTIONS_HELP}`;
  const { values, positionals, tokens } = orGiveUp(
    () => parseArgs({ allowPositionals: true, tokens: true, options: FLAGS }),
    help,
  );
  if (values.help || positionals.length === 0) giveUp(help);
  if (values.record && values.queries !== undefined) giveUp('--record keeps whole benchmarks only: drop --queries.');
  const names = positionals.map(
    (name) => choices.find((choice) => choice === name) ?? giveUp(`There is no benchmark named ${name}.\n\n${help}`),
  );
  const options: RunOptions = {
    scale: positive('scale', values.scale),
    engines: values.engines === undefined ? undefined : chosen('engines', values.engines, ENGINES),
    queries: values.queries,
    workers: Math.ceil(positive('workers', values.workers)),
    passes: Math.ceil(positive('passes', values.passes)),
    cached: values.cached,
    memoryBytes: values.memory === undefined ? undefined : byteSize(values.memory),
    limitSeconds: positive('seconds', values.seconds),
    settings: Object.fromEntries((values.conf ?? []).map(settingOf)),
    jsonFile: values.json,
    record: values.record,
    measuringFlags: tokens
      .filter((token) => token.kind === 'option')
      .filter(({ name }) => name !== 'json' && name !== 'record')
      .map(({ rawName, value }) => (value === undefined ? rawName : `${rawName} ${value}`)),
  };
  return { names, options };
}

function orGiveUp<Result>(parse: () => Result, help: string): Result {
  try {
    return parse();
  } catch (error) {
    return giveUp(`${(error as Error).message}\n\n${help}`);
  }
}

function byteSize(text: string): number {
  return parseByteSize(text) ?? giveUp(`--memory takes a size such as 1g, but got ${text}.`);
}

function settingOf(pair: string): [key: string, value: string] {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? giveUp(`--conf takes KEY=VALUE, but got ${pair}.`);
  return [key, value];
}
