import { fail } from '../../compiler/errors.js';
import { FAMILIES } from './families.js';
import type { FunctionRecord } from './record.js';

export const BUILT_IN_FUNCTIONS: readonly FunctionRecord[] = Object.values(FAMILIES).flat();

const byName = new Map<string, FunctionRecord>();
for (const record of BUILT_IN_FUNCTIONS) {
  for (const name of [record.name, ...(record.aliases ?? [])]) byName.set(name, record);
}

export function lookupFunction(name: string): FunctionRecord | undefined {
  return byName.get(name);
}

/** The record of a call that the analyzer has already accepted. */
export function recordOf<Kind extends FunctionRecord['kind']>(
  name: string,
  kind: Kind,
): Extract<FunctionRecord, { kind: Kind }> {
  const record = byName.get(name);
  if (record?.kind !== kind) fail('INTERNAL_ERROR', `There is no ${kind} function named ${name}.`);
  return record as Extract<FunctionRecord, { kind: Kind }>;
}

export function publicFunctionNames(): string[] {
  return [...byName].filter(([, record]) => !record.internal).map(([name]) => name);
}
