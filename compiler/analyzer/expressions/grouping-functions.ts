// `grouping` and `grouping_id` have no value of their own. They stay markers until their aggregate replaces them.
import { fail, type Origin } from '../../errors.js';
import type { Call, Expression } from '../../plan/expression.js';
import type { CompileContext } from '../../plan/signature.js';
import { BYTE, LONG } from '../../types/data-type.js';

export function isGroupingFunction(name: string): boolean {
  return name === 'grouping' || name === 'grouping_id';
}

export function isGroupingMarker(node: Expression): boolean {
  return node.kind === 'call' && isGroupingFunction(node.name);
}

export function groupingMarker(
  name: string,
  args: readonly Expression[],
  { settings }: CompileContext,
  origin: Origin | undefined,
): Call {
  if (name === 'grouping' && args.length !== 1) {
    fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `grouping takes 1 argument, not ${args.length}.`, origin);
  }
  const type = name === 'grouping' ? BYTE : LONG;
  // Not deterministic, so that nothing takes `grouping_id()` for a constant.
  return { kind: 'call', name, args, type, nullable: false, deterministic: false, settings, origin };
}

export function failWithoutGroupingSets(origin: Origin | undefined): never {
  const reason = 'grouping and grouping_id need a query with GROUPING SETS, ROLLUP or CUBE.';
  return fail('UNSUPPORTED_GROUPING_EXPRESSION', reason, origin);
}
