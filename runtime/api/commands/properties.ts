import type { Alteration } from '../../../compiler/plan/command.js';
import type { Properties } from '../../catalog/catalog.js';

type PropertyChange = Extract<Alteration, { kind: 'setProperties' | 'unsetProperties' }>;

interface Commented {
  readonly properties: Properties;
  readonly comment?: string;
}

/** The property `comment` is the comment itself. */
export function withProperties<Owner extends Commented>(owner: Owner, change: PropertyChange): Owner {
  const properties = new Map(owner.properties);
  if (owner.comment !== undefined) properties.set('comment', owner.comment);
  if (change.kind === 'setProperties') for (const [key, value] of change.properties) properties.set(key, value);
  else for (const key of change.keys) properties.delete(key);
  const comment = properties.get('comment');
  properties.delete('comment');
  return { ...owner, properties, comment };
}
