import type { Batch, Column, EncodedColumn } from '../../codegen/layout/column.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { batchOfRows } from '../columns/builder.js';
import type { ScanChunk } from '../sources/source.js';
import { gatherInt32 } from '../columns/arrays.js';

/** Finds the rows of a batch of `columns` that pass. */
export interface RowTest {
  readonly columns: readonly number[];
  /** The query is right without it, so it is dropped if it rejects little. */
  readonly isOptional: boolean;
  /** Makes the function that writes the passing rows' positions to `passed`, and returns their number. */
  prepare(passed: Int32Array): (batch: Batch) => number;
}

/** An optional test is judged after this many rows, and stays if it lets through less than this share. */
const TRIAL_ROWS = 32_768;
const USEFUL_PASS_RATE = 0.8;
/** Up to this share of rejected rows, stepping over them costs less than copying all the others. */
const MAX_GAP_RATE = 0.03;
const REORDER_INTERVAL = 8;
/** A larger dictionary has about as many entries as the rows that use it. */
const MAX_JUDGED_ENTRIES = 32_768;

/** Applies a scan's tests one by one, each to the rows that the earlier ones left, and then decodes the output. */
export class ScanFilter {
  private tests: RunningTest[];
  private chunkCount = 0;
  private codes = new Int32Array(0);
  private gaps = new Int32Array(0);

  constructor(
    tests: readonly RowTest[],
    types: readonly DataType[],
    private readonly output: readonly number[],
    private readonly mayLeaveGaps: boolean,
  ) {
    this.tests = tests.map((test) => new RunningTest(test, types[test.columns[0]]));
  }

  /** Undefined when no row passes. */
  apply(chunk: ScanChunk): Batch | undefined {
    if (++this.chunkCount % REORDER_INTERVAL === 2) this.reorder();
    let selection: Int32Array | null = null;
    for (const test of this.tests) {
      const passed = test.apply(chunk, selection);
      if (passed.length === 0) return undefined;
      selection = passed.length === chunk.rowCount ? null : passed;
    }
    const hasFewGaps = selection !== null && selection.length >= (1 - MAX_GAP_RATE) * chunk.rowCount;
    const gaps = selection && hasFewGaps && this.mayLeaveGaps ? this.gapsOf(selection, chunk.rowCount) : undefined;
    if (gaps) selection = null;
    return {
      rowCount: selection?.length ?? chunk.rowCount,
      columns: this.output.map((column) => chunk.column(column, selection)),
      encoded: (position) => this.selectedCodes(chunk.encoded?.(this.output[position]), selection),
      gaps,
    };
  }

  /** The result lasts until the next call. */
  private gapsOf(selection: Int32Array, rowCount: number): Int32Array {
    const count = rowCount - selection.length;
    if (this.gaps.length < count) this.gaps = new Int32Array(2 * count);
    for (let gap = 0, index = 0; gap < count; gap++) {
      while (index < selection.length && selection[index] === index + gap) index++;
      this.gaps[gap] = index + gap;
    }
    return this.gaps.subarray(0, count);
  }

  /** The result lasts until the next call. */
  private selectedCodes(encoded: EncodedColumn | undefined, selection: Int32Array | null): EncodedColumn | undefined {
    if (!encoded || !selection) return encoded;
    if (this.codes.length < selection.length) this.codes = new Int32Array(2 * selection.length);
    gatherInt32(encoded.codes, selection, selection.length, this.codes, 0);
    return { dictionary: encoded.dictionary, codes: this.codes };
  }

  /** The test that rejects the most rows for its cost goes first. */
  private reorder(): void {
    this.tests = this.tests.filter((test) => !test.isUseless).sort((one, other) => one.rank - other.rank);
  }
}

class RunningTest {
  private seen = 0;
  private kept = 0;
  private cost = 1;
  private passed = new Int32Array(0);
  private run: ((batch: Batch) => number) | undefined;
  private dictionary: Column | undefined;
  /** For each entry of the dictionary, and then for null, 1 if it passes. */
  private verdicts = new Uint8Array(0);

