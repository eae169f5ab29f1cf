/**
 * Combines sources that each match one character. JavaScript's `v` flag has these operations, but under it Node 20
 * loses the negation of a class in a repeated group. So what a single class cannot say becomes a lookahead,
 * always a negative one, since those are safe to repeat.
 */

const isPlainClass = (source: string): boolean => source.startsWith('[') && !source.startsWith('[^');

export function unionOf(sources: readonly string[]): string {
  if (sources.length === 1) return sources[0];
  if (sources.every(isPlainClass)) return `[${sources.map((source) => source.slice(1, -1)).join('')}]`;
  // A lookahead is never entered again, so overlapping sets add no backtracking.
  return complementOf(complementOf(`(?:${sources.join('|')})`));
}

export function intersectionOf([first, ...others]: readonly string[]): string {
  return others.reduce((source, other) => `(?:(?!${complementOf(other)})${source})`, first);
}

export function complementOf(source: string): string {
  return isPlainClass(source) ? `[^${source.slice(1)}` : `(?:(?!${source})[^])`;
}
