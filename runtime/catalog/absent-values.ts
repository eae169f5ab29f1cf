// Spark adds a column with a DEFAULT without rewriting the files, and notes the value for those that lack the column.
import { builtInFunctions } from '../../codegen/evaluate.js';
import { resolveExpression } from '../../compiler/analyzer/index.js';
import { fail } from '../../compiler/errors.js';
import { parseExpression } from '../../compiler/parser/index.js';
import { isConstant } from '../../compiler/plan/expression-tree.js';
import type { Settings } from '../../compiler/settings.js';
import type { Value } from '../../compiler/types/value.js';
import type { TableDefinition } from './catalog.js';
import { printName } from './names.js';

/** By the column's name. */
export function absentValues(table: TableDefinition, settings: Settings): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const { name, type, absentSql } of table.columns) {
    if (absentSql === undefined) continue;
    const refuse = (): never =>
      fail('INVALID_DEFAULT_VALUE', `${absentSql}, the default of ${name} in ${printName(table)}, is no constant.`);
    const expression = resolveExpression(
      { kind: 'cast', child: parseExpression(absentSql, settings), type, try: false },
      {
        settings,
        functions: builtInFunctions,
        session: { now: refuse, currentDatabase: table.database, user: '' },
        warn() {},
        findRelation: refuse,
        findFiles: refuse,
        enter: refuse,
        relationNames: refuse,
      },
    );
    values.set(name, isConstant(expression) ? builtInFunctions.evaluate(expression) : refuse());
  }
  return values;
}
