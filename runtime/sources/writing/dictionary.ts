import { HASH_SEED, hashText } from '../../../codegen/layout/hash.js';
import { copyText, equalText } from '../../../codegen/layout/words.js';
import { Workspace } from '../../columns/workspace.js';
import { ByteWriter } from './byte-writer.js';

const FIRST_CAPACITY = 64;
const SLOTS_AN_ENTRY = 4;

/** Numbers distinct runs of bytes in the order in which they come. */
export class Dictionary {
  /** Entry `i` lies from `offsets[i]` to `offsets[i + 1]`. */
  readonly entries = new ByteWriter();
  offsets: Int32Array = new Int32Array(FIRST_CAPACITY + 1);
  size = 0;
  private hashes: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** Each holds a code plus one, or zero. */
  private slots = new Int32Array(SLOTS_AN_ENTRY * FIRST_CAPACITY);

  codeOf(view: DataView, start: number, end: number): number {
    const { slots, offsets } = this;
    const hash = hashText(HASH_SEED, view, start, end);
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const code = slots[slot] - 1;
      if (code < 0) return this.add(slot, hash, view, start, end);
      if (equalText(view, start, end, this.entries.view, offsets[code], offsets[code + 1])) return code;
    }
  }

  private add(slot: number, hash: number, view: DataView, start: number, end: number): number {
    const code = this.size++;
    const at = this.entries.claim(end - start);
    this.offsets[code + 1] = copyText(view, start, end, this.entries.view, at);
    this.hashes[code] = hash;
    this.slots[slot] = code + 1;
    if (this.size === this.hashes.length) this.grow(2 * this.size);
    return code;
  }

  private grow(capacity: number): void {
    this.offsets = Workspace.LASTING.grown(this.offsets, capacity + 1);
    this.hashes = Workspace.LASTING.grown(this.hashes, capacity);
    const slots = (this.slots = new Int32Array(SLOTS_AN_ENTRY * capacity));
    const mask = slots.length - 1;
    for (let code = 0; code < this.size; code++) {
      let slot = this.hashes[code] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = code + 1;
    }
  }
}
