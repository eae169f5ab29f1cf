// Checks a document before it is used, so that a damaged one is named with the place of the damage.

/** Throws unless the value fits. `place` is its path in the document. */
type Shape = (value: unknown, place: string) => void;

function misfit(place: string, expected: string): never {
  throw new Error(`${place} is not ${expected}`);
}

function plain(expected: string, fits: (value: unknown) => boolean): Shape {
  return (value, place) => void (fits(value) || misfit(place, expected));
}

function optional(shape: Shape): Shape {
  return (value, place) => void (value === undefined || shape(value, place));
}

function listOf(shape: Shape): Shape {
  return (value, place) =>
    Array.isArray(value) ? value.forEach((item, at) => shape(item, `${place}[${at}]`)) : misfit(place, 'a list');
}

function membersOf(value: unknown, place: string): Readonly<Record<string, unknown>> {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? (value as Record<string, unknown>) : misfit(place, 'an object');
}

/** Other members are allowed, since a later release may add some. */
function record(shapes: Readonly<Record<string, Shape>>): Shape {
  return (value, place) => {
    const members = membersOf(value, place);
    for (const [name, shape] of Object.entries(shapes)) shape(members[name], `${place}.${name}`);
  };
}

function tagged(tag: string, shapes: Readonly<Record<string, Shape>>): Shape {
  return (value, place) => {
    const name = membersOf(value, place)[tag];
    if (typeof name === 'string' && Object.hasOwn(shapes, name)) shapes[name](value, place);
    else misfit(`${place}.${tag}`, Object.keys(shapes).join(' or '));
  };
}

const isText = (value: unknown): boolean => typeof value === 'string';
const TEXT = plain('a string', isText);
const TEXTS = listOf(TEXT);
const FLAG = plain('true or false', (value) => typeof value === 'boolean');
const AMOUNT = plain('a number from 0 up', (value) => typeof value === 'number' && value >= 0);
const PAIRS = listOf(
  plain('two strings', (value) => Array.isArray(value) && value.length === 2 && value.every(isText)),
);

const TYPE: Shape = (value, place) => void (isText(value) || NESTED_TYPE(value, place));
const FIELDS = listOf(
  record({ name: TEXT, type: TYPE, nullable: FLAG, comment: optional(TEXT), default: optional(TEXT) }),
);
const NESTED_TYPE = tagged('type', {
  array: record({ elementType: TYPE, containsNull: FLAG }),
  map: record({ keyType: TYPE, valueType: TYPE, valueContainsNull: FLAG }),
  struct: record({ fields: FIELDS }),
});

const COLUMN_STATISTICS = record({
  name: TEXT,
  min: optional(TEXT),
  max: optional(TEXT),
  nullCount: AMOUNT,
  distinctCount: optional(AMOUNT),
});
const STATISTICS = optional(
  record({ sizeInBytes: AMOUNT, rowCount: optional(AMOUNT), columns: optional(listOf(COLUMN_STATISTICS)) }),
);
const PARTITION = record({
  values: listOf(plain('a string or null', (value) => value === null || isText(value))),
  location: optional(TEXT),
  statistics: STATISTICS,
});
const QUERY = { sql: TEXT, queryDatabase: TEXT, settings: PAIRS, folder: optional(TEXT) };
const ENTRY = {
  columns: FIELDS,
  comment: optional(TEXT),
  properties: PAIRS,
  created: optional(plain('a time', (value) => typeof value === 'number' && !Number.isNaN(new Date(value).getTime()))),
};

const SHAPES = {
  format: record({ version: AMOUNT }),
  database: record({ comment: optional(TEXT), location: optional(TEXT), properties: PAIRS }),
  function: record(QUERY),
  entry: tagged('kind', {
    view: record({ ...ENTRY, ...QUERY, queryColumnNames: TEXTS, schemaMode: optional(TEXT) }),
    table: record({
      ...ENTRY,
      external: FLAG,
      format: TEXT,
      isHiveFormat: optional(FLAG),
      options: PAIRS,
      location: TEXT,
      partitionBy: TEXTS,
      bucketing: optional(record({ count: AMOUNT, columns: TEXTS, sortColumns: TEXTS })),
      statistics: STATISTICS,
      partitions: listOf(PARTITION),
    }),
  }),
};

export function checkDocument(kind: keyof typeof SHAPES, document: unknown): void {
  SHAPES[kind](document, '$');
}

/** For what the members of a document must agree on. */
export function checkCount(place: string, found: readonly unknown[], expected: number): void {
  if (found.length !== expected) misfit(place, `a list of ${expected}`);
}

export function checkLeastCount(place: string, found: readonly unknown[], least: number): void {
  if (found.length < least) misfit(place, `a list of ${least} or more`);
}
