// Our own decompressor ran at twice the speed of hysnappy. Copying in and out costs it a tenth, and spares the
// readers an allocator inside WebAssembly memory.
import { readFileSync } from 'node:fs';
import { ByteReader } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';
import type { Scratch } from '../files/scratch.js';

/** The part of the WebAssembly API used here, which Node's type definitions leave out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { readonly buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { readonly exports: Pick<Machine, 'decompress'> };
};

interface Machine {
  readonly memory: Uint8Array;
  decompress(input: number, inputEnd: number, outputStart: number, outputEnd: number): number;
}

const TABLES = { lengths: 0, distanceHighBytes: 256, distanceMasks: 512, end: 1024 };
const SPARE_BYTES = 128;
const MEMORY_PAGE = 2 ** 16;
const USUAL_MEMORY = 2 ** 22;
/** A 3-byte copy gives at most 64 bytes. */
const GREATEST_RATIO = 22;

let module: object | undefined;
let usualMachine: Machine | undefined;

export function decompressSnappy(input: Uint8Array, scratch: Scratch): Uint8Array {
  const reader = new ByteReader(input);
  const size = reader.varint();
  if (size > GREATEST_RATIO * input.length) corrupt('a Snappy block claims an impossible size');
  if (isOneLiteral(input, reader.position, size)) return input.subarray(input.length - size);
  const inputEnd = TABLES.end + input.length;
  const outputStart = inputEnd + SPARE_BYTES;
  const { memory, decompress } = machineFor(outputStart + size + SPARE_BYTES);
  memory.set(input, TABLES.end);
  if (decompress(TABLES.end + reader.position, inputEnd, outputStart, outputStart + size) === 0) {
    corrupt('a Snappy block is damaged');
  }
  return scratch.copyOf(memory.subarray(outputStart, outputStart + size));
}

/** Bit-packed pages seldom compress, and then stand in the block as they are. */
function isOneLiteral(input: Uint8Array, at: number, size: number): boolean {
  const twoByteLiteral = 61 << 2;
  return (
    input[at] === twoByteLiteral && input[at + 1] + 256 * input[at + 2] + 1 === size && at + 3 + size === input.length
  );
}

/** A memory never grows: detaching its buffer would make V8 check every typed array in the process. */
function machineFor(size: number): Machine {
  if (usualMachine !== undefined && size <= usualMachine.memory.length) return usualMachine;
  const machine = createMachine(Math.max(USUAL_MEMORY, size + size / 4));
  if (size <= 16 * USUAL_MEMORY) usualMachine = machine;
  return machine;
}

function createMachine(size: number): Machine {
  module ??= new WebAssembly.Module(readFileSync(new URL('snappy.wasm', import.meta.url)));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(size / MEMORY_PAGE) });
  const bytes = new Uint8Array(memory.buffer);
  for (let tag = 0; tag < 256; tag++) {
    const isNearCopy = (tag & 3) === 1;
    bytes[TABLES.lengths + tag] = isNearCopy ? ((tag >> 2) & 7) + 4 : (tag >> 2) + 1;
    bytes[TABLES.distanceHighBytes + tag] = isNearCopy ? tag >> 5 : 0;
  }
  new Uint32Array(memory.buffer, TABLES.distanceMasks).set([0, 0xff, 0xffff, 0xffffffff]);
  return { memory: bytes, decompress: new WebAssembly.Instance(module, { host: { memory } }).exports.decompress };
}
