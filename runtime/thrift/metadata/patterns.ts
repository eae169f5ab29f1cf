const ANY_TEXT = Symbol('any text');
const ANY_CHARACTER = Symbol('any character');

type Part = string | typeof ANY_TEXT | typeof ANY_CHARACTER;

/**
 * A JDBC pattern: `%` is any text, `_` any character, and a backslash quotes. As in Hive, `*` is any text too, a bar
 * separates choices, case does not count, and no pattern or an empty one matches every name.
 */
export function nameTest(pattern: string | undefined): (name: string) => boolean {
  if (!pattern) return () => true;
  const choices: Part[][] = [[]];
  for (const [token] of pattern.toLowerCase().matchAll(/\\.|./gsu)) {
    if (token === '|') choices.push([]);
    else choices[choices.length - 1].push(partOf(token));
  }
  return (name) => choices.some((parts) => matches(parts, [...name.toLowerCase()]));
}

function partOf(token: string): Part {
  if (token === '%' || token === '*') return ANY_TEXT;
  return token === '_' ? ANY_CHARACTER : token.replace(/^\\(?=.)/s, '');
}

/** It goes back only to the latest `%`, where a regular expression could take exponential time. */
function matches(parts: readonly Part[], characters: readonly string[]): boolean {
  let next = 0;
  let retry: { next: number; at: number } | undefined;
  for (let at = 0; at < characters.length;) {
    if (parts[next] === ANY_TEXT) retry = { next: ++next, at };
    else if (parts[next] === ANY_CHARACTER || parts[next] === characters[at]) [next, at] = [next + 1, at + 1];
    else if (retry) [next, at] = [retry.next, ++retry.at];
    else return false;
  }
  return parts.slice(next).every((part) => part === ANY_TEXT);
}
