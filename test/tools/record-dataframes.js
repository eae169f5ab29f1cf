// Usage: npm run record:dataframes [GROUP...]
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { CASES, FRAMES } from '../dataframe/cases.js';
import { functionCases } from './function-cases.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const ANSWERS = pathOf('../dataframe/answers.jsonl');

const wanted = process.argv.slice(2);
const isWanted = (group) => wanted.length === 0 || wanted.includes(group);
const cases = Object.entries({ ...CASES, EXAMPLES: functionCases() })
  .filter(([group]) => isWanted(group))
  .flatMap(([group, calls]) => calls.map((call) => ({ group, spellings: Array.isArray(call) ? call : [call, call] })));

const python = pathOf('../../.peers/bin/python');
const output = execFileSync(python, [pathOf('ask_dataframes.py')], {
  input: JSON.stringify({ frames: FRAMES, cases: cases.map(({ spellings }) => [...new Set(spellings.slice(1))]) }),
  env: { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', PYSPARK_PYTHON: python },
  stdio: ['pipe', 'pipe', 'inherit'],
  encoding: 'utf8',
  maxBuffer: Infinity,
});
const recorded = JSON.parse(output.trimEnd().split('\n').at(-1)).flatMap((answer, position) => {
  const { group, spellings } = cases[position];
  return answer ? [JSON.stringify({ group, call: spellings[0], ...answer })] : [];
});
const earlier = existsSync(ANSWERS) ? readFileSync(ANSWERS, 'utf8').trimEnd().split('\n') : [];
writeFileSync(ANSWERS, `${[...earlier.filter((line) => !isWanted(JSON.parse(line).group)), ...recorded].join('\n')}\n`);
console.log(`Recorded ${recorded.length} answers for ${cases.length} cases.`);
