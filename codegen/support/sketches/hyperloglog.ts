// HyperLogLog++ of Heule, Nunkesser and Hall. A sketch is an array of 2^precision registers.
import { BIAS_TABLES } from './hyperloglog-bias.js';
import { firstPassing } from './search.js';

export const MIN_PRECISION = 4;

/** By precision, the estimate up to which counting the empty registers is more exact. */
const LINEAR_LIMITS = [10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 15500, 20000, 50000, 120000, 350000];
const SMALL_SKETCH_FACTORS: Readonly<Record<number, number>> = { 16: 0.673, 32: 0.697, 64: 0.709 };
const NEIGHBOURS = 6;

export function precisionFor(relativeDeviation: number): number {
  return Math.ceil((2 * Math.log(1.106 / relativeDeviation)) / Math.LN2);
}

/** The first bits of the 64-bit hash pick a register, which keeps the longest run of zeros that followed them. */
export function addHash(registers: Uint8Array, precision: number, high: number, low: number): void {
  const register = high >>> (32 - precision);
  const rest = high << precision;
  const run = 1 + (rest === 0 ? 32 - precision + Math.clz32(low) : Math.clz32(rest));
  if (run > registers[register]) registers[register] = run;
}

export function mergeRegisters(registers: Uint8Array, other: Uint8Array): Uint8Array {
  for (let index = 0; index < registers.length; index++) registers[index] = Math.max(registers[index], other[index]);
  return registers;
}

export function estimateCount(registers: Uint8Array, precision: number): number {
  const size = registers.length;
  let inverseSum = 0;
  let empty = 0;
  for (const run of registers) {
    inverseSum += 2 ** -run;
    if (run === 0) empty++;
  }
  const raw = ((SMALL_SKETCH_FACTORS[size] ?? 0.7213 / (1 + 1.079 / size)) * size * size) / inverseSum;
  const linear = size * Math.log(size / empty);
  const table = precision - MIN_PRECISION;
  if (empty > 0 && (raw <= 2.5 * size || linear <= LINEAR_LIMITS[table])) return Math.round(linear);
  return Math.round(raw < 5 * size && table < BIAS_TABLES.length ? raw - biasAt(raw, table) : raw);
}

const parsedTables = new Map<number, readonly number[][]>();

/** The mean bias of the measured estimates that lie nearest. */
function biasAt(raw: number, table: number): number {
  if (!parsedTables.has(table))
    parsedTables.set(
      table,
      BIAS_TABLES[table].map((text) => text.trim().split(/\s+/).map(Number)),
    );
  const [estimates, biases] = parsedTables.get(table) ?? [];
  const distance = (position: number): number => Math.abs(raw - estimates[position]);
  let low = Math.max(firstPassing(estimates.length, (position) => estimates[position] >= raw) - NEIGHBOURS + 1, 0);
  let high = Math.min(low + NEIGHBOURS, estimates.length);
  for (; high < estimates.length && distance(high) < distance(low); high++) low++;
  return biases.slice(low, high).reduce((total, bias) => total + bias) / (high - low);
}
