import { withinTime } from '../../../codegen/stalling.js';

/** A group, or more than three repeats. */
const MAY_BACKTRACK = /\(|(?:[*+?{][^*+?{]*){4}/;

/**
 * The names that the pattern of a SHOW command matches, sorted. It is a list of regular expressions between bars,
 * in which `*` is any text. Case does not count, and a part that is no regular expression matches nothing.
 */
export function matchingNames(names: readonly string[], pattern: string | undefined): string[] {
  const tests = pattern?.trim().split('|').flatMap(compile);
  const match = (): string[] => names.filter((name) => !tests || tests.some((test) => test.test(name))).sort();
  return MAY_BACKTRACK.test(pattern ?? '') ? withinTime(match) : match();
}

function compile(part: string): RegExp[] {
  try {
    return [new RegExp(`^(?:${part.replaceAll('*', '.*')})$`, 'i')];
  } catch {
    return [];
  }
}
