// ESCAPED BY: a character that takes the meaning from the one after it.

const CONTROLS: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r' };

/** Cuts at each delimiter that is not escaped. The pieces keep their escapes. */
export function splitEscaped(text: string, delimiter: string, escape: string | undefined): string[] {
  if (escape === undefined || !text.includes(escape)) return text.split(delimiter);
  const pieces: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === delimiter) {
      pieces.push(text.slice(start, index));
      start = index + 1;
    } else if (text[index] === escape) index++;
  }
  return [...pieces, text.slice(start)];
}

export function withoutEscapes(text: string, escape: string): string {
  if (!text.includes(escape)) return text;
  let plain = '';
  for (let index = 0; index < text.length; index++) {
    const isEscaped = text[index] === escape && index + 1 < text.length;
    plain += isEscaped ? (CONTROLS[text[++index]] ?? text[index]) : text[index];
  }
  return plain;
}

export function withEscapes(text: string, delimiters: readonly string[], escape: string): string {
  let escaped = '';
  for (const character of text) {
    if (character === '\n' || character === '\r') escaped += escape + (character === '\n' ? 'n' : 'r');
    else escaped += character === escape || delimiters.includes(character) ? escape + character : character;
  }
  return escaped;
}
