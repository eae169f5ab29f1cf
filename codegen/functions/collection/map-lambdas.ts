import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { type DataType, mapType } from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { mapBuilderFor } from '../../support/collection/map-builder.js';
import { type SetKey, setKeyOf } from '../../support/ordering.js';
import { typeOfFirst } from '../arguments.js';
import { scalar, type ScalarDefinition } from '../record.js';
import { type Lambda, orNull, requirePredicate } from './lambdas.js';
import { castKeys, mapOf, meetingType, requireKeyType, requireMap, requireOrderable, widerType } from './shared.js';

const OVER_ENTRIES = {
  parameters: ['any', 'lambda'],
  lambdaParameters([map], _position, _count, context) {
    const { key, value, valueContainsNull } = requireMap(map, context);
    return [
      { type: key, nullable: false },
      { type: value, nullable: valueContainsNull },
    ];
  },
} satisfies Partial<ScalarDefinition>;

function applyToEntries({ keys, values }: MapValue, lambda: Lambda): Value[] {
  return keys.map((key, index) => lambda(key, values[index]));
}

function filterEntries(map: MapValue, test: Lambda): MapValue {
  const answers = applyToEntries(map, test);
  const isKept = (_: Value, index: number): boolean => answers[index] === true;
  return { keys: map.keys.filter(isKept), values: map.values.filter(isKept) };
}

function sharedKeyType([left, right]: readonly Expression[], context: BindContext): DataType {
  const type = meetingType(requireMap(left, context).key, requireMap(right, context).key, context, widerType);
  return requireOrderable(type, context);
}

function zipMaps(left: MapValue, right: MapValue, combine: Lambda): MapValue {
  const rows = new Map<SetKey, [key: Value, left: Value, right: Value]>();
  [left, right].forEach(({ keys, values }, side) =>
    keys.forEach((key, index) => {
      const row = rows.get(setKeyOf(key)) ?? [key, null, null];
      row[1 + side] ??= values[index];
      rows.set(setKeyOf(key), row);
    }),
  );
  const entries = [...rows.values()];
  return { keys: entries.map(([key]) => key), values: entries.map((row) => combine(...row)) };
}

export const MAP_LAMBDA_FUNCTIONS = [
  scalar('map_filter', {
    summary: 'The entries for which a lambda of the key and the value is true.',
    example: ["map_filter(map('oak', 3, 'elm', 5), (wood, logs) -> logs > 4)", '{"elm":5}'],
    ...OVER_ENTRIES,
    coerce: requirePredicate,
    returns: typeOfFirst,
    call: filterEntries,
  }),
  scalar('transform_keys', {
    summary: 'Replaces each key by a lambda of the key and the value.',
    example: ["transform_keys(map('oak', 3), (wood, logs) -> upper(wood))", '{"OAK":3}'],
    ...OVER_ENTRIES,
    returns: ([map, change], context) => ({ ...mapOf(map), key: requireKeyType(change.type, context) }),
    prepare({ settings }) {
      const build = mapBuilderFor(settings);
      return (map: MapValue, change: Lambda) => build(applyToEntries(map, change), map.values);
    },
  }),
  scalar('transform_values', {
    summary: 'Replaces each value by a lambda of the key and the value.',
    example: ["transform_values(map('oak', 3), (wood, logs) -> logs * 2)", '{"oak":6}'],
    ...OVER_ENTRIES,
    returns: ([map, change]) => mapType(mapOf(map).key, change.type, change.nullable),
    call: (map: MapValue, change: Lambda) => ({ keys: map.keys, values: applyToEntries(map, change) }),
  }),
  scalar('map_zip_with', {
    summary: 'Merges two maps with a lambda of each key and its two values, one of which may be null.',
    example: ["map_zip_with(map('oak', 3), map('oak', 4), (wood, x, y) -> x + y)", '{"oak":7}'],
    parameters: ['any', 'any', 'lambda'],
    lambdaParameters: (maps, _position, _count, context) => [
      { type: sharedKeyType(maps, context), nullable: false },
      ...maps.map((map) => orNull(mapOf(map).value)),
    ],
    coerce(args, context) {
      const [left, right, combine] = args;
      const key = sharedKeyType(args, context);
      return [castKeys(left, key, context), castKeys(right, key, context), combine];
    },
    returns: ([left, , combine]) => mapType(mapOf(left).key, combine.type, combine.nullable),
    call: zipMaps,
  }),
];
