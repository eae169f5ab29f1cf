import { fail } from '../../../compiler/errors.js';
import { literal } from '../../../compiler/plan/expression.js';
import { arrayType, BOOLEAN, INT, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { JavaPattern } from '../../support/regexp/pattern.js';
import { replacerFor } from '../../support/regexp/replace.js';
import { plainTextOf, splitterFor } from '../../support/regexp/split.js';
import { mayBacktrackLong } from '../../support/regexp/stalling.js';
import type { Match } from '../../support/regexp/tree.js';
import { remembering, rememberingPairs } from '../../support/remember.js';
import { constantOf, optionalInt, rejectArguments } from '../arguments.js';
import { scalar, type ScalarRecord } from '../record.js';

/** Prepares a function whose second argument is a pattern. */
function withPattern(apply: (pattern: JavaPattern, text: string, group: number) => Value) {
  return () => {
    const patternOf = remembering((source) => new JavaPattern(source));
    return (text: string, source: string, group: number) => apply(patternOf(source), text, group);
  };
}

function groupText(match: Match | null, group: number, { source, groupCount }: JavaPattern): string {
  if (match === null) return '';
  if (group >= 0 && group <= groupCount) return match[group] ?? '';
  return fail(
    'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX',
    `The regular expression '${source}' has no group ${group}. Ask for 0, the whole match, up to ${groupCount}.`,
  );
}

function prepareReplace() {
  const replacerOf = rememberingPairs((source, replacement) => replacerFor(new JavaPattern(source), replacement));
  return (text: string, source: string, replacement: string, position: number) => {
    const replace = replacerOf(source, replacement);
    if (position === 1) return replace(text);
    return position > text.length ? text : text.slice(0, position - 1) + replace(text.slice(position - 1));
  };
}

/** The second argument of each is the pattern. */
export const REGEXP_FUNCTIONS = [
  scalar('rlike', {
    aliases: ['regexp', 'regexp_like'],
    summary: 'Whether a Java regular expression matches anywhere in the text.',
    example: ["rlike('log 42', '[0-9]+$')", 'true'],
    parameters: [STRING, STRING],
    display: (names, _, { name }) => `${name.toUpperCase()}(${names.join(', ')})`,
    rewrite([text, pattern], context) {
      const needle = plainTextOf((constantOf(pattern) as string | null) ?? '');
      return needle === undefined ? undefined : context.call('contains', text, literal(needle, STRING));
    },
    returns: BOOLEAN,
    prepare: withPattern((pattern, text) => pattern.test(text)),
  }),
  scalar('regexp_extract', {
    summary: 'A group of the first match, or an empty string. Group 0 is the whole match.',
    example: ["regexp_extract('oak=3', '([a-z]+)=([0-9])', 2)", '3'],
    parameters: [STRING, STRING, optionalInt(1)],
    returns: STRING,
    prepare: withPattern((pattern, text, group) => groupText(pattern.first(text), group, pattern)),
  }),
  scalar('regexp_extract_all', {
    summary: 'A group of every match. Group 0 is the whole match.',
    example: ["regexp_extract_all('oak=3 elm=5', '([a-z]+)=')", '["oak","elm"]'],
    parameters: [STRING, STRING, optionalInt(1)],
    returns: arrayType(STRING),
    prepare: withPattern((pattern, text, group) => pattern.all(text).map((match) => groupText(match, group, pattern))),
  }),
  scalar('regexp_substr', {
    summary: 'The first match, or null if there is none or it is empty.',
    example: ["regexp_substr('log 42', '[0-9]+')", '42'],
    parameters: [STRING, STRING],
    returns: STRING,
    nulls: 'propagateOrNull',
    prepare: withPattern((pattern, text) => pattern.first(text)?.[0] || null),
  }),
  scalar('regexp_count', {
    summary: 'The number of matches.',
    example: ["regexp_count('1 log, 22 twigs', '[0-9]+')", '2'],
    parameters: [STRING, STRING],
    returns: INT,
    prepare: withPattern((pattern, text) => pattern.all(text).length),
  }),
  scalar('regexp_instr', {
    summary: 'Where the first match begins. Counts from 1, and 0 is nowhere. A third argument changes nothing.',
    example: ["regexp_instr('log 42', '[0-9]')", '5'],
    parameters: [STRING, STRING, optionalInt(0)],
    returns: INT,
    prepare: withPattern((pattern, text) => (pattern.first(text)?.index ?? -1) + 1),
  }),
  scalar('regexp_replace', {
    summary: 'Replaces every match from a position on. `$1` in the replacement is the first group.',
    example: ["regexp_replace('oak=3', '([a-z]+)=([0-9])', '$2 $1')", '3 oak'],
    parameters: [STRING, STRING, STRING, { ...optionalInt(1), constant: true }],
    coerce(args, context) {
      const position = constantOf(args[3]) as number | null;
      return position === null || position > 0 ? args : rejectArguments(context, `the position ${position} is below 1`);
    },
    returns: STRING,
    prepare: prepareReplace,
  }),
  scalar('split', {
    summary: 'Cuts the text at the matches of a regular expression, into at most so many parts if a limit is given.',
    example: ["split('oak, elm,ash', ', *')", '["oak","elm","ash"]'],
    parameters: [STRING, STRING, optionalInt(-1)],
    returns: arrayType(STRING, false),
    prepare() {
      const splitterOf = remembering(splitterFor);
      return (text: string, source: string, limit: number) => splitterOf(source)(text, limit);
    },
  }),
].map((record): ScalarRecord => ({ ...record, mayStall: ({ constants }) => mayBacktrackLong(constants[1]) }));
