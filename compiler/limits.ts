// Sizes past which a query is refused, because compiling it would take minutes. docs/limits.md states them.
import { fail, type Origin } from './errors.js';

/** The grammar sees a long list of rows as one token. More would fill the heap. */
const MAX_TOKENS = { atOnce: 500_000, inAll: 3_000_000 };
const MAX_OPERATIONS = 250_000;
const MAX_STEPS = 100_000;
const MAX_LISTED_COLUMNS = 2_000_000;
const MAX_PASSED_COLUMNS = 500_000;
/** Each costs a task, or a place in every batch that is divided. */
export const MAX_PARTITION_COUNT = 100_000;

function tooComplex(reason: string, origin?: Origin): never {
  return fail('FAILED_TO_PARSE_TOO_COMPLEX', reason, origin);
}

export function checkTokenCount(count: number, extent: keyof typeof MAX_TOKENS): void {
  if (count <= MAX_TOKENS[extent]) return;
  const advice = 'Put long lists of values in a file, or pass them to createDataFrame.';
  tooComplex(`The statement has more than ${grouped(MAX_TOKENS[extent])} words, values and signs. ${advice}`);
}

/** A part that stands twice counts twice, so a few nested steps can make a vast expression. */
export function checkOperationCount(count: number, origin?: Origin): void {
  if (count <= MAX_OPERATIONS) return;
  const advice = 'Make a part that it repeats a column of its own, and name that column.';
  tooComplex(`Written out, the expression has more than ${grouped(MAX_OPERATIONS)} operations. ${advice}`, origin);
}

export function checkPartitionCount(count: number, origin?: Origin): void {
  if (count <= MAX_PARTITION_COUNT) return;
  const advice = 'Name fewer, or leave the number out.';
  tooComplex(
    `${grouped(count)} partitions are more than the limit of ${grouped(MAX_PARTITION_COUNT)}. ${advice}`,
    origin,
  );
}

/** Each join and each way to partition a window passes on the columns of all those before it. */
export function checkPassedColumns(count: number): void {
  if (count <= MAX_PASSED_COLUMNS) return;
  const advice = 'Use fewer joins or window definitions, or store an inner part in a table.';
  tooComplex(
    `The query's joins and windows pass on more than ${grouped(MAX_PASSED_COLUMNS)} columns in all. ${advice}`,
  );
}

/** Adds up a query as it is resolved. A view or a DataFrame counts once for each use. */
export class PlanSize {
  private steps = 0;
  private listedColumns = 0;
  private lastColumns: readonly unknown[] = [];

  addStep(columns: readonly unknown[]): void {
    if (columns !== this.lastColumns) this.listedColumns += columns.length;
    this.lastColumns = columns;
    if (++this.steps > MAX_STEPS) {
      const advice = 'Put a part that it reads many times in a WITH clause, or store it in a table.';
      tooComplex(
        `With its views and DataFrames written out, the query has over ${grouped(MAX_STEPS)} steps. ${advice}`,
      );
    }
    if (this.listedColumns > MAX_LISTED_COLUMNS) {
      const advice = 'Compute more columns in each step, or store an inner part in a table.';
      tooComplex(`The query's steps have more than ${grouped(MAX_LISTED_COLUMNS)} columns in all. ${advice}`);
    }
  }
}

function grouped(count: number): string {
  return count.toLocaleString('en');
}
