// Loads the inner loops of ../assembly. On Node 20 they run three to five times as fast as the same loops in
// JavaScript, where V8 loads each typed array's length and address again on every turn.
import { readFileSync } from 'node:fs';
import { fail } from '../../../compiler/errors.js';

/** A position in the kernels' memory: the `byteOffset` of an array from a `Scratch`. */
type Address = number;
type Flag = 0 | 1;
type Gather = (values: Address, codes: Address, count: number, target: Address) => void;
type Widen = (input: Address, count: number, target: Address) => void;
export type ReadRuns = (
  header: Address,
  start: number,
  end: Address,
  width: number,
  greatest: number,
  from: number,
  count: number,
  target: Address,
) => Flag;

/** The text, the cells' starts and ends, their number, their statuses, and where their values go. */
type CellArguments = [text: Address, starts: Address, ends: Address, count: number, statuses: Address, values: Address];

interface Kernels {
  useCells(
    text: Address,
    length: number,
    capacity: number,
    columnCount: number,
    firstCells: Address,
    starts: Address,
    ends: Address,
    kinds: Address,
    records: Address,
    irregular: Address,
  ): void;
  consumedEnd(): number;
  useCsvDialect(dialect: Address): void;
  splitCsv(from: number, isLast: boolean): number;
  indexJsonNames(names: Address, count: number): void;
  splitJsonLines(from: number, isLast: boolean, names: Address, allowsOtherNames: boolean): number;
  classifyCells(
    kinds: Address,
    starts: Address,
    ends: Address,
    count: number,
    plainKinds: number,
    statuses: Address,
  ): void;
  combinedStatus(statuses: Address, count: number): number;
  parseBooleans(...cells: CellArguments): void;
  parseDates(...cells: CellArguments): void;
  parseDoubles(...cells: [...CellArguments, point: number]): void;
  parseLongs(...cells: [...CellArguments, rest: Address]): Flag;
  parseScaled(...cells: [...CellArguments, point: number, scale: number, greatest: number, isInt32: boolean]): void;
  decompressSnappy(input: Address, inputEnd: Address, output: Address, outputEnd: Address): Flag;
  readCodes: ReadRuns;
  pickCodes: ReadRuns;
  lastRunHeader(): Address;
  lastRunStart(): number;
  findZeros(header: Address, end: Address, count: number, target: Address): number;
  gather1: Gather;
  gather4: Gather;
  gather8: Gather;
  gather16: Gather;
  flagCode(codes: Address, count: number, code: number, flags: Address): void;
  spreadCodes(
    dense: Address,
    nullRows: Address,
    firstRow: number,
    count: number,
    filler: number,
    target: Address,
  ): void;
  findValues(
    rows: Address,
    count: number,
    firstRow: number,
    nullRows: Address,
    nullsBefore: number,
    lastValue: number,
    flags: Address,
  ): void;
  unpackOffsets(input: Address, width: number, count: number, base: number, isDouble: boolean, target: Address): void;
  pickOffsets(
    input: Address,
    width: number,
    rows: Address,
    count: number,
    base: number,
    isDouble: boolean,
    target: Address,
  ): void;
  selectByBits(
    values: Address,
    isDouble: boolean,
    count: number,
    lowest: number,
    bits: Address,
    bitCount: number,
    passed: Address,
  ): number;
  safeInt64ToDoubles(input: Address, count: number, target: Address): number;
  int32ToDoubles: Widen;
  floatsToDoubles: Widen;
  findByteArrays(input: Address, size: number, count: number, starts: Address, ends: Address): Flag;
}

/** The part of the WebAssembly API used here, which Node's type definitions leave out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: object) => { readonly buffer: SharedArrayBuffer; grow(pages: number): number };
  Instance: new (module: object, imports: object) => { readonly exports: Kernels };
};

const PAGE_BYTES = 2 ** 16;
const MOST_BYTES = 2 ** 31;
const LEAST_GROWTH = 2 ** 22;

// No other thread sees this memory. It is shared only so that growing it does not detach the arrays over it.
const memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_BYTES / PAGE_BYTES, shared: true });
const module = new WebAssembly.Module(readFileSync(new URL('kernels.wasm', import.meta.url)));

export const kernels: Kernels = { ...new WebAssembly.Instance(module, { env: { memory } }).exports };

/** The first page holds the kernels' own tables. */
let used = PAGE_BYTES;

/** The memory has a new buffer each time that it grows. */
const buffers = new WeakSet<ArrayBufferLike>();

/** Starts afresh if much of the memory has been claimed, and says whether it did. None may be in use. */
export function reclaimMemory(): boolean {
  if (used < MOST_BYTES / 4) return false;
  used = PAGE_BYTES;
  return true;
}

/** Memory that lasts until `reclaimMemory`. */
export function claimMemory(size: number): { buffer: SharedArrayBuffer; start: Address } {
  if (used + size > MOST_BYTES)
    fail('EXCEED_LIMIT_LENGTH', 'A page or a record needs more than the 2 GB that a reader has.');
  const start = used;
  used += size;
  const { byteLength } = memory.buffer;
  if (used > byteLength) memory.grow(Math.ceil((Math.min(used + LEAST_GROWTH, MOST_BYTES) - byteLength) / PAGE_BYTES));
  buffers.add(memory.buffer);
  return { buffer: memory.buffer, start };
}

export function liesInKernelMemory({ buffer }: ArrayBufferView): boolean {
  return buffers.has(buffer);
}
