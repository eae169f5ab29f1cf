// ORC's run-length encodings. Integers use the first version, whose whole bytes suit the compression that follows.
import type { WideColumn } from '../../../../codegen/layout/column.js';
import { MAX_SAFE, readWide } from '../../../../codegen/layout/wide.js';
import { ByteWriter } from '../../writing/byte-writer.js';

const SHORTEST_RUN = 3;
const LONGEST_RUN = 130;
const MOST_LITERALS = 128;

interface RunSource {
  /** Where the run from `start` ends, at `limit` at the latest. */
  runEnd(start: number, limit: number): number;
  writeRun(start: number): void;
  writeLiterals(start: number, end: number): void;
}

/** A header counts either the values of a run, less three, or the literals that follow, as a negative number. */
function writeRuns(output: ByteWriter, count: number, source: RunSource): Uint8Array {
  let literalStart = 0;
  const endLiterals = (end: number): void => {
    if (end === literalStart) return;
    output.byte(literalStart - end);
    source.writeLiterals(literalStart, end);
    literalStart = end;
  };
  for (let at = 0; at < count;) {
    const end = at + SHORTEST_RUN <= count ? source.runEnd(at, Math.min(count, at + LONGEST_RUN)) : at;
    if (end - at >= SHORTEST_RUN) {
      endLiterals(at);
      output.byte(end - at - SHORTEST_RUN);
      source.writeRun(at);
      literalStart = at = end;
    } else if (++at - literalStart === MOST_LITERALS) endLiterals(at);
  }
  endLiterals(count);
  return output.written();
}

export function byteRuns(values: Uint8Array): Uint8Array {
  const output = new ByteWriter();
  return writeRuns(output, values.length, {
    runEnd(start, limit) {
      let end = start + 1;
      while (end < limit && values[end] === values[start]) end++;
      return end;
    },
    writeRun: (start) => output.byte(values[start]),
    writeLiterals: (start, end) => output.append(values.subarray(start, end)),
  });
}

/** Takes a byte a flag. */
export function bitRuns(flags: Uint8Array): Uint8Array {
  const packed = new Uint8Array(Math.ceil(flags.length / 8));
  for (let at = 0; at < flags.length; at++) packed[at >> 3] |= flags[at] << (7 - (at & 7));
  return byteRuns(packed);
}

export type Integers = Pick<WideColumn, 'values' | 'rest'>;

/** A run's values differ by a step that fits a byte. */
export function integerRuns({ values, rest }: Integers, sign: 'signed' | 'unsigned'): Uint8Array {
  const output = new ByteWriter();
  const writeValue = (at: number): void =>
    sign === 'signed' ? output.signedVarint(readWide(values, rest, at)) : output.varint(values[at]);
  return writeRuns(output, values.length, {
    runEnd(start, limit) {
      const step = values[start + 1] - values[start];
      if (Math.abs(step) > 127 || Math.abs(values[start]) > MAX_SAFE / 2) return start;
      let end = start + 2;
      while (end < limit && values[end] - values[end - 1] === step) end++;
      return end;
    },
    writeRun(start) {
      output.byte(values[start + 1] - values[start]);
      writeValue(start);
    },
    writeLiterals(start, end) {
      for (let at = start; at < end; at++) writeValue(at);
    },
  });
}

export function unsignedRuns(values: Float64Array): Uint8Array {
  return integerRuns({ values, rest: null }, 'unsigned');
}