  constructor(
    private readonly test: RowTest,
    private readonly firstType: DataType,
  ) {}

  get isUseless(): boolean {
    return this.test.isOptional && this.seen >= TRIAL_ROWS && this.kept > USEFUL_PASS_RATE * this.seen;
  }

  get rank(): number {
    return (this.cost * (this.seen + 2)) / (this.seen - this.kept + 1);
  }

  apply(chunk: ScanChunk, selection: Int32Array | null): Int32Array {
    const { columns } = this.test;
    const rowCount = selection?.length ?? chunk.rowCount;
    const encoded = columns.length === 1 ? chunk.encoded?.(columns[0]) : undefined;
    let count: number;
    if (encoded && this.paysToJudge(encoded.dictionary, rowCount / chunk.rowCount)) {
      if (encoded.dictionary !== this.dictionary) this.judge(encoded.dictionary);
      this.reserve(rowCount + 1);
      count = selection
        ? refineByCodes(encoded.codes, this.verdicts, selection, this.passed)
        : selectByCodes(encoded.codes, this.verdicts, rowCount, this.passed);
      this.cost = 1;
    } else {
      const batch = { rowCount, columns: columns.map((column) => chunk.column(column, selection)) };
      count = this.evaluate(batch);
      if (selection) mapPositions(this.passed, count, selection);
      this.cost = batch.columns.reduce((sum, column) => sum + (column.layout === 'bytes' ? 10 : 2), 0);
    }
    this.seen += rowCount;
    this.kept += count;
    return this.passed.subarray(0, count);
  }

  private paysToJudge(dictionary: Column, shareOfRows: number): boolean {
    return dictionary === this.dictionary || dictionary.length <= shareOfRows * MAX_JUDGED_ENTRIES;
  }

  private judge(dictionary: Column): void {
    const { length } = dictionary;
    this.dictionary = dictionary;
    if (this.verdicts.length <= length) this.verdicts = new Uint8Array(2 * length + 1);
    this.verdicts.fill(0, 0, length);
    const count = this.evaluate({ rowCount: length, columns: [dictionary] });
    for (let index = 0; index < count; index++) this.verdicts[this.passed[index]] = 1;
    this.verdicts[length] = this.evaluate(batchOfRows([this.firstType], [[null]]));
  }

  private evaluate(batch: Batch): number {
    this.reserve(batch.rowCount + 1);
    return (this.run ??= this.test.prepare(this.passed))(batch);
  }

  private reserve(length: number): void {
    if (this.passed.length >= length) return;
    this.passed = new Int32Array(Math.max(length, 2 * this.passed.length));
    this.run = undefined;
  }
}

// These loops write every row and count only those that pass, so they have no branch to mispredict.

function selectByCodes(codes: Int32Array, verdicts: Uint8Array, rowCount: number, passed: Int32Array): number {
  let count = 0;
  let row = 0;
  for (; row + 3 < rowCount; row += 4) {
    passed[count] = row;
    passed[(count += verdicts[codes[row]])] = row + 1;
    passed[(count += verdicts[codes[row + 1]])] = row + 2;
    passed[(count += verdicts[codes[row + 2]])] = row + 3;
    count += verdicts[codes[row + 3]];
  }
  for (; row < rowCount; row++) {
    passed[count] = row;
    count += verdicts[codes[row]];
  }
  return count;
}

function refineByCodes(codes: Int32Array, verdicts: Uint8Array, selection: Int32Array, passed: Int32Array): number {
  let count = 0;
  for (let index = 0; index < selection.length; index++) {
    const row = selection[index];
    passed[count] = row;
    count += verdicts[codes[row]];
  }
  return count;
}

function mapPositions(positions: Int32Array, count: number, selection: Int32Array): void {
  for (let index = 0; index < count; index++) positions[index] = selection[positions[index]];
}
