import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { BINARY, STRING } from '../../../compiler/types/data-type.js';
import { BYTES, CHARACTERS, type Units } from '../../support/text/characters.js';
import { castToAccepted } from '../arguments.js';
import type { CallSite } from '../record.js';

export const STRING_OR_BINARY = [STRING, BINARY];

export const isBinary = ({ type }: Expression): boolean => type.kind === 'binary';

export function unitsOf(site: CallSite): Units {
  return site.argumentTypes[0].kind === 'binary' ? BYTES : CHARACTERS;
}

/** Binary arguments stay so only if all are. Otherwise all become strings. */
export function allBinaryOrAllStrings(args: readonly Expression[], context: BindContext): readonly Expression[] {
  return args.every(isBinary) ? args : args.map((arg) => castToAccepted(arg, STRING, context));
}
