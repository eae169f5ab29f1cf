// ExecutePlan: the responses to a relation or a command.
import { abortable, allRows } from '../../../api/session/actions.js';
import { literalToProto } from '../../protocol/literals.js';
import type * as proto from '../../protocol/messages.js';
import type { ResponseBody } from '../execution.js';
import { Translation } from '../plans/translation.js';
import type { ConnectSession } from '../session.js';
import { resultOf } from './answers.js';
import { prepareCommand } from './commands.js';
import { operationOf } from './plan.js';
import { rowResponses } from './rows.js';

export async function* executePlan(
  request: proto.ExecutePlanRequest,
  session: ConnectSession,
  signal: AbortSignal,
): AsyncGenerator<ResponseBody, void> {
  const operation = await operationOf(request.plan, session.limits);
  const translation = new Translation(session, signal);
  const options = request.requestOptions.map(({ requestOption }) => requestOption);
  // Clients confirm each response with a call of its own, so as few as possible are sent.
  const last: ResponseBody = options.some((option) => option.case === 'reattachOptions' && option.value.reattachable)
    ? { responseType: { case: 'resultComplete', value: {} } }
    : {};
  if (operation.case === 'command') {
    const command = prepareCommand(operation.value, translation);
    // A write may change what it observes.
    last.observedMetrics = command.readsRows ? await observe(translation) : [];
    const responseType = await command.run();
    if (responseType) yield { responseType };
  } else {
    const result = await abortable(resultOf(operation.value, translation), signal);
    const chunking = options.find((option) => option.case === 'resultChunkingOptions')?.value;
    yield* rowResponses(result, session.spark.state.settings, chunking, signal);
    last.observedMetrics = await observe(translation);
  }
  if (last.responseType || last.observedMetrics.length > 0) yield last;
}

/** The metrics of each `observe` in the plan, by a query of their own. */
async function observe({ observations, signal }: Translation): Promise<NonNullable<ResponseBody['observedMetrics']>> {
  const metrics = [];
  for (const [name, { planId, query }] of observations) {
    const result = await query.result();
    for (const row of await allRows(result, { signal })) {
      const values = row.map((value, position) => literalToProto(value, result.fields[position].type));
      metrics.push({ name, planId, keys: result.fields.map((field) => field.name), values });
    }
  }
  return metrics;
}
