// `a.b` and `a[b]` on structs, arrays and maps.
import { fail, type Origin } from '../../errors.js';
import { type Expression, type GetField, literal } from '../../plan/expression.js';
import type { CompileContext } from '../../plan/signature.js';
import type { Name } from '../../plan/unresolved-expression.js';
import type { Settings } from '../../settings.js';
import { suggestion } from '../../suggest.js';
import { INT, STRING, type StructType, typeSql } from '../../types/data-type.js';
import { positionsNamed } from '../../types/name-index.js';
import { bindCall } from '../bind.js';
import { displayOf } from '../display.js';
import { quoteName } from '../names.js';

export function extractFields(base: Expression, fields: Name, context: CompileContext, origin?: Origin): Expression {
  return fields.reduce((child, field) => extract(child, literal(field, STRING), context, origin), base);
}

export function extract(child: Expression, key: Expression, context: CompileContext, origin?: Origin): Expression {
  const { type } = child;
  const name = key.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined;
  if (type.kind === 'struct') {
    if (name === undefined) {
      fail('INVALID_EXTRACT_FIELD_TYPE', `A field's name must be a string literal, not ${displayOf(key)}.`, origin);
    }
    const field = getField(child, type, ordinalOf(type, name, context.settings, origin));
    return { ...field, display: `${displayOf(child)}.${name}`, origin };
  }
  if (type.kind === 'array' && type.element.kind === 'struct' && name !== undefined) {
    const ordinal = literal(ordinalOf(type.element, name, context.settings, origin), INT);
    const fields = bindCall('get_array_field', [child, ordinal], context, { origin });
    return { ...fields, display: `${displayOf(child)}.${name}` };
  }
  if (type.kind === 'array') return bindCall('get_array_item', [child, key], context, { origin });
  if (type.kind === 'map') return bindCall('get_map_value', [child, key], context, { origin });
  const reason = `${displayOf(child)} is of type ${typeSql(type)}. Only a struct, an array or a map has parts to take.`;
  return fail('INVALID_EXTRACT_BASE_FIELD_TYPE', reason, origin);
}

export function getField(child: Expression, struct: StructType, ordinal: number): GetField {
  const { type, nullable } = struct.fields[ordinal];
  return { kind: 'field', child, ordinal, type, nullable: nullable || child.nullable };
}

export function ordinalOf({ fields }: StructType, name: string, settings: Settings, origin?: Origin): number {
  const ordinals = positionsNamed(fields, name, settings);
  if (ordinals.length > 1) {
    fail('AMBIGUOUS_REFERENCE_TO_FIELDS', `The struct has ${ordinals.length} fields named ${quoteName(name)}.`, origin);
  }
  if (ordinals.length === 0) {
    const names = fields.map((field) => field.name);
    fail('FIELD_NOT_FOUND', `The struct has no field named ${quoteName(name)}.${suggestion(name, names)}`, origin);
  }
  return ordinals[0];
}

export interface NamedExpression {
  readonly name: string;
  readonly expression: Expression;
}

export function namedStruct(fields: readonly NamedExpression[], context: CompileContext, origin?: Origin): Expression {
  const args = fields.flatMap(({ name, expression }) => [literal(name, STRING), expression]);
  return bindCall(fields.length === 0 ? 'struct' : 'named_struct', args, context, { origin });
}
