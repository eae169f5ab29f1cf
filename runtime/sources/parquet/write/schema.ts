// The schema tree of a file to write. Field numbers are those of SchemaElement in parquet.thrift.
import { type DataType, isNested, type StructType } from '../../../../compiler/types/data-type.js';
import { PHYSICAL_TYPES } from '../schema.js';
import type { ParquetOptions } from './options.js';
import { type Storage, storageOf } from './storage.js';
import type { ThriftFields } from './thrift.js';

const REPETITION = { required: 0, optional: 1, repeated: 2 };
const LIST = { 6: 3, 10: { 3: {} } };
const MAP = { 6: 1, 10: { 2: {} } };
const LEGACY_MAP_ENTRIES = { 6: 2 };

interface Place {
  readonly path: readonly string[];
  /** The definition level from which the node is present, and the repetition level that it stands in. */
  readonly definition: number;
  readonly repetition: number;
}

export interface Leaf extends Place {
  readonly kind: 'leaf';
  /** The position of its chunk in each row group. */
  readonly index: number;
  readonly storage: Storage;
}

export type Node = Leaf | (Place & { readonly kind: 'struct' | 'list'; readonly children: readonly Node[] });

/** Everything but a map's key is optional, since Spark reads every column of a file as nullable. */
export class SchemaTree {
  readonly fields: readonly Node[];
  readonly leaves: Leaf[] = [];
  /** In depth-first order. */
  readonly elements: ThriftFields[];

  constructor(
    { fields }: StructType,
    private readonly options: ParquetOptions,
  ) {
    this.elements = [{ 4: 'spark_schema', 5: fields.length }];
    this.fields = fields.map(({ name, type }) => this.add(name, type, { path: [], definition: 0, repetition: 0 }));
  }

  private add(name: string, type: DataType, parent: Place, isOptional = true): Node {
    const { path, definition, repetition } = parent;
    const place = { path: [...path, name], definition: definition + Number(isOptional), repetition };
    const element = { 3: isOptional ? REPETITION.optional : REPETITION.required, 4: name };
    if (!isNested(type)) return this.addLeaf(element, storageOf(type, this.options), place);
    if (type.kind === 'struct') {
      this.elements.push({ ...element, 5: type.fields.length });
      const children = type.fields.map((field) => this.add(field.name, field.type, place));
      return { kind: 'struct', ...place, children };
    }
    const { isLegacy } = this.options;
    this.elements.push({ ...element, 5: 1, ...(type.kind === 'map' ? MAP : LIST) });
    if (type.kind === 'array') {
      const items = this.addRepeated(isLegacy ? 'bag' : 'list', { 5: 1 }, place);
      return { kind: 'list', ...place, children: [this.add(isLegacy ? 'array' : 'element', type.element, items)] };
    }
    const entries = this.addRepeated('key_value', { 5: 2, ...(isLegacy && LEGACY_MAP_ENTRIES) }, place);
    const children = [this.add('key', type.key, entries, false), this.add('value', type.value, entries)];
    return { kind: 'list', ...place, children };
  }

  private addRepeated(name: string, element: ThriftFields, { path, definition, repetition }: Place): Place {
    this.elements.push({ ...element, 3: REPETITION.repeated, 4: name });
    return { path: [...path, name], definition: definition + 1, repetition: repetition + 1 };
  }

  private addLeaf(element: ThriftFields, storage: Storage, place: Place): Leaf {
    this.elements.push({ ...element, 1: PHYSICAL_TYPES.indexOf(storage.physical), ...storage.annotation });
    const leaf: Leaf = { kind: 'leaf', ...place, index: this.leaves.length, storage };
    this.leaves.push(leaf);
    return leaf;
  }
}
