// `npm run fuzz:inputs -- [TARGET...] [--trials N] [--seed N] [--save FILE]`
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { fuzz } from './supervise.js';
import * as targets from './targets.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    trials: { type: 'string', default: '10000' },
    seed: { type: 'string', default: '0' },
    save: { type: 'string' },
  },
});
const names = Object.keys(targets);
const [from, trials] = [Number(values.seed), Number(values.trials)];
if (!positionals.every((name) => names.includes(name)) || !Number.isInteger(from) || !(trials > 0)) {
  console.error(`The targets are ${names.join(', ')}. --trials and --seed take whole numbers.`);
  process.exit(2);
}

for (const target of positionals.length > 0 ? positionals : names) {
  const inputFile = values.save && resolve(values.save);
  const onFault = ({ seed, detail, fault }) => console.log(`${target}, seed ${seed}: ${detail}\n${fault}\n`);
  const { accepted, refused, faults } = await fuzz({ target, from, to: from + trials, inputFile, onFault });
  console.log(`${target}: ${accepted} accepted, ${refused} refused clearly, ${faults} faults`);
  if (faults > 0) process.exitCode = 1;
}
