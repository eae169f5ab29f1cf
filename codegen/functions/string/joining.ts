import { bindCase } from '../../../compiler/analyzer/bind-conditions.js';
import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { booleanSetting } from '../../../compiler/settings.js';
import { arrayType, type DataType, INT, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { SliceBuffer } from '../../support/utf8.js';
import { ANY_ARGUMENTS, firstIsNullable } from '../arguments.js';
import { readingOnce } from '../general/read-once.js';
import { type CallSite, scalar } from '../record.js';
import { allBinaryOrAllStrings } from './shared.js';

/** `setting` names the switch that makes strings even of binaries alone. */
function joinable(args: readonly Expression[], setting: string, context: BindContext): readonly Expression[] {
  const alike = allBinaryOrAllStrings(args, context);
  return booleanSetting(context.settings, setting, false) ? alike.map((arg) => context.cast(arg, STRING)) : alike;
}

function prepareConcatBytes() {
  const result = new SliceBuffer();
  return (...parts: (Uint8Array | number)[]) => {
    result.clear();
    for (let at = 0; at < parts.length; at += 3) {
      result.append(parts[at] as Uint8Array, parts[at + 1] as number, parts[at + 2] as number);
    }
    return result;
  };
}

function concatType(args: readonly Expression[]): DataType {
  const type = args[0]?.type ?? STRING;
  if (type.kind !== 'array') return type;
  return arrayType(
    type.element,
    args.some((arg) => arg.type.kind === 'array' && arg.type.containsNull),
  );
}

function prepareConcatWithSeparator({ argumentTypes }: CallSite) {
  const result = new SliceBuffer();
  const partIsArray = argumentTypes.slice(1).map(({ kind }) => kind === 'array');
  return (separator: Uint8Array | null, start: number, end: number, ...parts: Value[]) => {
    if (separator === null) return null;
    result.clear();
    let at = 0;
    for (const isArray of partIsArray) {
      const part = parts[at];
      if (isArray) {
        for (const item of (part ?? []) as (string | null)[]) {
          if (item !== null) result.append(separator, start, end).appendText(item);
        }
      } else if (part !== null) {
        result
          .append(separator, start, end)
          .append(part as Uint8Array, parts[at + 1] as number, parts[at + 2] as number);
      }
      at += isArray ? 1 : 3;
    }
    // Every item got a separator before it, and the result begins after the first.
    result.start = Math.min(end - start, result.end);
    return result;
  };
}

/** A CASE, so that only the choice that is picked is computed. */
function choose([given, ...choices]: readonly Expression[], context: BindContext): Expression {
  return readingOnce(given, context, (position) => {
    const branches = choices.map((then, at) => ({ when: context.call('=', position, literal(at + 1, INT)), then }));
    const { type } = choices[0];
    const otherwise = context.settings.ansi
      ? context.cast(context.call('refuse_choice', position, literal(choices.length, INT)), type)
      : literal(null, type);
    return bindCase(branches, otherwise, context);
  });
}

export const JOINING_FUNCTIONS = [
  scalar('concat', {
    summary: 'Joins strings, binaries or arrays end to end. The operator `||` does the same.',
    example: ["concat('fire', 'steel')", 'firesteel'],
    parameters: [ANY_ARGUMENTS],
    coerce: (args, context) =>
      args.length > 0 && args.every(({ type }) => type.kind === 'array')
        ? context.unify(args)
        : joinable(args, 'spark.sql.function.concatBinaryAsString', context),
    returns: concatType,
    strings: 'bytes',
    prepare: ({ type }) => (type.kind === 'array' ? (...arrays: Value[][]) => arrays.flat() : prepareConcatBytes()),
  }),
  scalar('concat_ws', {
    summary: 'Joins strings and arrays of strings with the separator that comes first. Nulls are skipped.',
    example: ["concat_ws('-', 'oak', NULL, array('elm', 'ash'))", 'oak-elm-ash'],
    parameters: [STRING, { accepts: [STRING, arrayType(STRING)], optional: true, repeats: true }],
    returns: STRING,
    nulls: 'handle',
    nullable: firstIsNullable,
    strings: 'bytes',
    prepare: prepareConcatWithSeparator,
  }),
  scalar('elt', {
    summary: 'The argument that the first one picks, counted from 1 after it.',
    example: ["elt(2, 'oak', 'elm')", 'elm'],
    parameters: [INT, { accepts: 'any', repeats: true }],
    coerce: ([position, ...choices], context) => [
      position,
      ...joinable(choices, 'spark.sql.function.eltOutputAsString', context),
    ],
    rewrite: choose,
  }),
  scalar('refuse_choice', {
    internal: true,
    summary: 'Fails for a position that `elt` has no choice for.',
    parameters: [INT, INT],
    returns: STRING,
    nulls: 'propagateOrNull',
    call: (position: number, count: number) =>
      fail('INVALID_ARRAY_INDEX', `elt has choices 1 to ${count}, and was asked for ${position}.`),
  }),
];
