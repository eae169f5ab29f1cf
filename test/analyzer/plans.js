// Builds and runs unresolved plans, as the DataFrame API and Spark Connect state them.
import { builtInFunctions } from '../../dist/codegen/evaluate.js';
import { readRows } from '../../dist/codegen/layout/read.js';
import { analyze } from '../../dist/compiler/analyzer/index.js';
import { optimize } from '../../dist/compiler/optimizer/index.js';
import { parseExpression, parseStatement } from '../../dist/compiler/parser/index.js';
import { outputOf } from '../../dist/compiler/plan/logical-tree.js';
import { settingsOf } from '../../dist/compiler/settings.js';
import { catalogString, structType } from '../../dist/compiler/types/data-type.js';
import { Engine } from '../../dist/runtime/scheduler/engine.js';
import { buildProgram } from '../../dist/runtime/scheduler/program.js';

const settings = settingsOf(new Map());

export const query = (sql) => parseStatement(sql, settings).plan;
export const expression = (text) => parseExpression(text, settings);

export function contextWith(changes = {}) {
  return {
    settings,
    functions: builtInFunctions,
    session: { now: () => 0, currentDatabase: 'default', user: 'tester' },
    warn() {},
    findRelation: () => undefined,
    relationNames: () => [],
    ...changes,
  };
}

export function analyzed(plan, changes) {
  return analyze(plan, contextWith(changes)).plan;
}

export async function run(plan) {
  const context = contextWith();
  const resolved = analyzed(plan);
  const output = outputOf(resolved);
  const types = output.map((column) => column.type);
  const engine = new Engine({ workers: 1, settings });
  const rows = [];
  try {
    for await (const batch of engine.execute(buildProgram(optimize(resolved, context), context), {})) {
      rows.push(...readRows(batch, types));
    }
  } finally {
    await engine.close();
  }
  return { schema: catalogString(structType(output)), rows };
}
