import { generate } from 'astring';
import type { Property } from 'estree';
import { instantiate } from '../emit/instantiate.js';
import { type Code, constant, js } from '../emit/template.js';

/** Gives each repeated name the first free suffix: `id`, `id_1`, `id_2`. */
function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const seen = new Set<string>();
  return names.map((name) => {
    let unique = name;
    if (seen.has(name)) for (let suffix = 1; taken.has(unique); suffix++) unique = `${name}_${suffix}`;
    seen.add(name);
    taken.add(unique);
    return unique;
  });
}

/** Makes plain objects from values by position. Every name is an own property, `__proto__` too. */
export function objectMaker(names: readonly string[]): (values: readonly unknown[]) => Record<string, unknown> {
  const object = objectLiteral(
    names,
    names.map((_, index) => js`values[${index}]`),
  );
  return instantiate(`return ${generate(js`(values) => (${object})`)};`);
}

export function objectLiteral(names: readonly string[], values: readonly Code[]): Code {
  const properties = uniqueNames(names).map((name, index): Property => ({
    type: 'Property',
    kind: 'init',
    key: constant(name),
    value: values[index],
    // Unless its key is computed, this property would set the prototype.
    computed: name === '__proto__',
    method: false,
    shorthand: false,
  }));
  return { type: 'ObjectExpression', properties };
}
