// Parameter markers. One that is open, as in a compiled query, has the type VOID until its place gives it one.
import { fail } from '../../errors.js';
import { type Expression, literal } from '../../plan/expression.js';
import type { FunctionSignature } from '../../plan/signature.js';
import type { ParameterMarker } from '../../plan/unresolved-expression.js';
import { type DataType, INT, NULL } from '../../types/data-type.js';
import { parameterDetails } from '../bind-arguments.js';
import { withoutLengthLimits } from '../bind-cast.js';
import type { Environment } from '../environment.js';
import { ONE_ROW } from '../scope.js';
import { resolve } from './resolve.js';
import { siteOf } from './site.js';

export function resolveParameter({ name, positional, origin }: ParameterMarker, environment: Environment): Expression {
  const { context, parameterTypes } = environment;
  if (context.parameters === 'open') {
    const given = context.parameterTypes?.get(name);
    if (given?.kind === 'null') return { ...literal(null, NULL), origin };
    if (given) return { kind: 'parameter', name, type: given, nullable: false, origin };
    return { kind: 'parameter', name, type: parameterTypes.get(name) ?? NULL, nullable: true, origin };
  }
  const value = context.parameters?.get(name);
  if (!value) {
    const marker = positional ? `? number ${Number(name) + 1}` : `:${name}`;
    fail('UNBOUND_SQL_PARAMETER', `The parameter ${marker} has no value. Pass one along with the SQL text.`, origin);
  }
  return { ...resolve(value, siteOf(ONE_ROW, { ...environment, outer: undefined })), origin };
}

function lacksType(operand: Expression): boolean {
  return operand.kind === 'parameter' && operand.type.kind === 'null';
}

/** Any other expression is returned as it is. */
export function typeParameter(operand: Expression, type: DataType | undefined, environment: Environment): Expression {
  if (operand.kind !== 'parameter' || !lacksType(operand)) return operand;
  const known = environment.parameterTypes.get(operand.name) ?? (type && withoutLengthLimits(type));
  if (!known) {
    const reason = 'Nothing beside this parameter tells its type. Give it one with CAST(... AS type).';
    fail('UNBOUND_SQL_PARAMETER', reason, operand.origin);
  }
  environment.parameterTypes.set(operand.name, known);
  return { ...operand, type: known };
}

export function typeParametersByNeighbour(operands: readonly Expression[], environment: Environment): Expression[] {
  const type = neighbourType(operands);
  return operands.map((operand) => typeParameter(operand, type, environment));
}

/** A parameter takes the type that the function declares for it, or else the type of the nearest other argument. */
export function typeArguments(
  { name, parameters }: FunctionSignature,
  args: readonly Expression[],
  environment: Environment,
): readonly Expression[] {
  if (!args.some(lacksType)) return args;
  return args.map((arg, position) => {
    const spec = parameters[position] ?? parameters.at(-1);
    const accepted = spec && [parameterDetails(spec).accepts].flat()[0];
    const neighbour = neighbourType(name === 'between' ? args : [...args.slice(0, position).reverse(), ...args]);
    const countsDays = (name === '+' || name === '-') && neighbour?.kind === 'date';
    return typeParameter(arg, typeof accepted === 'object' ? accepted : countsDays ? INT : neighbour, environment);
  });
}

function neighbourType(operands: readonly Expression[]): DataType | undefined {
  return operands.find(({ type }) => type.kind !== 'null')?.type;
}
