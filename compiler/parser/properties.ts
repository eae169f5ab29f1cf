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

const RESERVED_KEYS = { table: ['provider', 'location', 'owner', 'external'], database: ['location', 'owner'] };

/** These keys would look as if they changed the format or the place of the data, and would not. */
export function unreserved(properties: Options, owner: keyof typeof RESERVED_KEYS, node: Syntax): Options {
  const key = RESERVED_KEYS[owner].find((reserved) => properties.has(reserved));
  if (key === undefined) return properties;
  const advice = 'USING, LOCATION and EXTERNAL set these facts, and the owner is the user.';
  return node.fail('UNSUPPORTED_FEATURE', `${key} cannot be set as a property of a ${owner}. ${advice}`);
}

export function propertyKeysOf(clause: Syntax): string[] {
  const properties = clause.find('properties')?.all('property') ?? [];
  properties.find((property) => property.children.length > 1)?.reject('Give only the key here, without a value.');
  return properties.map(keyOf);
}
