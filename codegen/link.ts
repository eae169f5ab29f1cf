import { fail, locate, unreachable } from '../compiler/errors.js';
import type { Binding, TaskBinding } from './bindings.js';
import type { CallSite, Implementation, TaskFacts } from './functions/record.js';
import { lookupFunction } from './functions/registry.js';
import { prepareCast } from './support/cast/index.js';
import { comparatorFor, setKeyOf } from './support/ordering.js';
import { SliceBuffer } from './support/utf8.js';
import { LinkedFunction } from './closures/link.js';

export interface Linker {
  readonly task: TaskFacts;
  /** Makes each function's errors say where in the SQL it stands. That is slow, so it is for a second try. */
  readonly locatesErrors: boolean;
  supply(binding: TaskBinding): unknown;
  /** Told the length of each array that a function makes, and the number of rows that a generator does. */
  readonly onArray?: (length: number) => void;
}

export function link(bindings: readonly Binding[], linker: Linker): unknown[] {
  return Array.from(bindings, (binding) => {
    if (!linker.locatesErrors || !('origin' in binding)) return linkOne(binding, linker);
    const locating = <Result>(run: () => Result): Result => {
      try {
        return run();
      } catch (error) {
        throw locate(error, binding.origin && { ...binding.origin, ...binding.origin.text });
      }
    };
    const implementation = locating(() => linkOne(binding, linker)) as (...args: unknown[]) => unknown;
    return (...args: unknown[]): unknown => locating(() => implementation(...args));
  });
}

function linkOne(binding: Binding, linker: Linker): unknown {
  switch (binding.kind) {
    case 'value':
      return binding.value;
    case 'type':
      return binding.type;
    case 'set':
      return new Set(binding.values.map(setKeyOf));
    case 'function':
      return linkFunction(binding.site, linker);
    case 'userFunction':
      return new LinkedFunction(binding.site);
    case 'cast':
      return prepareCast(binding.from, binding.to, binding.mode, binding.settings);
    case 'comparator':
      return comparatorFor(binding.type);
    case 'sliceBuffer':
      return new SliceBuffer();
    case 'parameter':
    case 'sharedTable':
    case 'localTable':
    case 'sink':
      return linker.supply(binding);
    default:
      return unreachable(binding);
  }
}

function linkFunction(site: CallSite, { task, onArray }: Linker): unknown {
  const implementation = implementationOf(site, task) as (...args: unknown[]) => unknown;
  if (!onArray || (site.type.kind !== 'array' && lookupFunction(site.name)?.kind !== 'generator'))
    return implementation;
  return (...args: unknown[]): unknown => {
    const made = implementation(...args);
    if (Array.isArray(made)) onArray(made.length);
    return made;
  };
}

export function implementationOf(site: CallSite, task: TaskFacts): Implementation<unknown> {
  const record = lookupFunction(site.name);
  const implementation =
    record?.kind === 'scalar' || record?.kind === 'generator'
      ? (record.prepare?.(site, task) ?? record.call)
      : undefined;
  return implementation ?? fail('INTERNAL_ERROR', `The function ${site.name} has no implementation.`);
}
