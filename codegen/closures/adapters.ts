// Gives users' functions the forms that calls in a plan have. Any thread finds these by name.
import { describeValue } from '../values/properties.js';
import { copyOf, pack, unpack } from './pack.js';

type Step = (...args: unknown[]) => unknown;
type Expansion = (...args: unknown[]) => Iterable<unknown>;

export interface Folding {
  zero(): unknown;
  readonly reduce: Step;
  readonly merge: Step;
  readonly finish: Step;
}

function itemsOf(items: unknown): unknown[] {
  if (typeof items !== 'object' || items === null || !(Symbol.iterator in items))
    throw new TypeError(`It must return an array or another iterable, not ${String(items)}.`);
  return Array.from(items as Iterable<unknown>);
}

function pairOf(item: unknown): unknown[] {
  if (Array.isArray(item) && item.length === 2) return item;
  throw new TypeError(`Each item must be a pair [key, value], unlike ${describeValue(item)}.`);
}

function isTrue(result: unknown): boolean {
  if (result instanceof Promise) throw new TypeError('A query cannot wait for a promise.');
  return Boolean(result);
}

function folding(zero: unknown, reduce: Step, merge: Step, finish: Step = (state) => state): Folding {
  return { zero: typeof zero === 'function' ? (zero as Step) : (): unknown => copyOf(zero), reduce, merge, finish };
}

/** The state is a list of the result so far, and empty before the first value. */
function reduction(combine: Step, finish: Step = (value) => value, prepare: Step = (value) => value): Folding {
  const merge = (one: unknown[], other: unknown[]): unknown[] =>
    one.length === 0 ? other : other.length === 0 ? one : [combine(one[0], other[0])];
  const reduce = (state: unknown, value: unknown): unknown => merge(state as unknown[], [prepare(value)]);
  return folding([], reduce, merge as Step, (state) => (state as unknown[]).map(finish)[0]);
}

export const ADAPTERS = {
  folding,
  reduction,
  pack: (): Step => (value) => pack(value),
  packKey: (): Step => (value) => pack(value, true),
  unpack: (): Step => (text) => unpack(text as string),
  same: (): Step => (value) => value,
  constant:
    (value: unknown): Step =>
    () =>
      value,
  truth: (): Step => isTrue,
  half:
    (position: number): Step =>
    (pair) =>
      pairOf(pair)[position],
  plain: (): Step => (row) => ({ ...(row as object) }),
  instance:
    (prototype: object): Step =>
    (row) =>
      Object.setPrototypeOf(row, prototype),
  then:
    (first: Step, second: Step): Step =>
    (...args) =>
      second(first(...args)),
  /** Changes each argument of a function by the step in its position. */
  given:
    (body: Step, ...steps: Step[]): Step =>
    (...args) =>
      body(...args.map((arg, at) => steps[at](arg))),
  /** Gives a list of each step's result. */
  all:
    (...steps: Step[]): Step =>
    (value) =>
      steps.map((step) => step(value)),
  each:
    (step: Step): Expansion =>
    (items) =>
      itemsOf(items).map((item) => step(item)),
  eachFlat:
    (step: Step): Expansion =>
    (items) =>
      itemsOf(items).flatMap((item) => itemsOf(step(item))),
  only:
    (test: Step): Expansion =>
    (items) =>
      itemsOf(items).filter((item) => isTrue(test(item))),
};
