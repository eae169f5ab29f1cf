// Checks of what callers pass, since JavaScript programs have no compiler to do it.
import { describeValue } from '../../codegen/values/properties.js';
import { fail } from '../../compiler/errors.js';

/** `demand` is a clause such as "A path is a string". */
export function refuseArgument(demand: string, given: unknown, advice = ''): never {
  return fail('INVALID_PARAMETER_VALUE', `${demand}, but got ${describeValue(given)}. ${advice}`.trimEnd());
}

export function requireText(given: unknown, subject: string): string {
  return typeof given === 'string' ? given : refuseArgument(`${subject} is a string`, given);
}

export function requireArray<Item>(given: readonly Item[], subject: string): readonly Item[] {
  return Array.isArray(given) ? given : refuseArgument(`${subject} are an array`, given);
}

export function requireFunction(given: unknown, method: string): void {
  if (typeof given !== 'function') refuseArgument(`${method} takes a function`, given);
}

export function requireObject<Given extends object>(given: Given, subject: string): Given {
  const isObject = typeof given === 'object' && given !== null && !Array.isArray(given);
  return isObject ? given : refuseArgument(`${subject} are an object`, given);
}

/** For a class that is exported for `instanceof` and for its static members. */
export function refuseConstruction(name: string, maker: string): never {
  return fail('INVALID_PARAMETER_VALUE', `A ${name} is not made with new. Use ${maker}.`);
}
