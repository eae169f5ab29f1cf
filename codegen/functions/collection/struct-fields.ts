// What `Column.withField` and `Column.dropFields` stand on.
import { getField } from '../../../compiler/analyzer/expressions/extraction.js';
import { sameName } from '../../../compiler/analyzer/names.js';
import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { STRING } from '../../../compiler/types/data-type.js';
import { scalar } from '../record.js';

const NAME = { accepts: STRING, constant: true };

/** Without a value, the field is dropped. */
function changeField([struct, key, value]: readonly Expression[], context: BindContext): Expression {
  const { type } = struct;
  if (type.kind !== 'struct') return context.mismatch('Only a struct has fields to change.');
  const name = context.evaluate(key) as string;
  const isNamed = (field: { readonly name: string }): boolean => sameName(field.name, name, context.settings);
  const changed = value ? [key, value] : [];
  const args = type.fields.flatMap((field, ordinal) =>
    isNamed(field) ? changed : [literal(field.name, STRING), getField(struct, type, ordinal)],
  );
  if (!type.fields.some(isNamed)) args.push(...changed);
  if (args.length === 0)
    fail('DATATYPE_MISMATCH.CANNOT_DROP_ALL_FIELDS', `${name} is the struct's last field, and must stay.`);
  const rebuilt = context.call('named_struct', ...args);
  return struct.nullable
    ? context.call('if', context.call('isnull', struct), literal(null, rebuilt.type), rebuilt)
    : rebuilt;
}

/** Changes that follow each other are shown as one call. */
function updateDisplay(struct: string, change: string): string {
  return /^update_fields\(.*\)$/s.test(struct)
    ? `${struct.slice(0, -1)}, ${change})`
    : `update_fields(${struct}, ${change})`;
}

export const STRUCT_FIELD_FUNCTIONS = [
  scalar('with_field', {
    summary: 'The struct with a field added or replaced.',
    internal: true,
    parameters: ['struct', NAME, 'any'],
    display: ([struct, , value]) => updateDisplay(struct, `WithField(${value})`),
    rewrite: changeField,
  }),
  scalar('drop_field', {
    summary: 'The struct without a field.',
    internal: true,
    parameters: ['struct', NAME],
    display: ([struct]) => updateDisplay(struct, 'dropfield()'),
    rewrite: changeField,
  }),
];
