import type { Attribute } from '../compiler/plan/expression.js';
import type { FusedOperator } from '../compiler/planner/physical.js';
import type { Pipeline } from '../compiler/planner/stage.js';
import { callSiteOf, type CompiledCode } from './bindings.js';
import type { Block } from './emit/block.js';
import { js } from './emit/template.js';
import { Unit } from './emit/unit.js';
import { cellLoader } from './expressions/columns.js';
import { skipUnless } from './expressions/conditional.js';
import { type Loader, Row } from './expressions/row.js';
import type { CallSite } from './functions/record.js';
import { layOutStates } from './layout/accumulator.js';
import { aggregateSink } from './operators/aggregate.js';
import { type Consumer, INPUT_ROW, type Sink } from './operators/consumer.js';
import { emitJoin } from './operators/join.js';
import { batchSink, selectionSink } from './operators/output.js';
import { emitExpand, emitGenerate, emitProject } from './operators/streaming.js';
import { foreseeableProbes } from './probes.js';
import { type KeySources, keySourcesOf } from './operators/key-sources.js';

/** Fuses a pipeline into one function: a loop over a batch's rows, with each operator's code inside the one before. */
export function generatePipeline(pipeline: Pipeline): CompiledCode {
  const { input, knowsNulls, operators, sink: target } = pipeline;
  const unit = new Unit();
  const accumulators = target.kind === 'aggregate' ? target.grouping.calls.map(({ call }) => callSiteOf(call)) : [];
  const keySources = keySourcesOf(pipeline);
  const keyInputs = keySources.inputs;
  const sink = sinkFor(unit, pipeline, accumulators, keySources);
  const consume = operators.reduceRight<Consumer>(
    (next, operator) => (block, row) => emitOperator(block, row, operator, pipeline, next),
    sink.consume,
  );

  const loaderAt = (column: Attribute, position: number): Loader =>
    cellLoader(unit, column, js`columns[${position}]`, INPUT_ROW, !knowsNulls || column.nullable);
  const body = unit.top.inner();
  consume(body, new Row(input.map((column, position) => [column.id, loaderAt(column, position)])));
  emitLoop(unit.top, body, operators.length === 0 && sink.isStraight === true);
  sink.finish?.(unit.top);
  unit.top.add`return true;`;

  const { bindings } = unit;
  const parameters = bindings.flatMap((binding) => (binding.kind === 'parameter' ? [binding.name] : []));
  const probes = foreseeableProbes(pipeline, bindings);
  return {
    pipelineId: pipeline.id,
    source: unit.print('pipeline'),
    bindings,
    parameters,
    accumulators,
    keyInputs,
    keyParts: keySources.parts.map((part) => part.keys),
    keysAreInputs: keySources.areKeys,
    probes,
  };
}

/** V8 checks each array once a turn, which takes longer than a short body does, so that is repeated within a turn. */
function emitLoop(top: Block, body: Block, isShort: boolean): void {
  if (!isShort) return top.add`for (let row = start | 0; row < end; row++) { ${body} }`;
  top.add`
    let row = start | 0;
    for (; row + 3 < end; row++) { { ${body} } row++; { ${body} } row++; { ${body} } row++; { ${body} } }
    for (; row < end; row++) { ${body} }`;
}

function sinkFor(unit: Unit, { sink }: Pipeline, accumulators: readonly CallSite[], keySources: KeySources): Sink {
  switch (sink.kind) {
    case 'batch':
      return batchSink(unit, sink.output);
    case 'selection':
      return selectionSink(unit, sink.condition);
    case 'aggregate':
      return aggregateSink(unit, sink.grouping, layOutStates(accumulators), keySources);
  }
}

function emitOperator(block: Block, row: Row, operator: FusedOperator, pipeline: Pipeline, next: Consumer): void {
  switch (operator.kind) {
    case 'filter':
      skipUnless(block, row, operator.condition);
      return next(block, row);
    case 'project':
      return emitProject(block, row, operator, next);
    case 'expand':
      return emitExpand(block, row, operator, next);
    case 'generate':
      return emitGenerate(block, row, operator, next);
    case 'join':
      return emitJoin(block, row, operator, pipeline, next);
  }
}
