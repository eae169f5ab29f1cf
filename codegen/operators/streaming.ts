import type { Definition } from '../../compiler/plan/logical.js';
import type { ExpandExec, GenerateExec, ProjectExec } from '../../compiler/planner/physical.js';
import { arrayType } from '../../compiler/types/data-type.js';
import { isDeterministic, sameExpression } from '../../compiler/plan/expression-tree.js';
import type { Block } from '../emit/block.js';
import { any, type Code, constant, js } from '../emit/template.js';
import { emitCall } from '../expressions/call.js';
import { emitExpression } from '../expressions/emit.js';
import { Operand } from '../expressions/operand.js';
import { Result } from '../expressions/result.js';
import { type Loader, Row } from '../expressions/row.js';
import { layoutOf } from '../layout/column.js';
import type { Consumer } from './consumer.js';

export function emitProject(block: Block, row: Row, { items }: ProjectExec, next: Consumer): void {
  next(block, new Row(items.map((item) => [item.column.id, definitionLoader(block, row, item)])));
}

/** A computed column is emitted in the projection's own block, once, just before the first code that reads it. */
function definitionLoader(home: Block, row: Row, { expression }: Definition): Loader {
  if (expression.kind === 'column' || expression.kind === 'literal')
    return (block) => emitExpression(block, row, expression);
  // A random number is drawn for every row, even for one that a later filter drops.
  let operand = isDeterministic(expression) ? undefined : emitExpression(home, row, expression);
  return () => (operand ??= emitExpression(home, row, expression));
}

export function emitExpand(block: Block, row: Row, { output, projections }: ExpandExec, next: Consumer): void {
  const turn = block.unit.names.fresh('projection');
  const body = block.inner();
  const branches = projections.map(() => body.inner());
  const loaders = output.map(({ id, type, name }, position): [number, Loader] => {
    const choices = projections.map((projection) => projection[position]);
    const present = choices.filter((choice) => choice.kind !== 'literal' || choice.value !== null);
    const [first] = present;
    if (first?.kind === 'column' && present.every((choice) => sameExpression(choice, first))) {
      // A column that is itself or null is read where it lies.
      const isHidden = present.length < choices.length ? body.variable(`${name} is hidden`, constant(true)) : undefined;
      if (isHidden)
        branches.forEach((branch, index) => present.includes(choices[index]) && branch.add`${isHidden} = false;`);
      return [id, (scope) => hiddenIf(isHidden, row.load(scope, first))];
    }
    const result = new Result(body, type, name, layoutOf(type) === 'bytes');
    choices.forEach((choice, index) => {
      if (present.includes(choice)) result.assign(branches[index], emitExpression(branches[index], row, choice));
    });
    const operand = result.operand();
    return [id, () => operand];
  });
  branches.forEach((branch, index) => body.add`if (${turn} === ${index}) { ${branch} }`);
  next(body, new Row(loaders));
  block.add`for (let ${turn} = 0; ${turn} < ${projections.length}; ${turn}++) { ${body} }`;
}

function hiddenIf(isHidden: Code | undefined, operand: Operand): Operand {
  return operand.withNullTest(any(isHidden, operand.isNull));
}

export function emitGenerate(
  block: Block,
  row: Row,
  { generator, generated, outer }: GenerateExec,
  next: Consumer,
): void {
  const { unit } = block;
  const made = emitCall(block, row, generator, arrayType(generator.type));
  let rows: Code = block.constant(
    'rows',
    made.isNull ? js`${made.isNull} ? [] : ${made.value(block)}` : made.value(block),
  );
  if (outer)
    rows = js`${rows}.length > 0 ? ${rows} : ${unit.bind('row of nulls', { kind: 'value', value: [generated.map(() => null)] })}`;
  const fields = unit.names.fresh('generated');
  const body = block.inner();
  const loaders = generated.map(({ id, type, name }, position): [number, Loader] => {
    const load: Loader = (scope) =>
      scope.remember(load, () => Operand.ofNullable(scope, type, name, js`${fields}[${position}]`));
    return [id, load];
  });
  next(body, row.with(loaders));
  block.add`for (const ${fields} of ${rows}) { ${body} }`;
}
