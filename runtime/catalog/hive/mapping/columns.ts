// Columns as Hive has them, in lower case and with its types, and as Spark has them, in JSON among the parameters.
import { fail, unsupported } from '../../../../compiler/errors.js';
import { parseDataType } from '../../../../compiler/parser/index.js';
import { settingsOf } from '../../../../compiler/settings.js';
import { catalogString, containsType, type DataType, structType } from '../../../../compiler/types/data-type.js';
import { typeFromJson, typeToJson } from '../../../../compiler/types/json-type.js';
import type { CatalogColumn, Properties } from '../../catalog.js';
import type { HiveColumn } from '../client/objects.js';
import { inParts, loadList, type Pair, present, storeList } from './parameters.js';

const SCHEMA = 'spark.sql.sources.schema';
const SCHEMA_PARTS = { count: `${SCHEMA}.numParts`, item: `${SCHEMA}.part` };
/** Where Spark finds its schema, it takes the partition columns and the buckets from its own keys too. */
export const SCHEMA_KEYS = /^spark\.sql\.sources\.schema($|\.)/;
/** The metastore's database holds no longer value, and no longer comment. */
const LONGEST_PARAMETER = 4000;
const LONGEST_COMMENT = 256;
const TYPE_SETTINGS = settingsOf(new Map([['spark.sql.session.timeZone', 'UTC']]));
const UNKNOWN_TO_HIVE = new Set(['timestampNtz', 'yearMonthInterval', 'dayTimeInterval', 'calendarInterval', 'null']);

function parseType(text: string): DataType {
  try {
    return parseDataType(text, TYPE_SETTINGS);
  } catch {
    return unsupported(`the type ${text}`);
  }
}

export function fitsHive({ name, type }: CatalogColumn): boolean {
  const isForeign = (part: DataType): boolean =>
    UNKNOWN_TO_HIVE.has(part.kind) || (part.kind === 'struct' && part.fields.some((field) => /\W/.test(field.name)));
  return !/[,:;]/.test(name) && !containsType(type, isForeign);
}

export function toHiveColumn({ name, type, comment }: CatalogColumn): HiveColumn {
  return { name: name.toLowerCase(), type: catalogString(type), comment: comment?.slice(0, LONGEST_COMMENT) };
}

export function fromHiveColumn({ name, type, comment }: HiveColumn): CatalogColumn {
  return { name, type: parseType(type), nullable: true, ...(comment !== undefined && { comment }) };
}

export function isSameColumn(column: CatalogColumn, { name, type }: HiveColumn): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s`]/g, '');
  return column.name.toLowerCase() === name.toLowerCase() && plain(catalogString(column.type)) === plain(type);
}

export function storeSchema(columns: readonly CatalogColumn[]): Pair[] {
  const fields = columns.map(({ defaultSql, absentSql, ...field }) => {
    const defaults = present({ CURRENT_DEFAULT: defaultSql, EXISTS_DEFAULT: absentSql });
    return { ...field, metadata: { ...field.metadata, ...Object.fromEntries(defaults) } };
  });
  const json = JSON.stringify(typeToJson(structType(fields)));
  return json.length > LONGEST_PARAMETER ? storeList(SCHEMA_PARTS, inParts(json, LONGEST_PARAMETER)) : [[SCHEMA, json]];
}

/** Undefined for a table or view that Spark did not make. */
export function loadSchema(parameters: Properties): CatalogColumn[] | undefined {
  const json = parameters.get(SCHEMA) ?? loadList(SCHEMA_PARTS, parameters).join('');
  if (json === '') return undefined;
  const schema = typeFromJson(parseSchemaJson(json), parseType);
  if (schema.kind !== 'struct') fail('INVALID_JSON_DATA_TYPE', `The property ${SCHEMA} lists no columns.`);
  return schema.fields.map(({ metadata = {}, ...field }) => {
    const { CURRENT_DEFAULT: defaultSql, EXISTS_DEFAULT: absentSql, ...others } = metadata;
    return {
      ...field,
      ...(Object.keys(others).length > 0 && { metadata: others }),
      ...(typeof defaultSql === 'string' && { defaultSql }),
      ...(typeof absentSql === 'string' && !/^(CAST\()?NULL\b/i.test(absentSql) && { absentSql }),
    };
  });
}

/** A field whose type has a CHAR or a VARCHAR gets that type, which Spark keeps in its metadata. */
function parseSchemaJson(json: string): unknown {
  try {
    return JSON.parse(json, (key, value: { readonly metadata?: Readonly<Record<string, unknown>> } | null) => {
      if (key === '__COLLATIONS') unsupported('columns with a collation');
      const declared = value?.metadata?.__CHAR_VARCHAR_TYPE_STRING;
      return typeof declared === 'string' ? { ...value, type: declared } : value;
    });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return fail('INVALID_JSON_DATA_TYPE', `The property ${SCHEMA} is not JSON.`);
  }
}
