import { bindCase } from '../../../compiler/analyzer/bind-conditions.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { commonTypeWithoutStrings } from '../../../compiler/types/coercion.js';
import { BOOLEAN, DOUBLE, FLOAT, INT, typeSql } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { comparatorFor } from '../../support/ordering.js';
import { castToAccepted, typeOfFirst } from '../arguments.js';
import { scalar, type Example, type ScalarRecord } from '../record.js';
import { NULL_ON_ERROR } from './null-on-error.js';
import { readingOnce, WITH_VALUE } from './read-once.js';

const ZERO = literal(0, INT);

function choose(when: Expression, then: Expression, otherwise: Expression, context: BindContext): Expression {
  return bindCase([{ when, then }], otherwise, context);
}

function firstPresent(candidates: readonly Expression[], context: BindContext): Expression {
  const args = context.unify(candidates);
  return { kind: 'coalesce', args, type: args[0].type, nullable: args.every((arg) => arg.nullable) };
}

function nullIfEqual(input: Expression, other: Expression, context: BindContext): Expression {
  return readingOnce(input, context, (value) =>
    choose(context.call('=', value, other), literal(null, value.type), value, context),
  );
}

function extreme(name: string, direction: 1 | -1, example: Example): ScalarRecord {
  return scalar(name, {
    summary: `The ${name} of the values that are not NULL.`,
    example,
    parameters: ['orderable', { accepts: 'orderable', repeats: true }],
    coerce: (args, context) => {
      const types = args.map(({ type }) => type);
      const type = commonTypeWithoutStrings(types, context.settings);
      if (!type)
        return context.mismatch(`The arguments of ${name} have no common type: ${types.map(typeSql).join(', ')}.`);
      return args.map((arg) => context.cast(arg, type));
    },
    returns: typeOfFirst,
    nulls: 'handle',
    nullable: (args) => args.every((arg) => arg.nullable),
    prepare: ({ type }) => {
      const compare = comparatorFor(type);
      return (...values: Value[]) => {
        let best: Value = null;
        for (const value of values)
          if (value !== null && (best === null || direction * compare(value, best) > 0)) best = value;
        return best;
      };
    },
  });
}

export const CONDITIONAL_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('if', {
    summary: 'The second argument if the first is true, and else the third.',
    example: ["if(3 > 4, 'more', 'less')", 'less'],
    parameters: ['any', 'any', 'any'],
    display: (names) => `(IF(${names.join(', ')}))`,
    rewrite: ([when, then, otherwise], context) =>
      choose(when.type.kind === 'null' ? context.cast(when, BOOLEAN) : when, then, otherwise, context),
  }),
  scalar('when', {
    summary: 'CASE as a function: pairs of a condition and a result, and perhaps a last result for the other rows.',
    example: ["when(3 > 4, 'more', 3 < 4, 'less', 'same')", 'less'],
    parameters: ['any', { accepts: 'any', repeats: true }],
    display: () => undefined,
    rewrite: (args, context) => {
      const branches = Array.from({ length: args.length >> 1 }, (_, at) => ({
        when: args[2 * at],
        then: args[2 * at + 1],
      }));
      return bindCase(branches, args[2 * branches.length], context);
    },
  }),
  scalar('coalesce', {
    summary: 'The first argument that is not NULL. Those after it are not computed.',
    example: ['coalesce(NULL, 8, 1 / 0)', '8.0'],
    parameters: [{ accepts: 'any', repeats: true }],
    rewrite: firstPresent,
  }),
  scalar('nvl', {
    summary: 'The first argument, or the second if the first is NULL.',
    example: ["nvl(NULL, 'none')", 'none'],
    aliases: ['ifnull'],
    parameters: ['any', 'any'],
    rewrite: firstPresent,
  }),
  scalar('nvl2', {
    summary: 'The second argument if the first is present, and the third if it is NULL.',
    example: ["nvl2(0, 'given', 'missing')", 'given'],
    parameters: ['any', 'any', 'any'],
    rewrite: ([value, present, absent], context) => choose(context.call('isnotnull', value), present, absent, context),
  }),
  scalar('nullif', {
    summary: 'NULL if the two arguments are equal, and else the first.',
    example: ["nullif('n/a', 'n/a')", 'NULL'],
    parameters: ['any', 'any'],
    rewrite: ([value, other], context) => nullIfEqual(value, other, context),
  }),
  scalar('nullifzero', {
    summary: 'NULL for zero, and any other value as it is.',
    example: ['nullifzero(0.0)', 'NULL'],
    parameters: ['any'],
    rewrite: ([value], context) => nullIfEqual(value, ZERO, context),
  }),
  scalar('zeroifnull', {
    summary: 'Zero for NULL, and any other value as it is.',
    example: ['zeroifnull(double(NULL))', '0.0'],
    parameters: ['any'],
    rewrite: ([value], context) => firstPresent([value, ZERO], context),
  }),
  scalar('nanvl', {
    summary: 'The first argument, or the second if the first is NaN.',
    example: ['nanvl(sqrt(-1), 0)', '0.0'],
    parameters: [[DOUBLE, FLOAT], 'any'],
    coerce: ([first, second], context) => {
      const staysFloat = first.type.kind === 'float' && (second.type.kind === 'float' || second.type.kind === 'null');
      return [first, second].map((arg) => castToAccepted(arg, staysFloat ? FLOAT : DOUBLE, context));
    },
    rewrite: ([input, fallback], context) =>
      readingOnce(input, context, (value) => choose(context.call('isnan', value), fallback, value, context)),
  }),
  extreme('least', -1, ['least(4, NULL, 2.5)', '2.5']),
  extreme('greatest', 1, ["greatest('pear', 'plum', NULL)", 'plum']),
  WITH_VALUE,
  NULL_ON_ERROR,
];
