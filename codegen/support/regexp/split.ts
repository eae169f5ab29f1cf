import { JavaPattern } from './pattern.js';

/** Cuts a text into at most `limit` pieces if that is positive. The last then holds the rest. */
type Splitter = (text: string, limit: number) => string[];

/** The text that a pattern matches, if it can match no other. */
export function plainTextOf(pattern: string): string | undefined {
  return /^(?:[^\\^$.|?*+()[{]|\\[^\p{L}\d])+$/u.test(pattern) ? pattern.replace(/\\(.)/gs, '$1') : undefined;
}

export function splitterFor(pattern: string): Splitter {
  if (pattern === '') return (text, limit) => (text === '' ? [''] : limited([...text], limit, ''));
  const separator = plainTextOf(pattern);
  if (separator !== undefined) return (text, limit) => limited(text.split(separator), limit, separator);
  const compiled = new JavaPattern(pattern);
  return (text, limit) => compiled.split(text, limit);
}

function limited(pieces: string[], limit: number, separator: string): string[] {
  if (limit > 0 && pieces.length > limit) pieces.push(pieces.splice(limit - 1).join(separator));
  return pieces;
}
