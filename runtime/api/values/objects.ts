/** Gives each repeated name the first free suffix: `id`, `id_1`, `id_2`. */
export function uniqueNames(names: readonly string[]): string[] {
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
  const keys = uniqueNames(names);
  const blank: Record<string, unknown> = Object.fromEntries(keys.map((key) => [key, null]));
  return (values) => {
    const object = { ...blank };
    for (let index = 0; index < keys.length; index++) object[keys[index]] = values[index];
    return object;
  };
}
