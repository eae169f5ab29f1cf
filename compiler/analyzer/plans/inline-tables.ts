import { fail, FiresteelError } from '../../errors.js';
import { type Attribute, type Expression, literal, newAttribute } from '../../plan/expression.js';
import { isConstant, replaceExpressions } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import type { InlineTable } from '../../plan/unresolved.js';
import { commonTypeWithoutStrings } from '../../types/coercion.js';
import { typeSql } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { bindCast } from '../bind-cast.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';
import { findExpression } from '../expressions/deep-walk.js';
import { typeParametersByNeighbour } from '../expressions/parameters.js';
import { resolveOperand } from '../expressions/resolve.js';
import { siteOf } from '../expressions/site.js';
import { quoteName } from '../names.js';
import { ONE_ROW, type Scope, scopeOf } from '../scope.js';

export function resolveInlineTable(node: InlineTable, environment: Environment): Scope {
  const { context } = environment;
  const site = siteOf(ONE_ROW, environment);
  const rows = node.rows.map((row) => row.map((cell) => resolveOperand(cell, site)));
  const names = node.columns ?? rows[0].map((_, position) => `col${position + 1}`);
  rows.forEach((row, position) => {
    if (row.length === names.length) return;
    const reason = `Row ${position + 1} of VALUES has ${row.length} values, but the table has ${names.length} columns.`;
    fail('INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', reason, row[0]?.origin ?? node.origin);
  });
  const columns = names.map((name, position) => {
    const cells = typeParametersByNeighbour(
      rows.map((row) => row[position]),
      environment,
    );
    return unifyColumn(name, cells, context);
  });
  const output = columns.map(({ attribute }) => attribute);
  const cells = rows.map((_, row) => columns.map((column) => column.cells[row]));
  if (!cells.every((row) => row.every(isConstant))) {
    return scopeOf({ kind: 'expand', child: ONE_ROW.plan, output, projections: cells });
  }
  return scopeOf({ kind: 'local', output, rows: cells.map((row) => row.map((cell) => evaluateCell(cell, context))) });
}

function unifyColumn(
  name: string,
  written: readonly Expression[],
  context: CompileContext,
): { attribute: Attribute; cells: Expression[] } {
  const variable = written.find((cell) => !isFixed(cell));
  if (variable) {
    if (findExpression(variable, ({ kind }) => kind === 'subquery')) {
      const reason = 'VALUES takes no subquery. Use SELECT for such a row.';
      fail('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.SCALAR_SUBQUERY_IN_VALUES', reason, variable.origin);
    }
    const reason = `VALUES takes only constants, and ${displayOf(variable)} is not one. Use SELECT for such a row.`;
    fail('INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE', reason, variable.origin);
  }
  const types = [...new Set(written.map((cell) => cell.type))];
  // Spark follows the older rules here in both modes, so an INT and a FLOAT make a FLOAT.
  const type = commonTypeWithoutStrings(types, { ...context.settings, ansi: false });
  if (!type) {
    const found = [...new Set(types.map(typeSql))].join(', ');
    const reason = `Column ${quoteName(name)} of VALUES has no common type: it holds ${found}. Cast them to one.`;
    fail('INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE', reason);
  }
  const cells = written.map((cell) => (cell.type === type ? cell : bindCast(cell, type, 'implicit', context)));
  return {
    attribute: newAttribute(
      name,
      type,
      cells.some((cell) => cell.nullable),
    ),
    cells,
  };
}

/** A constant, but for open parameters. */
function isFixed(cell: Expression): boolean {
  return isConstant(
    replaceExpressions(cell, (node) => (node.kind === 'parameter' ? literal(null, node.type) : undefined)),
  );
}

function evaluateCell(cell: Expression, context: CompileContext): Value {
  if (cell.kind === 'literal') return cell.value;
  try {
    return context.functions.evaluate(cell);
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    const reason = `${displayOf(cell)} cannot be computed. ${error.reason}`;
    const errorClass = 'INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION';
    throw new FiresteelError(errorClass, reason, cell.origin, { cause: error });
  }
}
