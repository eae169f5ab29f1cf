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
