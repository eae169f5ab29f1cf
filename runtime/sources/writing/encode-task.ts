// Encodes some rows of a file on any thread. It writes nothing, and so can run again.
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Storage, StoredBatch } from '../../kernels/storage.js';
import type { Portion, WriterSpec } from '../files/format.js';
import { createWriter } from '../formats.js';

export interface EncodeTask {
  readonly kind: 'encode';
  readonly format: string;
  readonly spec: WriterSpec;
  /** The file's columns come first. */
  readonly types: readonly DataType[];
  readonly batches: readonly StoredBatch[];
}

export async function encodePortion(
  { format, spec, types, batches }: EncodeTask,
  storage: Storage,
  checkCancelled: () => void,
): Promise<Portion> {
  const writer = await createWriter(format, { ...spec, isPortion: true });
  const pieces: (readonly Uint8Array[])[] = [];
  for (const { rowCount, columns } of storage.read(batches, types)) {
    checkCancelled();
    pieces.push(writer.add({ rowCount, columns: columns.slice(0, spec.schema.fields.length) }));
  }
  pieces.push(writer.flush());
  return { bytes: Buffer.concat(pieces.flat()), groups: writer.groups };
}
