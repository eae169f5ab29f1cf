import { inspect } from 'node:util';

/** Reads a property, or a class's getter, but never what all objects inherit, such as `constructor`. */
export function propertyReader(name: string): (object: object) => unknown {
  const read = (object: object): unknown => (object as Record<string, unknown>)[name];
  return name in Object.prototype ? (object) => (Object.hasOwn(object, name) ? read(object) : undefined) : read;
}

/** A user's value, short enough for a message. */
export function describeValue(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Infinity });
}
