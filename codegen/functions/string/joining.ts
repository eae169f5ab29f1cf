import type { Expression } from '../../../compiler/plan/expression.js';
import { arrayType, type DataType, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { SliceBuffer } from '../../support/utf8.js';
import { scalar } from '../record.js';
import { allBinaryOrAllStrings } from './shared.js';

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

export const JOINING_FUNCTIONS = [
  scalar('concat', {
    summary: 'Joins strings, binaries or arrays end to end. The operator `||` does the same.',
    example: ["concat('fire', 'steel')", 'firesteel'],
    parameters: [{ accepts: 'any', optional: true, repeats: true }],
    coerce: (args, context) =>
      args.length > 0 && args.every(({ type }) => type.kind === 'array')
        ? context.unify(args)
        : allBinaryOrAllStrings(args, context),
    returns: concatType,
    strings: 'bytes',
    prepare: ({ type }) => (type.kind === 'array' ? (...arrays: Value[][]) => arrays.flat() : prepareConcatBytes()),
  }),
];
