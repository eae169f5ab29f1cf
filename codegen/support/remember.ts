/** Enough for a column of patterns or formats that draws on a short list. */
const CAPACITY = 64;

/** Compiles each text once while it keeps recurring. A constant argument costs one comparison a row. */
export function remembering<Compiled>(compile: (text: string) => Compiled): (text: string) => Compiled {
  const known = new Map<string, Compiled>();
  let lastText: string | undefined;
  let last: Compiled;
  return (text) => {
    if (text === lastText) return last;
    if (known.size >= CAPACITY) known.clear();
    last = known.get(text) ?? compile(text);
    known.set(text, last);
    lastText = text;
    return last;
  };
}

/** The same for two texts, such as a pattern and its replacement. */
export function rememberingPairs<Compiled>(
  compile: (first: string, second: string) => Compiled,
): (first: string, second: string) => Compiled {
  const byFirst = remembering((first) => remembering((second) => compile(first, second)));
  return (first, second) => byFirst(first)(second);
}
