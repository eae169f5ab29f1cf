import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  arrayType,
  type DataType,
  mapType,
  STRING,
  structField,
  structType,
} from '../../../compiler/types/data-type.js';
import type { MapValue } from '../../../compiler/types/value.js';
import { mapBuilderFor } from '../../support/collection/map-builder.js';
import { splitterFor } from '../../support/regexp/split.js';
import { mayBacktrackLong } from '../../support/regexp/stalling.js';
import { remembering } from '../../support/remember.js';
import { ANY_ARGUMENTS, rejectType, requireAccepted } from '../arguments.js';
import { type CallSite, scalar } from '../record.js';
import { arrayOf, type List, mapOf, requireKeyType, requireMap, requireStructElements } from './shared.js';

function entriesType([map]: readonly Expression[]): DataType {
  const { key, value, valueContainsNull } = mapOf(map);
  return arrayType(structType([structField('key', key, false), structField('value', value, valueContainsNull)]), false);
}

function typeFromEntries([entries]: readonly Expression[], context: BindContext): DataType {
  const { fields } = requireStructElements(entries, context);
  if (fields.length !== 2) rejectType(entries, 'an array of structs of two fields', context);
  return mapType(requireKeyType(fields[0].type, context), fields[1].type, fields[1].nullable);
}

function prepareFromArrays({ settings }: CallSite) {
  const build = mapBuilderFor(settings);
  return (keys: List, values: List): MapValue => {
    if (keys.length === values.length) return build(keys, values);
    return fail(
      'INVALID_PARAMETER_VALUE',
      `map_from_arrays was given ${keys.length} keys but ${values.length} values.`,
    );
  };
}

function prepareFromEntries({ settings }: CallSite) {
  const build = mapBuilderFor(settings);
  return (entries: readonly (List | null)[]): MapValue | null =>
    entries.every((entry) => entry !== null)
      ? build(
          entries.map(([key]) => key),
          entries.map(([, value]) => value),
        )
      : null;
}

function prepareFromText({ settings }: CallSite) {
  const build = mapBuilderFor(settings);
  const [entrySplitterOf, pairSplitterOf] = [remembering(splitterFor), remembering(splitterFor)];
  return (text: string, betweenEntries: string, withinEntry: string): MapValue => {
    const pairs = entrySplitterOf(betweenEntries)(text, -1).map((entry) => pairSplitterOf(withinEntry)(entry, 2));
    return build(
      pairs.map(([key]) => key),
      pairs.map(([, value]) => value ?? null),
    );
  };
}

export const MAP_FUNCTIONS = [
  scalar('map_keys', {
    summary: "An array of the map's keys.",
    example: ["map_keys(map('oak', 3, 'elm', 5))", '["oak","elm"]'],
    parameters: ['map'],
    returns: ([map]) => arrayType(mapOf(map).key),
    call: ({ keys }: MapValue) => keys,
  }),
  scalar('map_values', {
    summary: "An array of the map's values.",
    example: ["map_values(map('oak', 3, 'elm', 5))", '[3,5]'],
    parameters: ['map'],
    returns: ([map]) => arrayType(mapOf(map).value),
    call: ({ values }: MapValue) => values,
  }),
  scalar('map_entries', {
    summary: "An array of the map's entries, as structs of `key` and `value`.",
    example: ["map_entries(map('oak', 3))", '[{"key":"oak","value":3}]'],
    parameters: ['map'],
    returns: entriesType,
    call: ({ keys, values }: MapValue) => keys.map((key, index) => [key, values[index]]),
  }),
  scalar('map_contains_key', {
    summary: 'Whether the map has the key.',
    example: ["map_contains_key(map('oak', 3), 'elm')", 'false'],
    parameters: ['any', 'any'],
    rewrite([map, key], context) {
      if (map.type.kind !== 'map') rejectType(map, 'a map', context);
      return context.call('array_contains', context.call('map_keys', map), key);
    },
  }),
  scalar('map_from_arrays', {
    summary: 'A map from an array of keys and an array of values of the same length.',
    example: ["map_from_arrays(array('elm', 'oak'), array(5, 3))", '{"elm":5,"oak":3}'],
    parameters: ['array', 'array'],
    returns: ([keys, values], context) =>
      mapType(requireKeyType(arrayOf(keys).element, context), arrayOf(values).element, arrayOf(values).containsNull),
    prepare: prepareFromArrays,
  }),
  scalar('map_from_entries', {
    summary: 'A map from an array of structs of a key and a value. A null among them gives null.',
    example: ["map_from_entries(array(struct('oak', 3)))", '{"oak":3}'],
    parameters: ['any'],
    returns: typeFromEntries,
    nulls: 'propagateOrNull',
    nullable: ([entries]) => entries.nullable || arrayOf(entries).containsNull,
    prepare: prepareFromEntries,
  }),
  scalar('map_concat', {
    summary: 'The entries of all the maps. `spark.sql.mapKeyDedupPolicy` says what a repeated key does.',
    example: ["map_concat(map('elm', 5), map('oak', 3))", '{"elm":5,"oak":3}'],
    parameters: [ANY_ARGUMENTS],
    coerce(maps, context) {
      for (const map of maps) requireMap(map, context);
      return maps.length === 0 ? maps : context.unify(maps);
    },
    returns: ([first]) => first?.type ?? mapType(STRING, STRING),
    prepare({ settings }) {
      const build = mapBuilderFor(settings);
      return (...maps: MapValue[]) =>
        build(
          maps.flatMap(({ keys }) => keys),
          maps.flatMap(({ values }) => values),
        );
    },
  }),
  scalar('str_to_map', {
    summary: 'A map from text. Two regular expressions part the entries, and each key from its value.',
    example: ["str_to_map('elm=5;oak=3', ';', '=')", '{"elm":"5","oak":"3"}'],
    parameters: [
      'any',
      { accepts: 'any', default: literal(',', STRING) },
      { accepts: 'any', default: literal(':', STRING) },
    ],
    coerce: (args, context) => args.map((arg) => requireAccepted(arg, STRING, context)),
    returns: mapType(STRING, STRING),
    mayStall: ({ constants }) => constants.slice(1).some(mayBacktrackLong),
    prepare: prepareFromText,
  }),
];
