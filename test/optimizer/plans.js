// Optimizes queries on tables that exist only as schemas and statistics.
import { builtInFunctions } from '../../dist/codegen/evaluate.js';
import { analyze } from '../../dist/compiler/analyzer/index.js';
import { optimize } from '../../dist/compiler/optimizer/index.js';
import { parseSchema, parseStatement } from '../../dist/compiler/parser/index.js';
import { printLogicalPlan } from '../../dist/compiler/plan/print-logical.js';
import { settingsOf } from '../../dist/compiler/settings.js';

const range = (max, nullCount) => ({ min: 1, max, nullCount });

function table(name, ddl, rowCount, columns) {
  const schema = parseSchema(ddl, settingsOf(new Map()));
  const statistics = { rowCount, sizeInBytes: rowCount * 50, columns };
  return [name, { format: 'test', name, schema, statistics, prunesNestedFields: true }];
}

const TABLES = new Map([
  table('sales', 'id INT, item INT, shop INT, amount INT, note STRING', 1_000_000, [
    range(1_000_000, 0),
    range(1000),
    range(20),
    range(100),
  ]),
  table('items', 'id INT, name STRING, price INT, size STRUCT<width: INT, height: INT>', 1000, [
    range(1000, 0),
    undefined,
    range(500),
  ]),
  table('shops', 'id INT, city STRING', 20, [range(20, 0)]),
]);

export function contextWith(values = {}) {
  const warnings = [];
  return {
    settings: settingsOf(new Map(Object.entries({ 'spark.sql.planChangeValidation': 'true', ...values }))),
    functions: builtInFunctions,
    session: { now: () => 0, currentDatabase: 'default', user: 'test' },
    warnings,
    warn: (message) => warnings.push(message),
    findRelation: ({ name }) => (TABLES.has(name[0]) ? { kind: 'table', name, table: TABLES.get(name[0]) } : undefined),
    relationNames: () => [...TABLES.keys()],
  };
}

export function analyzed(sql, context = contextWith()) {
  return analyze(parseStatement(sql, context.settings).plan, context).plan;
}

export function optimized(sql, context = contextWith()) {
  return optimize(analyzed(sql, context), context);
}

/** One line, with ` / ` between the nodes from the top down, and ids renumbered from 1 if `keepsIds`. */
export function outline(plan, keepsIds = false) {
  const ids = new Map();
  const renumber = (id) => (keepsIds ? `#${ids.get(id) ?? ids.set(id, ids.size + 1).size}` : '');
  return printLogicalPlan(plan)
    .replace(/#\d+/g, renumber)
    .replace(/((?:WithCTE|CTERelationRef) \w+,|UnionLoop) \d+/g, '$1')
    .replace(/\n[ :+-]*/g, ' / ');
}
