import { fail } from '../../../compiler/errors.js';
import type { Expression, Literal } from '../../../compiler/plan/expression.js';
import { arrayType, INT, type StructField, type StructType } from '../../../compiler/types/data-type.js';
import type { MapValue, Value, Wide } from '../../../compiler/types/value.js';
import { searcherFor } from '../../support/collection/equality.js';
import { type CallSite, scalar } from '../record.js';
import { arrayOf, keyTypeAt, type List, mapOf, requireOrderable } from './shared.js';

const subscript = ([collection, index]: readonly string[]): string => `${collection}[${index}]`;

function fieldOf([array, ordinal]: readonly Expression[]): StructField {
  return (arrayOf(array).element as StructType).fields[(ordinal as Literal).value as number];
}

function prepareArrayItem({ settings }: CallSite) {
  return (items: List, wide: Wide): Value => {
    const index = typeof wide === 'number' ? wide | 0 : Number(BigInt.asIntN(32, wide));
    if (index >= 0 && index < items.length) return items[index];
    if (!settings.ansi) return null;
    return fail('INVALID_ARRAY_INDEX', `An array of ${items.length} has no index ${index}. get() gives null instead.`);
  };
}

function prepareMapValue(site: CallSite) {
  const search = searcherFor(keyTypeAt(site));
  return ({ keys, values }: MapValue, key: Value): Value => {
    const position = search(keys, key);
    return position < 0 ? null : values[position];
  };
}

export const ACCESS_FUNCTIONS = [
  scalar('get_array_item', {
    internal: true,
    summary: '`array[index]`, counted from 0.',
    parameters: ['array', 'integral'],
    display: subscript,
    returns: ([array]) => arrayOf(array).element,
    nulls: 'propagateOrNull',
    prepare: prepareArrayItem,
  }),
  scalar('get_map_value', {
    internal: true,
    summary: '`map[key]`, or null if the key is absent.',
    parameters: ['map', 'any'],
    coerce: ([map, key], context) => [map, context.cast(key, requireOrderable(mapOf(map).key, context))],
    display: subscript,
    returns: ([map]) => mapOf(map).value,
    nulls: 'propagateOrNull',
    prepare: prepareMapValue,
  }),
  scalar('get_array_field', {
    internal: true,
    summary: '`array.field`: one field of each struct in an array.',
    parameters: ['array', { accepts: INT, constant: true }],
    display: ([array], args) => `${array}.${fieldOf(args).name}`,
    returns: (args) => arrayType(fieldOf(args).type, arrayOf(args[0]).containsNull || fieldOf(args).nullable),
    call: (structs: readonly (List | null)[], ordinal: number) => structs.map((fields) => fields && fields[ordinal]),
  }),
];
