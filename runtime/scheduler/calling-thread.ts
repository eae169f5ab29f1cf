// Tasks that must run on the calling thread, and those that must not.
import { setImmediate } from 'node:timers/promises';
import type { CompiledCode } from '../../codegen/bindings.js';
import { mayStall } from '../../codegen/stalling.js';
import { obstacleOf, type UserFunction } from '../../compiler/plan/user-function.js';
import type { Step } from '../../compiler/planner/stage.js';
import { scansOf, type Task } from './task.js';

const TURN_MILLISECONDS = 10;

export function needsCallingThread(task: Task): boolean {
  if (task.kind !== 'chain') return false;
  if (scansOf(task).some(({ splits }) => splits.some(({ reader }) => reader === 'custom'))) return true;
  return task.steps.flatMap(userFunctionsOf).some(obstacleOf);
}

/** Only on a worker can such a task be cancelled. */
export function mayStallThread(task: Task): boolean {
  if (task.kind !== 'chain') return false;
  const filters = scansOf(task).flatMap(({ shape }) => shape.filters);
  return [...filters, ...task.steps].some(
    (part) =>
      'code' in part && part.code.bindings.some((binding) => binding.kind === 'function' && mayStall(binding.site)),
  );
}

function userFunctionsOf(step: Step<CompiledCode>): (UserFunction | undefined)[] {
  if (step.kind === 'window') return step.functions.map((call) => call.function.user);
  if (!('code' in step)) return [];
  const sites = step.code.bindings.flatMap((binding) => (binding.kind === 'userFunction' ? binding.site : []));
  return [...sites, ...step.code.accumulators].map(({ user }) => user);
}

/** The result is awaited between batches, and now and then lets the event loop run. */
export function takingTurns(): () => Promise<void> {
  let turnStarted = performance.now();
  return async () => {
    if (performance.now() - turnStarted < TURN_MILLISECONDS) return;
    await setImmediate();
    turnStarted = performance.now();
  };
}
