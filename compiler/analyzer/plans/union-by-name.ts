import { fail } from '../../errors.js';
import { type Expression, literal, newAttribute } from '../../plan/expression.js';
import type { CompileContext } from '../../plan/signature.js';
import type { UnresolvedSetOperation } from '../../plan/unresolved.js';
import {
  arrayType,
  type DataType,
  sameType,
  type StructField,
  structField,
  structType,
} from '../../types/data-type.js';
import { positionsNamed } from '../../types/name-index.js';
import type { PendingLambda } from '../bind-arguments.js';
import { bindCase } from '../bind-conditions.js';
import { bindCall } from '../bind.js';
import { getField, namedStruct } from '../expressions/extraction.js';
import { quoteName } from '../names.js';
import { columnsNamed, failUnknownColumn, type Scope } from '../scope.js';
import { project } from './projection.js';
import { columnItem, computedItem } from './select-list.js';
import { checkColumnCount } from './set-operations.js';

/** Gives both sides the same columns, and the same struct fields at any depth, in the left side's order. */
export function alignByName(
  left: Scope,
  right: Scope,
  { allowMissingColumns = false }: UnresolvedSetOperation,
  context: CompileContext,
): Scope[] {
  const find = (side: Scope, name: string) => columnsNamed(side.columns, name, context.settings);
  for (const side of [left, right]) {
    const repeated = side.columns.find(({ attribute }) => find(side, attribute.name).length > 1)?.attribute.name;
    if (repeated !== undefined) {
      fail('COLUMN_ALREADY_EXISTS', `unionByName needs distinct names, and one side has ${quoteName(repeated)} twice.`);
    }
  }
  if (!allowMissingColumns) {
    const missing = left.columns.find(({ attribute }) => find(right, attribute.name).length === 0);
    const advice = ' Pass allowMissingColumns to fill it with NULL.';
    if (missing) failUnknownColumn({ kind: 'name', parts: [missing.attribute.name] }, right.columns, advice);
    checkColumnCount(left.columns.length, right.columns.length, 'unionByName', 'the second');
  }
  const [leftFields, rightFields] = [left, right].map(({ columns }) => columns.map(({ attribute }) => attribute));
  const layout = mergeFields(leftFields, rightFields, allowMissingColumns, context);
  return [left, right].map((side) => {
    const items = layout.map(({ name, type }) => {
      const [column] = find(side, name);
      const value = column ? reshape(column.attribute, type, context) : literal(null, type);
      return value === column?.attribute ? columnItem(column) : computedItem(name, value);
    });
    const isInPlace = items.every(({ expression }, position) => expression === side.columns[position]?.attribute);
    return isInPlace ? side : project(side, items);
  });
}

function mergeFields(
  left: readonly StructField[],
  right: readonly StructField[],
  allowsMissing: boolean,
  context: CompileContext,
): StructField[] {
  const find = (fields: readonly StructField[], name: string): StructField | undefined =>
    fields[positionsNamed(fields, name, context.settings)[0]];
  const onlyRight = right.filter(({ name }) => !find(left, name));
  const lacking = onlyRight[0] ?? left.find(({ name }) => !find(right, name));
  if (lacking && !allowsMissing) {
    const reason = `Only one side has the field ${quoteName(lacking.name)}. Pass allowMissingColumns to fill it with NULL.`;
    fail('FIELD_NOT_FOUND', reason);
  }
  const merge = (type: DataType, other: DataType | undefined): DataType => {
    if (type.kind === 'array' && other?.kind === 'array') return arrayType(merge(type.element, other.element));
    if (type.kind !== 'struct' || other?.kind !== 'struct') return type;
    return structType(mergeFields(type.fields, other.fields, allowsMissing, context));
  };
  return [...left.map(({ name, type }) => structField(name, merge(type, find(right, name)?.type))), ...onlyRight];
}

/** Reorders and adds fields. The union casts the values afterwards. */
function reshape(value: Expression, layout: DataType, context: CompileContext): Expression {
  const { type } = value;
  if (sameType(type, layout)) return value;
  if (type.kind === 'array' && layout.kind === 'array') {
    if (reshapesNothing(type.element, layout.element, context)) return value;
    const resolveBody: PendingLambda['resolveBody'] = ([item]) => reshape(item, layout.element, context);
    return bindCall('transform', [value, { kind: 'pendingLambda', parameterNames: ['item'], resolveBody }], context);
  }
  if (type.kind !== 'struct' || layout.kind !== 'struct') return value;
  const fields = layout.fields.map(({ name, type: fieldType }) => {
    const [ordinal = -1] = positionsNamed(type.fields, name, context.settings);
    return {
      name,
      expression: ordinal < 0 ? literal(null, fieldType) : reshape(getField(value, type, ordinal), fieldType, context),
    };
  });
  const isPresent = bindCall('isnotnull', [value], context);
  return bindCase([{ when: isPresent, then: namedStruct(fields, context) }], undefined, context);
}

function reshapesNothing(type: DataType, layout: DataType, context: CompileContext): boolean {
  const sample = newAttribute('item', type, true);
  return reshape(sample, layout, context) === sample;
}
