import { fail } from '../../../compiler/errors.js';
import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { booleanSetting } from '../../../compiler/settings.js';
import { arrayType, INT } from '../../../compiler/types/data-type.js';
import type { MapValue, Value, Wide } from '../../../compiler/types/value.js';
import { searcherFor } from '../../support/collection/equality.js';
import { elementAt } from '../../support/collection/positions.js';
import { lowHalf } from '../../support/integer.js';
import { castToAccepted, firstIsNullable, rejectType } from '../arguments.js';
import { type CallSite, scalar, type ScalarDefinition } from '../record.js';
import {
  arrayFieldOf,
  arrayOf,
  castKeys,
  castToPosition,
  keyTypeAt,
  type List,
  mapOf,
  meetingType,
  requireArray,
  requireOrderable,
} from './shared.js';

const subscript = ([collection, index]: readonly string[]): string => `${collection}[${index}]`;

function prepareArrayItem({ settings }: CallSite) {
  return (items: List, wide: Wide): Value => {
    const index = lowHalf(wide);
    if (index >= 0 && index < items.length) return items[index];
    if (!settings.ansi) return null;
    return fail(
      'INVALID_ARRAY_INDEX',
      `An array of length ${items.length} has no index ${index}. get() gives null instead.`,
    );
  };
}

function prepareMapValue(site: CallSite) {
  const search = searcherFor(keyTypeAt(site));
  return ({ keys, values }: MapValue, key: Value): Value => {
    const position = search(keys, key);
    return position < 0 ? null : values[position];
  };
}

function collectionAndKey([collection, key]: readonly Expression[], context: BindContext): Expression[] {
  if (collection.type.kind === 'array') return [collection, castToPosition(key, context)];
  if (collection.type.kind !== 'map') rejectType(collection, 'an array or a map', context);
  const type = requireOrderable(meetingType(collection.type.key, key.type, context), context);
  return [castKeys(collection, type, context), context.cast(key, type)];
}

function elementLookup(isTry: boolean): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: ['any', 'any'],
    coerce: collectionAndKey,
    returns: ([collection]) => (collection.type.kind === 'map' ? collection.type.value : arrayOf(collection).element),
    nulls: 'propagateOrNull',
    prepare(site) {
      if (site.argumentTypes[0].kind === 'map') return prepareMapValue(site);
      const failsOutside = site.settings.ansi && !isTry;
      return (items: List, position: number) => elementAt(items, position, failsOutside);
    },
  };
}

function nullHasSize({ settings }: Pick<CallSite, 'settings'>): boolean {
  return !settings.ansi && booleanSetting(settings, 'spark.sql.legacy.sizeOfNull', true);
}

function prepareSize(site: CallSite) {
  const ofNull = nullHasSize(site) ? -1 : null;
  return site.argumentTypes[0].kind === 'map'
    ? (map: MapValue | null) => map?.keys.length ?? ofNull
    : (items: List | null) => items?.length ?? ofNull;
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
    coerce: ([map, key], context) => [map, castToAccepted(key, requireOrderable(mapOf(map).key, context), context)],
    display: subscript,
    returns: ([map]) => mapOf(map).value,
    nulls: 'propagateOrNull',
    prepare: prepareMapValue,
  }),
  scalar('get_array_field', {
    internal: true,
    summary: '`array.field`: one field of each struct in an array.',
    parameters: ['array', { accepts: INT, constant: true }],
    display: ([array], args) => `${array}.${arrayFieldOf(args).name}`,
    returns: (args) => arrayType(arrayFieldOf(args).type, arrayOf(args[0]).containsNull || arrayFieldOf(args).nullable),
    call: (structs: readonly (List | null)[], ordinal: number) => structs.map((fields) => fields && fields[ordinal]),
  }),
  scalar('get', {
    summary: 'The element at an index that counts from 0, or null outside the array.',
    example: ["get(array('oak', 'elm'), 1)", 'elm'],
    parameters: ['any', INT],
    returns: ([array], context) => requireArray(array, context).element,
    nulls: 'propagateOrNull',
    call: (items: List, index: number) => items[index] ?? null,
  }),
  scalar('element_at', {
    summary: "A map's value for a key, or an array's element at a position that counts from 1, or from -1 at the end.",
    example: ["element_at(array('oak', 'elm'), -1)", 'elm'],
    ...elementLookup(false),
  }),
  scalar('try_element_at', {
    summary: 'As `element_at`, but a position outside the array gives null in ANSI mode too.',
    example: ["try_element_at(array('oak'), 2)", 'NULL'],
    ...elementLookup(true),
  }),
  scalar('size', {
    aliases: ['cardinality'],
    summary: 'The number of elements in an array, or of entries in a map. Outside ANSI mode a null has the size -1.',
    example: ["size(map('oak', 3))", '1'],
    parameters: [['array', 'map']],
    returns: INT,
    nulls: 'handle',
    nullable: (args, context) => !nullHasSize(context) && firstIsNullable(args),
    prepare: prepareSize,
  }),
  scalar('array_size', {
    summary: 'The number of elements in an array.',
    example: ['array_size(array(7, NULL))', '2'],
    parameters: ['array'],
    returns: INT,
    call: (items: List) => items.length,
  }),
];
