// Estimates how many distinct values a column has, from the dictionaries of two of its row groups.
import type { Column } from '../../../codegen/layout/column.js';
import { type DataType, isIntegral } from '../../../compiler/types/data-type.js';
import { type Bounds, combineBounds } from '../files/bounds.js';
import { comparatorFor } from '../../../codegen/support/ordering.js';

/** What one row group's dictionary tells. */
export interface DictionarySample {
  readonly entryCount: number;
  /** The values that the dictionary stands for. */
  readonly valueCount: number;
  /** For an integer column, its first entries. */
  firstEntries(count: number): Promise<readonly number[]>;
}

const SAMPLED_ENTRIES = 4096;
/** Within this factor of the range of the values, an estimate needs no second look. */
const CLOSE_ENOUGH = 1.25;

/** `sampleOf` gives undefined for a row group without a dictionary, which writers drop when most values differ. */
export async function estimateDistinct(
  type: DataType,
  bounds: readonly Bounds[],
  sampleOf: (group: number) => Promise<DictionarySample | undefined>,
): Promise<number> {
  const valueCount = bounds.reduce((sum, { rowCount, nullCount = 0 }) => sum + rowCount - nullCount, 0);
  const ceiling = Math.min(valueCount, rangeOf(type, bounds));
  const first = ceiling <= 2 ? undefined : await sampleOf(0);
  if (first === undefined || first.entryCount === 0) return ceiling;
  const ifNoneShared = Math.min(ceiling, Math.round((first.entryCount * valueCount) / first.valueCount));
  if (bounds.length === 1 || isSorted(type, bounds)) return ifNoneShared;
  const ifUniform = Math.min(ifNoneShared, uniformDomain(first));
  if (!isIntegral(type) || ifUniform * CLOSE_ENOUGH >= ifNoneShared) return ifUniform;
  // Keys come in runs, which hide most of them from any one row group. What two groups share reveals the total.
  const second = await sampleOf(Math.floor(bounds.length / 2));
  return second ? Math.max(ifUniform, Math.min(ifNoneShared, await domainByOverlap(first, second))) : ifUniform;
}

function rangeOf(type: DataType, bounds: readonly Bounds[]): number {
  if (type.kind === 'boolean') return 2;
  const { min, max } = combineBounds(bounds, type);
  const isCountable = isIntegral(type) || type.kind === 'date' || type.kind === 'decimal';
  return isCountable && min !== undefined && max !== undefined ? Number(max) - Number(min) + 1 : Infinity;
}

function isSorted(type: DataType, bounds: readonly Bounds[]): boolean {
  const compare = comparatorFor(type);
  return bounds.slice(1).every(({ min }, index) => {
    const before = bounds[index];
    if (min === undefined || before.min === undefined || before.max === undefined) return false;
    return compare(before.max, min) <= 0 && compare(before.min, min) < 0;
  });
}

/** The size of the domain from which uniform draws would give as many distinct values as the sample has. */
function uniformDomain({ entryCount, valueCount }: DictionarySample): number {
  let [low, high] = [entryCount, Number.MAX_SAFE_INTEGER];
  while (high > low * 1.001) {
    const domain = Math.sqrt(low * high);
    if (-domain * Math.expm1(-valueCount / domain) < entryCount) low = domain;
    else high = domain;
  }
  return Math.round(low);
}

async function domainByOverlap(first: DictionarySample, second: DictionarySample): Promise<number> {
  const marked = new Set(await first.firstEntries(SAMPLED_ENTRIES));
  const drawn = await second.firstEntries(SAMPLED_ENTRIES);
  return Math.round((marked.size * drawn.length) / drawn.filter((entry) => marked.has(entry)).length);
}

export function leadingNumbers(column: Column, count: number): number[] {
  return 'values' in column ? Array.from(column.values.subarray(0, Math.min(count, column.length))) : [];
}
