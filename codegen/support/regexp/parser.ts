import { boundarySource, caretSource, dollarSource, dotSource, finalEndSource } from './anchors.js';
import { memberSource, readClass, readEscape } from './classes.js';
import { VERTICAL_SPACE } from './properties.js';
import { codePointOf, PatternReader } from './reader.js';
import type { ParsedPattern, PatternNode } from './tree.js';

const character = (source: string): PatternNode => ({ kind: 'character', source });
const assertion = (source: string): PatternNode => ({ kind: 'assertion', source });

const NOTHING: PatternNode = { kind: 'sequence', items: [] };
const LINE_BREAK: PatternNode = {
  kind: 'choice',
  items: [{ kind: 'sequence', items: [character('\\r'), character('\\n')] }, character(`[${VERTICAL_SPACE}]`)],
};

export function parsePattern(pattern: string): ParsedPattern {
  return new PatternParser(pattern).parse();
}

class PatternParser extends PatternReader {
  private groupCount = 0;
  private readonly groupNames = new Map<string, number>();

  parse(): ParsedPattern {
    const root = this.choice();
    if (this.peek() !== '') this.reject('a ) has no ( before it');
    return { root, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private choice(): PatternNode {
    const items = [this.sequence()];
    while (this.accept('|')) items.push(this.sequence());
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  private sequence(): PatternNode {
    const items: PatternNode[] = [];
    while (!['', '|', ')'].includes(this.peek())) {
      const flags = this.take(/\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y);
      if (flags) this.changeFlags(flags[1], flags[2]);
      else items.push(this.repeated(this.atom()));
    }
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  private changeFlags(added: string, removed = ''): void {
    const unknown = /[^idmsuxUc]/.exec(added + removed);
    if (unknown) this.reject(`there is no flag ${unknown[0]}`);
    if (added.includes('c')) this.refuse('the flag c');
    const implied = (letters: string): string => letters.replace('U', 'Uu');
    this.flags = new Set([...this.flags, ...implied(added)].filter((flag) => !implied(removed).includes(flag)));
  }

  private atom(): PatternNode {
    // Java lets a count stand after nothing, and repeats that nothing.
    if (this.peek() === '{') return NOTHING;
    const next = this.next();
    switch (next) {
      case '(':
        return this.group();
      case '[':
        return character(readClass(this));
      case '\\':
        return this.escape();
      case '.':
        return character(dotSource(this));
      case '^':
        return assertion(caretSource(this));
      case '$':
        return assertion(dollarSource(this));
      case '*':
      case '+':
      case '?':
        return this.reject(`${next} has nothing to repeat. A backslash before it matches the character itself`);
      default:
        return character(memberSource(codePointOf(next), this));
    }
  }

  private repeated(body: PatternNode): PatternNode {
    const counts = this.counts();
    if (!counts) return body;
    const [least, most] = counts;
    const lazy = this.accept('?');
    const repeat: PatternNode = { kind: 'repeat', least, most, lazy, body };
    return !lazy && this.accept('+') ? { kind: 'atomic', body: repeat } : repeat;
  }

  private counts(): [least: number, most: number] | undefined {
    if (this.accept('?')) return [0, 1];
    if (this.accept('*')) return [0, Infinity];
    if (this.accept('+')) return [1, Infinity];
    if (!this.accept('{')) return undefined;
    const [, least, most = least] = this.take(/(\d+)(?:,(\d*))?\}/y) ?? this.reject('a { needs a count, as in {2,5}');
    if (most !== '' && Number(most) < Number(least)) this.reject(`the count {${least},${most}} runs downward`);
    return [Number(least), most === '' ? Infinity : Number(most)];
  }

  private group(): PatternNode {
    const outerFlags = this.flags;
    const node = this.accept('?') ? this.specialGroup() : this.capture();
    if (!this.accept(')')) this.reject('a ( is not closed');
    this.flags = outerFlags;
    return node;
  }

  private capture(): PatternNode {
    return { kind: 'capture', group: ++this.groupCount, body: this.choice() };
  }

  private specialGroup(): PatternNode {
    if (this.accept('>')) return { kind: 'atomic', body: this.choice() };
    const look = this.take(/(<?)([=!])/y);
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: this.choice() };
    const name = this.groupName();
    if (name !== undefined) {
      if (this.groupNames.has(name)) this.reject(`two groups are named ${name}`);
      this.groupNames.set(name, this.groupCount + 1);
      return this.capture();
    }
    const flags = this.take(/([a-zA-Z]*)(?:-([a-zA-Z]*))?:/y) ?? this.reject('a (? starts no known kind of group');
    this.changeFlags(flags[1], flags[2]);
    return this.choice();
  }

  private groupName(): string | undefined {
    return this.take(/<([a-z][a-z\d]*)>/iy)?.[1];
  }

  private escape(): PatternNode {
    if (this.take(/X|b\{g\}/y)) this.refuse('grapheme clusters');
    const letter = this.take(/[AzZbBGRk1-9]/y)?.[0];
    switch (letter) {
      case undefined:
        return character(memberSource(readEscape(this), this));
      case 'A':
        return assertion('^');
      case 'z':
        return assertion('$');
      case 'Z':
        return assertion(finalEndSource(this));
      case 'b':
      case 'B':
        return assertion(boundarySource(letter === 'b', this));
      case 'G':
        return { kind: 'previousEnd' };
      case 'R':
        return LINE_BREAK;
      default:
        return { kind: 'reference', group: this.referencedGroup(letter), caseMode: this.caseMode };
    }
  }

  /** A further digit belongs to the number only while a group of that number has begun. */
  private referencedGroup(first: string): number {
    if (first === 'k') {
      return this.groupNames.get(this.groupName() ?? '') ?? this.reject('\\k needs the <name> of an earlier group');
    }
    let digits = first;
    while (/\d/.test(this.peek()) && Number(digits + this.peek()) <= this.groupCount) digits += this.next();
    return Number(digits);
  }
}
