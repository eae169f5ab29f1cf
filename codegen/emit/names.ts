import type { Identifier } from 'estree';
import { identifier } from './template.js';

const RESERVED_WORDS =
  'arguments await break case catch class const continue debugger default delete do else enum eval export extends ' +
  'false finally for function if implements import in instanceof interface let new null package private protected ' +
  'public return static super switch this throw true try typeof undefined var void while with yield';

const RESERVED = new Set(RESERVED_WORDS.split(' '));

const MAX_NAME_LENGTH = 32;
const USABLE_NAME = new RegExp(`^[a-z][A-Za-z0-9]{0,${MAX_NAME_LENGTH}}$`);

/** Hands out distinct variable names that recall the columns they are for. */
export class Names {
  private readonly uses = new Map<string, number>();

  constructor(taken: readonly string[]) {
    for (const name of taken) this.uses.set(name, 1);
  }

  /** A name starts in lower case, so it hides no global that templates use, such as `Math`. */
  fresh(hint: string): Identifier {
    const base = USABLE_NAME.test(hint) ? hint : inCamelCase(hint);
    const use = (this.uses.get(base) ?? Number(RESERVED.has(base))) + 1;
    this.uses.set(base, use);
    return identifier(use === 1 ? base : `${base}_${use}`);
  }
}

function inCamelCase(hint: string): string {
  const words = hint.slice(0, MAX_NAME_LENGTH * 2).match(/[A-Za-z0-9]+/g) ?? ['value'];
  const joined = words
    .map((word) => word[0].toUpperCase() + (/[a-z]/.test(word) ? word : word.toLowerCase()).slice(1))
    .join('');
  return /^\d/.test(joined) ? `column${joined}` : joined[0].toLowerCase() + joined.slice(1);
}
