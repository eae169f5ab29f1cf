// The Arrow library trusts the counts and offsets in a stream, and one wrong byte can keep it busy for hours.
import * as arrow from 'apache-arrow';

/** A column of NULLs, or a struct without fields, has no bytes to hold its length against. */
const MOST_UNBACKED_ROWS = 2 ** 24;
const CONTINUATION = -1;

/** The numbers of the tables' members, and of the kinds of header, in Arrow's Message.fbs and Schema.fbs. */
const MESSAGE = { headerKind: 1, header: 2, bodyLength: 3, metadata: 4 };
const SCHEMA = { fields: 1, metadata: 2 };
const FIELD = { children: 5, metadata: 6 };
const RECORD_BATCH = { nodes: 1, buffers: 2, variadicCounts: 4 };
const DICTIONARY_BATCH = { data: 1 };

/** Fails if the lists in a message's header claim more items than it has bytes. */
export function checkHeaders(stream: Uint8Array): void {
  const view = new DataView(stream.buffer, stream.byteOffset, stream.length);
  for (let at = 0; at + 8 <= stream.length;) {
    if (view.getInt32(at, true) === CONTINUATION) at += 4;
    const length = view.getInt32(at, true);
    if (length === 0) return;
    if (length < 0 || at + 4 + length > stream.length) throw new Error(`the message at byte ${at} is cut short`);
    at += 4 + length + new Header(new DataView(stream.buffer, stream.byteOffset + at + 4, length)).check();
  }
}

/** One FlatBuffer. A table or a list is its position in it. */
class Header {
  private itemsLeft: number;

  constructor(private readonly view: DataView) {
    this.itemsLeft = view.byteLength;
  }

  /** Returns the length of the body that follows. */
  check(): number {
    const message = this.follow(0);
    const [kindAt, lengthAt] = [MESSAGE.headerKind, MESSAGE.bodyLength].map((id) => this.member(message, id));
    const kind: arrow.MessageHeader = kindAt === undefined ? arrow.MessageHeader.NONE : this.view.getUint8(kindAt);
    const header = this.child(message, MESSAGE.header);
    this.items(message, MESSAGE.metadata);
    if (kind === arrow.MessageHeader.Schema) {
      this.items(header, SCHEMA.metadata);
      this.checkFields(header, SCHEMA.fields);
    } else {
      const batch = kind === arrow.MessageHeader.DictionaryBatch ? this.child(header, DICTIONARY_BATCH.data) : header;
      for (const id of Object.values(RECORD_BATCH)) this.items(batch, id);
    }
    return lengthAt === undefined ? 0 : Number(this.view.getBigUint64(lengthAt, true));
  }

  private checkFields(owner: number | undefined, id: number): void {
    for (const slot of this.items(owner, id)) {
      const field = this.follow(slot);
      this.items(field, FIELD.metadata);
      this.checkFields(field, FIELD.children);
    }
  }

  /** Where the items lie, if they are tables. */
  private items(table: number | undefined, id: number): number[] {
    const list = this.child(table, id);
    if (list === undefined) return [];
    const length = this.view.getUint32(list, true);
    if ((this.itemsLeft -= length) < 0) throw new Error('a list in a header is longer than the header');
    return Array.from({ length }, (_, index) => list + 4 * (index + 1));
  }

  private child(table: number | undefined, id: number): number | undefined {
    const at = table === undefined ? undefined : this.member(table, id);
    return at === undefined ? undefined : this.follow(at);
  }

  private member(table: number, id: number): number | undefined {
    const index = table - this.view.getInt32(table, true);
    const slot = 4 + 2 * id;
    const offset = slot < this.view.getInt16(index, true) ? this.view.getInt16(index + slot, true) : 0;
    return offset === 0 ? undefined : table + offset;
  }

  private follow(at: number): number {
    return at + this.view.getInt32(at, true);
  }
}

/** Fails unless each row of a column, at any depth, lies within its buffers. */
export function checkColumn(data: arrow.Data): void {
  if (!(data.length >= 0 && data.length <= capacityOf(data))) throw new Error('a column has fewer values than rows');
  const { valueOffsets, children, length } = data;
  if (valueOffsets && length > 0) {
    const end = children[0]?.length ?? data.values?.length ?? 0;
    for (let row = 0; row < length; row++) {
      const fits = valueOffsets[row] >= 0 && valueOffsets[row] <= valueOffsets[row + 1] && valueOffsets[row + 1] <= end;
      if (!fits) throw new Error(`the value in row ${row} lies outside its column`);
    }
  }
  for (const child of [...children, ...(data.dictionary?.data ?? [])]) checkColumn(child);
}

function capacityOf({ typeId, valueOffsets, values, children, stride }: arrow.Data): number {
  if (valueOffsets) return Math.max(0, valueOffsets.length - 1);
  if (children.length > 0)
    return children.reduce((least, { length }) => Math.min(least, length / (stride || 1)), Infinity);
  if (typeId === arrow.Type.Null || typeId === arrow.Type.Struct) return MOST_UNBACKED_ROWS;
  return (values?.length ?? 0) * (typeId === arrow.Type.Bool ? 8 : 1);
}
