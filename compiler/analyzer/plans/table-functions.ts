import { fail } from '../../errors.js';
import { checkPartitionCount } from '../../limits.js';
import { type Expression, newAttribute } from '../../plan/expression.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { CompileContext } from '../../plan/signature.js';
import type { TableFunction } from '../../plan/unresolved.js';
import type { UnresolvedCall, UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { suggestion } from '../../suggest.js';
import { type DataType, INT, isNumeric, LONG, typeSql } from '../../types/data-type.js';
import type { Wide } from '../../types/value.js';
import { bindCast } from '../bind-cast.js';
import type { Environment } from '../environment.js';
import { functionName } from '../expressions/calls.js';
import { resolve } from '../expressions/resolve.js';
import { type Site, siteOf } from '../expressions/site.js';
import { ONE_ROW, type Scope, scopeOf, withColumnNames } from '../scope.js';
import { generate, generatedColumns, isGeneratorCall, resolveRowGenerator } from './generators.js';
import { expandTableFunction, findRoutine } from '../expressions/routines.js';

export function resolveTableFunction({ call, columns, origin }: TableFunction, environment: Environment): Scope {
  const site = siteOf(ONE_ROW, environment);
  const name = functionName(call);
  const qualifier = name !== 'range' && findRoutine(call, environment.context) ? call.name : [];
  const scope = scopeOf(name === 'range' ? resolveRange(call, site) : resolveGeneratorTable(call, site), qualifier);
  if (!columns?.length) return scope;
  if (columns.length !== scope.columns.length) {
    const reason = `${name} gives ${scope.columns.length} columns here, but its alias names ${columns.length}.`;
    fail('NUM_TABLE_VALUE_ALIASES_MISMATCH', reason, origin);
  }
  return withColumnNames(scope, columns, 'The alias', origin);
}

function resolveGeneratorTable(call: UnresolvedCall, site: Site): LogicalPlan {
  const { context } = site.environment;
  const { functions } = context;
  const routine = findRoutine(call, context);
  if (routine?.kind === 'sql') return expandTableFunction(call, routine, site);
  const name = functionName(call);
  const isGenerator = (candidate: string): boolean => functions.lookup(candidate)?.kind === 'generator';
  if (!isGeneratorCall(call as UnresolvedExpression, context)) {
    const nearest = suggestion(name, ['range', ...functions.names().filter(isGenerator)]);
    fail('UNRESOLVABLE_TABLE_VALUED_FUNCTION', `There is no table function named ${name}.${nearest}`, call.origin);
  }
  const generator = resolveRowGenerator(call, site, 'the arguments of a table function');
  return generate(ONE_ROW.plan, generator, generatedColumns(generator));
}

function resolveRange({ args, argumentNames, origin }: UnresolvedCall, site: Site): LogicalPlan {
  if (argumentNames) fail('NAMED_PARAMETERS_NOT_SUPPORTED', 'range takes its arguments by position only.', origin);
  if (args.length < 1 || args.length > 4) {
    fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `range takes 1 to 4 arguments, not ${args.length}.`, origin);
  }
  const { context } = site.environment;
  const values = args.map((arg, at) => rangeArgument(resolve(arg, site), at === 3 ? INT : LONG, context));
  const [start, end, step = 1, slices] = values.length === 1 ? [0, ...values] : values;
  if (step === 0) fail('FAILED_FUNCTION_CALL', 'The step of range must not be 0.', origin);
  if (slices !== undefined && slices < 1) fail('FAILED_FUNCTION_CALL', 'range needs at least 1 slice.', origin);
  checkPartitionCount(Number(slices ?? 1), origin);
  const output = [newAttribute('id', LONG, false)] as const;
  return { kind: 'range', output, start, end, step, slices: slices === undefined ? undefined : Number(slices) };
}

function rangeArgument(arg: Expression, type: DataType, context: CompileContext): Wide {
  const { origin } = arg;
  if (!isNumeric(arg.type) && arg.type.kind !== 'string') {
    fail('UNEXPECTED_INPUT_TYPE', `range takes whole numbers, not a value of type ${typeSql(arg.type)}.`, origin);
  }
  if (!isConstant(arg)) fail('NON_FOLDABLE_ARGUMENT', 'The arguments of range must be constants.', origin);
  const value = context.functions.evaluate(bindCast(arg, type, 'implicit', context)) as Wide | null;
  return value ?? fail('UNEXPECTED_INPUT_TYPE', 'range takes whole numbers, not NULL.', origin);
}
