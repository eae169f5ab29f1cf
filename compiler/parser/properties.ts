import type { Options } from '../plan/unresolved.js';
import { stringOf } from './literals.js';
import { checkDistinct, nameOf } from './names.js';
import type { Syntax } from './syntax.js';

function keyOf({ first: key }: Syntax): string {
  return key.rule === '<string>' ? stringOf(key) : nameOf(key).join('.');
}

function valueOf(property: Syntax): string {
  const { last: value } = property;
  if (property.children.length === 1) property.reject(`The key ${keyOf(property)} needs a value.`);
  return value.rule === 'string' ? stringOf(value) : value.text.toLowerCase();
}

/** The `(key = value, ...)` in a clause. Only OPTIONS may repeat a key, and its last value holds. */
export function propertiesOf(clause: Syntax): Options {
  const properties = clause.find('properties')?.all('property') ?? [];
  if (clause.rule !== 'options') checkDistinct(properties, keyOf, 'DUPLICATE_KEY', 'The key');
  return new Map(properties.map((property) => [keyOf(property), valueOf(property)]));
}

export function propertyKeysOf(clause: Syntax): string[] {
  const properties = clause.find('properties')?.all('property') ?? [];
  properties.find((property) => property.children.length > 1)?.reject('Give only the key here, without a value.');
  return properties.map(keyOf);
}
