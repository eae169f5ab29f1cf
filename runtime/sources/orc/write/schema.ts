// Field numbers are those of Type in orc_proto.proto.
import { catalogString, childTypes, type DataType } from '../../../../compiler/types/data-type.js';
import { KINDS, SPARK_TYPE_KEY, type StoredKind } from '../schema.js';
import type { MessageFields } from './protobuf.js';

/** ORC lacks these types, so Spark stores them as numbers and notes what they are. */
const STAND_INS: Partial<Record<DataType['kind'], StoredKind>> = {
  timestampNtz: 'long',
  yearMonthInterval: 'int',
  dayTimeInterval: 'long',
};

/** The type and those inside it, in depth-first order, by which ORC numbers its columns. */
export function flattenType(type: DataType): DataType[] {
  return [type, ...childTypes(type).flatMap(flattenType)];
}

export function typeFields(type: DataType, id: number): MessageFields {
  const standIn = STAND_INS[type.kind];
  let next = id + 1;
  const children = childTypes(type).map((child) => {
    const childId = next;
    next += flattenType(child).length;
    return childId;
  });
  return {
    1: KINDS.indexOf(standIn ?? (type.kind as StoredKind)),
    2: children,
    3: type.kind === 'struct' ? type.fields.map(({ name }) => name) : undefined,
    ...(type.kind === 'decimal' && { 5: type.precision, 6: type.scale }),
    7: standIn && { 1: SPARK_TYPE_KEY, 2: catalogString(type) },
  };
}
