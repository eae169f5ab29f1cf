// Functions that make rows, such as `explode`.
import { fail, type Origin } from '../../errors.js';
import { type Attribute, type Call, newAttribute } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { LateralView } from '../../plan/unresolved.js';
import type { Name, UnresolvedCall, UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';
import { applyFunction, functionName, signatureOf } from '../expressions/calls.js';
import { refuseAggregates, refuseWindows } from '../expressions/placement.js';
import { type Site, siteOf } from '../expressions/site.js';
import { type Scope, sealed } from '../scope.js';
import { findRoutine } from '../expressions/routines.js';
import type { AnalysisContext } from '../context.js';

export interface Generator {
  readonly call: Call;
  /** Whether an input row for which it makes nothing gives a row of nulls. */
  readonly outer: boolean;
}

export function isGeneratorCall(node: UnresolvedExpression, context: AnalysisContext): node is UnresolvedCall {
  return (
    node.kind === 'call' &&
    (findRoutine(node, context) ?? context.functions.lookup(functionName(node)))?.kind === 'generator'
  );
}

export function resolveGenerator(node: UnresolvedCall, site: Site): Generator {
  const signature = signatureOf(node, site.environment.context);
  const call = signature.kind === 'generator' ? applyFunction(node, signature, site) : undefined;
  if (call?.kind !== 'call') {
    const reason = `${functionName(node)} does not make rows. Use a generator here, such as explode.`;
    fail('UNSUPPORTED_GENERATOR.NOT_GENERATOR', reason, node.origin);
  }
  return { call, outer: signature.outer ?? false };
}

/** A generator outside a select list, whose arguments work on one row at a time. */
export function resolveRowGenerator(node: UnresolvedCall, site: Site, place: string): Generator {
  const generator = resolveGenerator(node, site);
  refuseWindows(generator.call, place);
  refuseAggregates(generator.call, place);
  return generator;
}

export function generatedColumns({ call, outer }: Generator, names: Name = [], origin?: Origin): Attribute[] {
  const fields = call.type.kind === 'struct' ? call.type.fields : [];
  if (names.length > 0 && names.length !== fields.length) {
    const reason = `${displayOf(call)} gives ${fields.length} columns, but AS names ${names.length}.`;
    fail('UDTF_ALIAS_NUMBER_MISMATCH', reason, origin);
  }
  return fields.map(({ name, type, nullable }, at) => newAttribute(names[at] ?? name, type, nullable || outer));
}

export function generate(child: LogicalPlan, { call, outer }: Generator, generated: readonly Attribute[]): LogicalPlan {
  return { kind: 'generate', child, generator: call, generated, outer };
}

export function resolveLateralView(node: LateralView, input: Scope, environment: Environment): Scope {
  const { call, outer } = resolveRowGenerator(node.generator, siteOf(input, environment), 'LATERAL VIEW');
  const generator = { call, outer: outer || node.outer };
  const generated = generatedColumns(generator, node.columns, node.origin);
  const qualifier = node.alias === undefined ? [] : [node.alias];
  const columns = [...input.columns, ...generated.map((attribute) => ({ attribute, qualifier }))];
  return { ...sealed(input), plan: generate(input.plan, generator, generated), columns };
}
