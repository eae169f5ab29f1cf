import { fail } from '../../compiler/errors.js';
import type { CustomSplit, SplitReader } from './source.js';

/** Each is loaded by the first split that names it. */
const READERS: Record<string, () => Promise<SplitReader>> = {
  batch: async () => (await import('./memory.js')).readBatchSplit,
  cache: async () => (await import('../cache/read.js')).readCachedSplit,
  custom: async () => (split: CustomSplit) => split.read(),
  file: async () => (await import('./files/read.js')).readFileSplit,
  jdbc: async () => (await import('./jdbc/read.js')).readJdbcSplit,
};

const loaded = new Map<string, Promise<SplitReader>>();

export function loadReader(name: string): Promise<SplitReader> {
  if (!Object.hasOwn(READERS, name)) fail('INTERNAL_ERROR', `No reader is named ${name}.`);
  if (!loaded.has(name)) loaded.set(name, READERS[name]());
  return loaded.get(name) as Promise<SplitReader>;
}
