// Spark's rules for storing a value in a table's column.
import { fail, FiresteelError } from '../../../compiler/errors.js';
import { foldCase, type Settings } from '../../../compiler/settings.js';
import { canCast, canStoreAssign, canUpCast } from '../../../compiler/types/cast-rules.js';
import {
  type DataType,
  sameType,
  STRING,
  type StringType,
  type StructType,
  typeSql,
} from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { prepareCast } from './index.js';

type Assigner = (value: Value) => Value;

interface AssignmentRules {
  readonly settings: Settings;
  /** Whether the fields of structs match by name, and not by position. */
  readonly byName: boolean;
}

const OVERFLOWS = /^(CAST_OVERFLOW|NUMERIC_VALUE_OUT_OF_RANGE)/;

const unchanged: Assigner = (value) => value;

/** Undefined when values can be stored as they are. `column` is the path to name in an error. */
export function assignerFor(
  from: DataType,
  to: DataType,
  column: string,
  rules: AssignmentRules,
): Assigner | undefined {
  if (from.kind === 'null') return to.kind === 'null' ? undefined : unchanged;
  const assign = presentAssigner(from, to, column, rules);
  return assign && ((value) => (value === null ? null : assign(value as never)));
}

function presentAssigner(
  from: DataType,
  to: DataType,
  column: string,
  rules: AssignmentRules,
): ((value: never) => Value) | undefined {
  if (from.kind === 'array' && to.kind === 'array') {
    const assign = assignerFor(from.element, to.element, `${column}.element`, rules);
    return assign && ((items: readonly Value[]) => items.map(assign));
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const key = assignerFor(from.key, to.key, `${column}.key`, rules);
    const value = assignerFor(from.value, to.value, `${column}.value`, rules);
    if (!key && !value) return undefined;
    return ({ keys, values }: MapValue) => ({
      keys: keys.map(key ?? unchanged),
      values: values.map(value ?? unchanged),
    });
  }
  if (from.kind === 'struct' && to.kind === 'struct') return structAssigner(from, to, column, rules);
  if (to.kind !== 'string' || !to.limit) return scalarAssigner(from, to, column, rules.settings);
  const toText = scalarAssigner(from, STRING, column, rules.settings) ?? unchanged;
  const check = lengthCheck(to, column);
  return (value: Value) => check(toText(value) as string);
}

function structAssigner(
  from: StructType,
  to: StructType,
  column: string,
  rules: AssignmentRules,
): ((fields: readonly Value[]) => Value) | undefined {
  const fold = (name: string): string => foldCase(name, rules.settings);
  const names = from.fields.map(({ name }) => fold(name));
  const positions = to.fields.map(({ name }, index) => (rules.byName ? names.indexOf(fold(name)) : index));
  if (from.fields.length !== to.fields.length || positions.includes(-1)) {
    incompatible(`The column ${column} has the fields of ${typeSql(to)}, and the value those of ${typeSql(from)}.`);
  }
  const assigners = to.fields.map(({ name, type }, index) =>
    assignerFor(from.fields[positions[index]].type, type, `${column}.${name}`, rules),
  );
  if (assigners.every((assign, index) => !assign && positions[index] === index)) return undefined;
  return (fields) => assigners.map((assign = unchanged, index) => assign(fields[positions[index]]));
}

function scalarAssigner(from: DataType, to: DataType, column: string, settings: Settings): Assigner | undefined {
  if (sameType(from, to)) return undefined;
  const policy = settings.values.get('spark.sql.storeAssignmentPolicy')?.toUpperCase() ?? 'ANSI';
  if (!isAllowed(from, to, policy)) {
    incompatible(`${typeSql(from)} cannot safely be stored in ${column}, which is ${typeSql(to)}. Add a CAST.`);
  }
  const cast = prepareCast(from, to, policy === 'LEGACY' ? 'legacy' : 'ansi', settings);
  return (value) => {
    try {
      return cast(value);
    } catch (error) {
      if (!(error instanceof FiresteelError && OVERFLOWS.test(error.errorClass))) throw error;
      return fail(
        'CAST_OVERFLOW_IN_TABLE_INSERT',
        `A value is too large for ${column}, which is ${typeSql(to)}. try_cast stores NULL for it.`,
      );
    }
  };
}

function isAllowed(from: DataType, to: DataType, policy: string): boolean {
  if (policy === 'LEGACY') return canCast(from, to, 'legacy');
  return policy === 'STRICT' ? canUpCast(from, to) : canStoreAssign(from, to);
}

/** Refuses text that is too long, but for spaces at its end, and pads a CHAR. */
export function lengthCheck(type: StringType, column: string): (text: string) => string {
  const { limit } = type;
  if (!limit) return (text) => text;
  return (text) => {
    const characters = [...text];
    if (characters.slice(limit.length).some((character) => character !== ' ')) {
      fail(
        'EXCEED_LIMIT_LENGTH',
        `A value of ${characters.length} characters is too long for ${column}, which is ${typeSql(type)}.`,
      );
    }
    const padding = limit.kind === 'char' ? ' '.repeat(Math.max(0, limit.length - characters.length)) : '';
    return characters.slice(0, limit.length).join('') + padding;
  };
}

export function incompatible(reason: string): never {
  return fail('INCOMPATIBLE_DATA_FOR_TABLE', reason);
}
