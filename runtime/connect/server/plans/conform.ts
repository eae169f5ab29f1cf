// `df.to(schema)`: columns and fields are matched by name, put in the schema's order and cast as an insert would.
import { fail } from '../../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import { foldCase, type Settings } from '../../../../compiler/settings.js';
import { canStoreAssign } from '../../../../compiler/types/cast-rules.js';
import {
  type DataType,
  sameType,
  type StructField,
  type StructType,
  typeSql,
} from '../../../../compiler/types/data-type.js';
import { metadataOf } from '../../../../compiler/types/json-type.js';
import { call, cast, constant, named } from '../../../api/column/nodes.js';
import { deferred } from '../../../api/frame/deferred.js';
import type { Query } from '../../../api/session/query.js';

type Node = UnresolvedExpression;
type Slot = Pick<StructField, 'type' | 'nullable'>;

export function conformed(input: Query, { fields: wanted }: StructType): UnresolvedPlan {
  return deferred(input, 'ToSchema', (fields) => {
    const values = new Conformer(input.scope.settings).fields(fields, wanted, named, []);
    const items = wanted.map((field, position): Node => {
      const metadata = { ...fields.find(({ name }) => name === field.name)?.metadata, ...metadataOf(field) };
      return { kind: 'alias', child: values[position], names: [field.name], metadata };
    });
    return { kind: 'project', child: input.plan, items };
  });
}

class Conformer {
  constructor(private readonly settings: Settings) {}

  fields(
    given: readonly StructField[],
    wanted: readonly StructField[],
    read: (name: string) => Node,
    path: string[],
  ): Node[] {
    return wanted.map(({ name, type, nullable }) => {
      const found = given.find((field) => foldCase(field.name, this.settings) === foldCase(name, this.settings));
      const place = [...path, name];
      if (found) return this.value(read(found.name), found, { type, nullable }, place);
      if (nullable) return cast(constant(null), type);
      return fail(
        path.length === 0 ? 'UNRESOLVED_COLUMN.WITH_SUGGESTION' : 'UNRESOLVED_FIELD.WITH_SUGGESTION',
        `There is no ${place.join('.')}, which the schema does not allow to be NULL.`,
      );
    });
  }

  /** It may be NULL wherever the schema says so, even if no row is. */
  private value(node: Node, from: Slot, to: Slot, path: string[]): Node {
    if (from.nullable && !to.nullable) {
      fail('NULLABLE_COLUMN_OR_FIELD', `${path.join('.')} may be NULL, which the schema does not allow.`);
    }
    const converted = this.convert(node, from.type, to.type, path);
    const mayBeNull = from.nullable && to.type.kind === 'struct' ? call('isnull', node) : constant(false);
    return to.nullable ? call('if', mayBeNull, constant(null), converted) : converted;
  }

  private convert(node: Node, from: DataType, to: DataType, path: string[]): Node {
    const variable = `element ${path.length}`;
    const each = (array: Node, fromItem: Slot, toItem: Slot): Node => {
      const body = this.value(named(variable), fromItem, toItem, [...path, 'element']);
      return call('transform', array, { kind: 'lambda', parameters: [variable], body });
    };
    if (from.kind === 'struct' && to.kind === 'struct') {
      const read = (name: string): Node => ({ kind: 'extract', child: node, key: constant(name) });
      const values = this.fields(from.fields, to.fields, read, path);
      return call('named_struct', ...to.fields.flatMap(({ name }, at) => [constant(name), values[at]]));
    }
    if (from.kind === 'array' && to.kind === 'array') {
      return each(node, slot(from.element, from.containsNull), slot(to.element, to.containsNull));
    }
    if (from.kind === 'map' && to.kind === 'map') {
      const keys = each(call('map_keys', node), slot(from.key, false), slot(to.key, false));
      const values = each(
        call('map_values', node),
        slot(from.value, from.valueContainsNull),
        slot(to.value, to.valueContainsNull),
      );
      return call('map_from_arrays', keys, values);
    }
    if (sameType(from, to)) return node;
    if (canStoreAssign(from, to)) return cast(node, to);
    return fail(
      'INVALID_COLUMN_OR_FIELD_DATA_TYPE',
      `${path.join('.')} is ${typeSql(from)}, and cannot become ${typeSql(to)}.`,
    );
  }
}

function slot(type: DataType, nullable: boolean): Slot {
  return { type, nullable };
}
