import type { Linker } from '../../codegen/link.js';
import type { BatchConsumer } from '../kernels/consumer.js';
import { linkSelection } from '../kernels/pipeline.js';
import { type RowTest, ScanFilter } from '../kernels/scan.js';
import { Storage } from '../kernels/storage.js';
import { loadReader } from '../sources/readers.js';
import type { ChainTask, ScanInput } from './task.js';
import type { ScanChunk } from '../sources/source.js';

const SPLITS_AHEAD = 12;

interface ScanContext {
  readonly linker: Linker;
  readonly tables: ChainTask['tables'];
  /** Whether the first step is generated code, which can step over rejected rows. */
  readonly mayLeaveGaps: boolean;
  readonly storage: Storage;
  readonly facts: { inputFile: string };
  readonly checkCancelled: () => void;
  readonly pause: (() => Promise<void>) | undefined;
}

/** Pushes the rows of a task's splits that pass the scan's tests, until no more are wanted. */
export async function scanSplits(input: ScanInput, first: BatchConsumer, context: ScanContext): Promise<void> {
  const tests = input.shape.filters.map(({ columns, code }): RowTest => ({
    columns,
    isOptional: false,
    prepare: (passed) => linkSelection(code, context.linker, passed),
  }));
  const keySets = input.shape.keyFilters.flatMap(({ column, table, key }) => {
    const keys = context.tables.get(table)?.keySets[key];
    return keys ? [{ keys, column }] : [];
  });
  if (keySets.length === 0) return pushSplits(input, tests, first, context);
  // Loaded here, so that a query without such a test and without files never needs WebAssembly.
  const { KeyTests } = await import('../kernels/join/key-tests.js');
  const keyTests = new KeyTests();
  try {
    tests.push(...keySets.map(({ keys, column }) => keyTests.testFor(keys, column)));
    await pushSplits(input, tests, first, context);
  } finally {
    keyTests.release();
  }
}

async function pushSplits(
  { shape, request, splits }: ScanInput,
  tests: readonly RowTest[],
  first: BatchConsumer,
  { mayLeaveGaps, storage, facts, checkCancelled, pause }: ScanContext,
): Promise<void> {
  const types = shape.fields.map((field) => field.type);
  const filter = new ScanFilter(tests, types, shape.output, mayLeaveGaps);
  const take = (chunk: ScanChunk): boolean => {
    checkCancelled();
    const batch = filter.apply(chunk);
    return !batch || first.push(batch);
  };
  for (const [index, split] of splits.entries()) {
    const upcoming = splits.slice(index + 1, index + 1 + SPLITS_AHEAD);
    facts.inputFile = split.file ?? '';
    const read = await loadReader(split.reader);
    const chunks = read(split as never, request, storage, checkCancelled, upcoming);
    if (Symbol.iterator in chunks && !pause) {
      for (const chunk of chunks) if (!take(chunk)) return;
      continue;
    }
    for await (const chunk of chunks) {
      if (!take(chunk)) return;
      if (pause) await pause();
    }
  }
}
