import { unreachable } from '../../../compiler/errors.js';
import { foldCase } from './case-folding.js';
import {
  type CaseMode,
  type Find,
  type Lookaround,
  type Match,
  nextCodePoint,
  type ParsedPattern,
  type PatternNode,
  type Repeat,
} from './tree.js';

/** Whether the rest of the pattern matches from a position. */
type Step = (at: number) => boolean;

/** Runs the patterns that JavaScript's own engine would read differently, by Java's rules. */
export function backtrackerFor({ root, groupCount }: ParsedPattern): Find {
  const machine = new Backtracker();
  const attempt = machine.compile({ kind: 'capture', group: 0, body: root }, () => true);
  return (text, from, previousEnd) => {
    machine.text = text;
    machine.previousEnd = previousEnd;
    machine.groups = new Array<string | undefined>(groupCount + 1);
    for (let index = from; index <= text.length; index = nextCodePoint(text, index)) {
      if (attempt(index)) return Object.assign(machine.groups, { index }) as unknown as Match;
    }
    return null;
  };
}

class Backtracker {
  text = '';
  previousEnd = 0;
  groups: (string | undefined)[] = [];

  compile(node: PatternNode, next: Step): Step {
    switch (node.kind) {
      case 'character':
      case 'assertion':
        return continuing(this.leaf(node.source), next);
      case 'sequence':
        return node.items.reduceRight((rest: Step, item) => this.compile(item, rest), next);
      case 'choice': {
        const options = node.items.map((item) => this.compile(item, next));
        return (at) => options.some((option) => option(at));
      }
      case 'capture':
        return this.capture(node.group, node.body, next);
      case 'atomic':
        return continuing(this.firstEnd(node.body), next);
      case 'look':
        return this.look(node, next);
      case 'repeat':
        return node.body.kind === 'character' ? this.run(node, node.body.source, next) : this.loop(node, next);
      case 'reference':
        return continuing((at) => this.referenceEnd(node.group, node.caseMode, at), next);
      case 'previousEnd':
        return (at) => at === this.previousEnd && next(at);
      default:
        return unreachable(node);
    }
  }

  private leaf(source: string): Advance {
    const expression = new RegExp(source, 'uy');
    return (at) => {
      expression.lastIndex = at;
      return expression.test(this.text) ? expression.lastIndex : -1;
    };
  }

  private firstEnd(node: PatternNode): Advance {
    let end = 0;
    const body = this.compile(node, (at) => (end = at) >= 0);
    return (at) => (body(at) ? end : -1);
  }

  private capture(group: number, node: PatternNode, next: Step): Step {
    let start = 0;
    const body = this.compile(node, (end) => {
      const earlier = this.groups[group];
      this.groups[group] = this.text.slice(start, end);
      if (next(end)) return true;
      this.groups[group] = earlier;
      return false;
    });
    return (at) => {
      const outerStart = start;
      start = at;
      const matched = body(at);
      start = outerStart;
      return matched;
    };
  }

  private look({ behind, negated, body: node }: Lookaround, next: Step): Step {
    let origin = 0;
    const body = this.compile(node, (end) => !behind || end === origin);
    return (at) => {
      origin = at;
      let found = body(at);
      for (let start = at - 1; behind && !found && start >= 0; start--) found = body(start);
      return found !== negated && next(at);
    };
  }

  /** Repeats one character without recursion, so that the run may be of any length. */
  private run({ least, most, lazy }: Repeat, source: string, next: Step): Step {
    const advance = this.leaf(source);
    return (start) => {
      const ends: number[] = [];
      for (let count = 0, at = start; at >= 0 && count <= most; count++, at = advance(at)) {
        if (count < least) continue;
        if (!lazy) ends.push(at);
        else if (next(at)) return true;
      }
      return ends.findLastIndex((end) => next(end)) >= 0;
    };
  }

  private loop({ least, most, lazy, body: node }: Repeat, next: Step): Step {
    let current = { count: 0, start: -1 };
    const round = (count: number, start: number): boolean => {
      const outer = current;
      current = { count, start };
      const matched = body(start);
      current = outer;
      return matched;
    };
    const after = (count: number, at: number): boolean => {
      if (count < least) return round(count + 1, at);
      if (count >= most) return next(at);
      return lazy ? next(at) || round(count + 1, at) : round(count + 1, at) || next(at);
    };
    // A round that matched nothing counts, and ends the loop.
    const body: Step = this.compile(node, (at) => (at === current.start ? next(at) : after(current.count, at)));
    return (at) => after(0, at);
  }

  private referenceEnd(group: number, caseMode: CaseMode, at: number): number {
    const wanted = this.groups[group];
    if (wanted === undefined || at + wanted.length > this.text.length) return -1;
    const folded = (text: string, index: number): number => foldCase(text.codePointAt(index) as number, caseMode);
    for (let index = 0; index < wanted.length; index = nextCodePoint(wanted, index)) {
      if (folded(wanted, index) !== folded(this.text, at + index)) return -1;
    }
    return at + wanted.length;
  }
}

/** Gives the one place where a match from `at` ends, or -1. */
type Advance = (at: number) => number;

function continuing(advance: Advance, next: Step): Step {
  return (at) => {
    const end = advance(at);
    return end >= 0 && next(end);
  };
}
