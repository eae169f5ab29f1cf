import type { Int32Column, WideColumn } from '../../../codegen/layout/column.js';
import { kernels, liesInKernelMemory } from '../../sources/files/kernels.js';
import { ScratchPool } from '../../sources/files/scratch.js';
import type { RowTest } from '../scan.js';
import { hashedBit, type KeySet } from './key-set.js';

type Select = (values: Int32Array | Float64Array, rowCount: number, passed: Int32Array) => number;

/** One scan's tests against the keys of joins' tables. They hold memory until `release`. */
export class KeyTests {
  private readonly pool = new ScratchPool();

  /** It may let a null through, since a null's cell holds any value. The join then drops it. */
  testFor(keys: KeySet, column: number): RowTest {
    const select = keys.isHashed ? hashedSelector(keys) : exactSelector(keys, this.pool);
    return {
      columns: [column],
      isOptional: true,
      prepare: (passed) => (batch) =>
        select((batch.columns[0] as Int32Column | WideColumn).values, batch.rowCount | 0, passed),
    };
  }

  release(): void {
    this.pool.release();
  }
}

function exactSelector({ lowest, highest, bits }: KeySet, pool: ScratchPool): Select {
  const bitsAt = pool.create().copyOfIntegers(bits).byteOffset;
  const [copy, found] = [pool.create(), pool.create()];
  return (values, rowCount, passed) => {
    const isDouble = values instanceof Float64Array;
    let source = values;
    if (!liesInKernelMemory(values)) {
      source = isDouble ? copy.doubles(rowCount) : copy.integers(rowCount);
      source.set(values.subarray(0, rowCount));
    }
    const rows = found.integers(rowCount);
    const bitCount = highest - lowest + 1;
    const count = kernels.selectByBits(
      source.byteOffset,
      isDouble,
      rowCount,
      lowest,
      bitsAt,
      bitCount,
      rows.byteOffset,
    );
    passed.set(rows.subarray(0, count));
    return count;
  };
}

function hashedSelector({ bits }: KeySet): Select {
  return (values, rowCount, passed) => {
    const bitCount = 32 * bits.length;
    let count = 0;
    for (let row = 0; row < rowCount; row++) {
      const bit = hashedBit(values[row], bitCount);
      passed[count] = row;
      count += (bits[bit >>> 5] >>> bit) & 1;
    }
    return count;
  };
}
