import { corrupt } from '../files/corrupt.js';
import { kernels, type ReadRuns } from '../files/kernels.js';

/**
 * Levels or dictionary codes, read by their index in the page. Runs that nobody reads are stepped over, and reading
 * the same values again is cheap. The bytes and all targets must lie in scratch memory.
 */
export class HybridDecoder {
  private readonly start: number;
  private readonly end: number;
  /** The address of a run's header, and the index of its first value: where the last read began, and where it ended. */
  private markHeader: number;
  private markIndex = 0;
  private lastHeader: number;
  private lastIndex = 0;

  constructor(
    bytes: Uint8Array,
    private readonly width: number,
    private readonly greatest: number,
  ) {
    if (width > 32) corrupt(`values claim a width of ${width} bits`);
    this.start = this.markHeader = this.lastHeader = bytes.byteOffset;
    this.end = this.start + bytes.length;
  }

  read(from: number, count: number, target: Int32Array): void {
    this.run(kernels.readCodes, from, from, count, target);
  }

  /** Replaces each of the indexes, which must not decrease, with the value at `base` plus it. */
  pick(base: number, count: number, indexes: Int32Array): void {
    if (count > 0) this.run(kernels.pickCodes, base + indexes[0], base, count, indexes);
  }

  /** For a width of one bit: lists the indexes of the zeros among the first `count` values, and counts them. */
  findZeros(count: number, target: Int32Array): number {
    const found = kernels.findZeros(this.start, this.end, count, target.byteOffset);
    return found >= 0 ? found : corrupt('the definition levels end too early');
  }

  private run(kernel: ReadRuns, firstIndex: number, base: number, count: number, target: Int32Array): void {
    if (firstIndex >= this.lastIndex) {
      this.markHeader = this.lastHeader;
      this.markIndex = this.lastIndex;
    } else if (firstIndex < this.markIndex) {
      this.markHeader = this.start;
      this.markIndex = 0;
    }
    if (!kernel(this.markHeader, this.markIndex, this.end, this.width, this.greatest, base, count, target.byteOffset)) {
      corrupt('dictionary codes or levels are missing or out of range');
    }
    this.lastHeader = kernels.lastRunHeader();
    this.lastIndex = kernels.lastRunStart();
  }
}
