// `npm run bench:suite -- NAME...`: the benchmarks other than TPC's.
import { runBenchmarks } from '../harness/run.js';
import { readCommandLine } from '../harness/run-options.js';
import { memory } from './memory.js';
import { objects } from './objects.js';
import { operators, scaling } from './operators.js';
import { skew } from './skew.js';
import { small } from './small.js';
import { start } from './start.js';
import { text } from './text.js';

const SUITES = { operators, text, objects, start, small, scaling, memory, skew };

const USAGE = `Usage: npm run bench:suite -- NAME... [options]

  operators           group-bys, joins, sorts and windows over 10 million rows
  text                aggregates over 1 GB of CSV and 1 GB of JSON lines
  objects             aggregates and joins over 1 million JavaScript objects
  start               from the start of a process to its first answer
  small               new small queries in a warm session
  scaling             the operators over 10 million rows, beside a tenth of them
  memory              a sort and a group-by of TPC-H's lineitem at scale factor 10, under a limit of 512 MB
  skew                a join in which one key holds half the rows, beside an even one

  --scale N           multiplies the size of the data; 1 by default`;

const { names, options } = readCommandLine(USAGE, Object.keys(SUITES) as (keyof typeof SUITES)[]);
await runBenchmarks(new Map(names.map((name) => [`npm run bench:suite -- ${name}`, SUITES[name]])), options);
