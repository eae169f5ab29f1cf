// Lets `JSON.stringify` work on rows: alone it throws at a bigint, and writes a Map as `{}`.

/** An object where the keys are scalars, and otherwise the list of entries. */
export function mapToJson(entries: readonly (readonly [unknown, unknown])[]): unknown {
  return entries.some(([key]) => typeof key === 'object') ? entries : Object.fromEntries(entries);
}

export function needsJsonHelp(value: unknown): boolean {
  if (typeof value !== 'object') return typeof value === 'bigint';
  return value instanceof Map || (isContainer(value) && Object.values(value).some(needsJsonHelp));
}

/** Adds a hidden `toJSON`, unless a column has that name. */
export function addJsonHelp(row: object): void {
  if (!Object.hasOwn(row, 'toJSON')) Object.defineProperty(row, 'toJSON', HIDDEN_METHOD);
}

const HIDDEN_METHOD: PropertyDescriptor = {
  configurable: true,
  writable: true,
  value(this: object): unknown {
    return toJson(this);
  },
};

function isContainer(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

function toJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Map) return mapToJson([...value].map(([key, item]) => [keyToJson(key), toJson(item)]));
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) return value.map(toJson);
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, toJson(item)]));
}

function keyToJson(key: unknown): unknown {
  const { toJSON } = key as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(key) : toJson(key);
}
