import { type Expression, literal } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { arrayType, mapType, NULL, STRING, structField, structType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { mapBuilderFor } from '../../support/collection/map-builder.js';
import { ANY_ARGUMENTS, anyNullable, rejectArguments } from '../arguments.js';
import { scalar } from '../record.js';
import { evenItems, oddItems, ownName, requireKeyType, requirePairs } from './shared.js';

function fieldName(arg: Expression, context: BindContext): string {
  const name = arg.type.kind === 'string' && isConstant(arg) ? context.evaluate(arg) : null;
  return typeof name === 'string' ? name : rejectArguments(context, 'the name of each field must be a constant string');
}

function unifyEntries(args: readonly Expression[], context: BindContext): readonly Expression[] {
  requirePairs(args, context);
  if (args.length === 0) return args;
  const values = context.unify(oddItems(args));
  return context.unify(evenItems(args)).flatMap((key, index) => [key, values[index]]);
}

export const CONSTRUCTORS = [
  scalar('array', {
    summary: 'An array of the arguments.',
    example: ['array(3, 1.5)', '[3.0,1.5]'],
    parameters: [ANY_ARGUMENTS],
    coerce: (args, context) => (args.length === 0 ? args : context.unify(args)),
    returns: (args) => arrayType(args[0]?.type ?? NULL, anyNullable(args)),
    nulls: 'never',
    call: (...items: Value[]) => items,
  }),
  scalar('map', {
    summary: 'A map of the arguments, which are keys and values in turn.',
    example: ["map('oak', 3, 'elm', 5)", '{"elm":5,"oak":3}'],
    parameters: [ANY_ARGUMENTS],
    coerce: unifyEntries,
    returns: (args, context) =>
      mapType(requireKeyType(args[0]?.type ?? NULL, context), args[1]?.type ?? NULL, anyNullable(oddItems(args))),
    nulls: 'never',
    prepare({ settings }) {
      const build = mapBuilderFor(settings);
      return (...args: Value[]) => build(evenItems(args), oddItems(args));
    },
  }),
  scalar('named_struct', {
    summary: 'A struct of the arguments, which are names and values in turn.',
    example: ["named_struct('wood', 'oak', 'logs', 3)", '{"wood":"oak","logs":3}'],
    parameters: [ANY_ARGUMENTS],
    coerce(args, context) {
      requirePairs(args, context);
      return args;
    },
    returns: (args, context) =>
      structType(
        oddItems(args).map(({ type, nullable }, index) =>
          structField(fieldName(args[2 * index], context), type, nullable),
        ),
      ),
    nulls: 'never',
    call: (...args: Value[]) => oddItems(args),
  }),
  scalar('struct', {
    summary: 'A struct of the arguments. A column or an alias names its field, and the others are `col1` and so on.',
    example: ["struct('oak', 3)", '{"col1":"oak","col2":3}'],
    parameters: [ANY_ARGUMENTS],
    rewrite: (args, context) =>
      context.call(
        'named_struct',
        ...args.flatMap((arg, index) => [literal(ownName(arg) ?? `col${index + 1}`, STRING), arg]),
      ),
  }),
];
