import { BOOLEAN, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { assignerFor } from '../../support/cast/store.js';
import { scalar } from '../record.js';

/** Its arguments are the value, a NULL of the column's type, the column's name, and whether fields match by name. */
export const STORE_ASSIGN = scalar('store_assign', {
  internal: true,
  summary: "Converts a value for a table's column, and fails for one that does not fit.",
  parameters: ['any', 'any', STRING, BOOLEAN],
  returns: ([, column]) => column.type,
  nulls: 'handle',
  prepare({ argumentTypes: [from], type, constants: [, , name, byName], settings }) {
    return assignerFor(from, type, String(name), { settings, byName: byName === true }) ?? ((value: Value) => value);
  },
});
