// SQL text as a tree that says what the shrinker may do with each piece. A leaf is a string.

/** A template tag that joins pieces. */
export function sql(texts, ...pieces) {
  return { parts: texts.flatMap((text, index) => (index < pieces.length ? [text, pieces[index]] : [text])) };
}

/** A piece that may give way to one of the same type inside it. */
export function typed(type, piece) {
  return { type, parts: [piece] };
}

/** A piece that may be left out. */
export function optional(piece) {
  return { isOptional: true, parts: [piece] };
}

/** Pieces of which all but one may be left out. */
export function list(parts, separator = ', ') {
  return { separator, parts };
}

/** Pieces that must all stay. */
export function joined(parts, separator = ', ') {
  return { parts: parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part])) };
}

export function print(piece) {
  return typeof piece === 'object' ? piece.parts.map(print).join(piece.separator ?? '') : String(piece);
}

export function* descendants(piece) {
  if (typeof piece !== 'object') return;
  yield piece;
  for (const part of piece.parts) yield* descendants(part);
}
