import { prepareCast } from '../../../codegen/support/cast/index.js';
import { fail } from '../../../compiler/errors.js';
import { booleanSetting, foldCase, type Settings } from '../../../compiler/settings.js';
import {
  DATE,
  type DataType,
  decimalType,
  DOUBLE,
  INT,
  LONG,
  MAX_DECIMAL_PRECISION,
  NULL,
  STRING,
  type StructField,
  structField,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeSql,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { FileStatus } from './file-system.js';
import type { ListedFile } from './listing.js';

export const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';
const LONG_DIGITS = 20;

export interface DataFile {
  readonly status: FileStatus;
  readonly partitionValues: readonly Value[];
}

export interface PartitionedFiles {
  readonly partitionFields: readonly StructField[];
  readonly files: readonly DataFile[];
}

interface NamedFile {
  readonly status: FileStatus;
  readonly names: readonly string[];
  readonly texts: readonly (string | null)[];
}

/** Reads partition columns from folders named `column=value`. Declared fields give their types; others are inferred. */
export function discoverPartitions(
  listed: readonly ListedFile[],
  declared: readonly StructField[],
  settings: Settings,
): PartitionedFiles {
  const named = listed.map(nameFile);
  const partitioned = named.filter(({ names }) => names.length > 0);
  if (partitioned.length === 0) {
    // Without partitions, Spark does not look into subfolders.
    const files = listed.filter(({ folders }) => folders.length === 0);
    return { partitionFields: [], files: files.map(({ status }) => ({ status, partitionValues: [] })) };
  }
  checkSameColumns(named, partitioned[0], settings);
  const partitionFields = partitioned[0].names.map(
    (name, index) =>
      declared.find((field) => foldCase(field.name, settings) === foldCase(name, settings)) ??
      structField(name, inferType(new Set(named.map(({ texts }) => texts[index])), settings)),
  );
  const parsers = partitionFields.map((field) => valueParser(field, settings));
  const files = named.map(({ status, texts }) => ({
    status,
    partitionValues: texts.map((text, index) => parsers[index](text, status.path)),
  }));
  return { partitionFields, files };
}

function nameFile({ status, folders }: ListedFile): NamedFile {
  const pairs = folders.flatMap((folder) => parseFolderName(folder) ?? []);
  return { status, names: pairs.map(({ name }) => name), texts: pairs.map(({ text }) => text) };
}

/** Reads a name such as `day=1`. */
export function parseFolderName(folder: string): { name: string; text: string | null } | undefined {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
  if (name === undefined) return undefined;
  return { name: unescapeName(name), text: text === NULL_PARTITION || text === '' ? null : unescapeName(text) };
}

function unescapeName(name: string): string {
  return name.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function checkSameColumns(files: readonly NamedFile[], first: NamedFile, settings: Settings): void {
  const key = ({ names }: NamedFile): string => foldCase(names.join('/'), settings);
  const other = files.find((file) => key(file) !== key(first));
  if (other === undefined) return;
  fail(
    other.names.length === 0 ? 'CONFLICTING_DIRECTORY_STRUCTURES' : 'CONFLICTING_PARTITION_COLUMN_NAMES',
    `${first.status.path} is partitioned by (${first.names.join(', ')}), but ${other.status.path} by ` +
      `(${other.names.join(', ')}). Read them separately, or set recursiveFileLookup to ignore folder names.`,
  );
}

export function valueParser(
  { name, type }: StructField,
  settings: Settings,
): (text: string | null, path: string) => Value {
  if (type.kind === 'null') return () => null;
  const cast = prepareCast(STRING, type.kind === 'string' ? STRING : type, 'try', settings);
  const validates = booleanSetting(settings, 'spark.sql.sources.validatePartitionColumns', true);
  return (text, path) => {
    const value = text === null ? null : cast(text);
    if (value !== null || text === null || !validates) return value;
    return fail(
      'INVALID_PARTITION_VALUE',
      `'${text}' in ${path} is no ${typeSql(type)}, the type of the column ${name}.`,
    );
  };
}

function inferType(texts: ReadonlySet<string | null>, settings: Settings): DataType {
  if (!booleanSetting(settings, 'spark.sql.sources.partitionColumnTypeInference.enabled', true)) return STRING;
  return [...texts].map((text) => (text === null ? NULL : typeOfText(text, settings))).reduce(widerType);
}

function typeOfText(text: string, settings: Settings): DataType {
  const fits = (type: DataType): boolean => prepareCast(STRING, type, 'try', settings)(text) !== null;
  if (/^[+-]?\d+$/.test(text)) {
    const digits = text.replace(/^[+-]?0*/, '').length;
    return [INT, LONG].find(fits) ?? (digits <= MAX_DECIMAL_PRECISION ? decimalType(digits, 0) : DOUBLE);
  }
  if (/^[+-]?((\d+(?:\.\d*)?|\.\d+)([eE][+-]?\d+)?[dDfF]?|NaN|Infinity)$/.test(text)) return DOUBLE;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && fits(DATE)) return DATE;
  const timestamp = /ntz/i.test(settings.values.get('spark.sql.timestampType') ?? '') ? TIMESTAMP_NTZ : TIMESTAMP;
  return /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(text) && fits(timestamp) ? timestamp : STRING;
}

/** Only widenings that lose nothing count: BIGINT and DOUBLE together make STRING. */
function widerType(left: DataType, right: DataType): DataType {
  const [first, second] = left.kind < right.kind ? [left, right] : [right, left];
  if (left.kind === 'null' || right.kind === 'null') return left.kind === 'null' ? right : left;
  if (first.kind === 'decimal') {
    if (second.kind === 'decimal') return first.precision > second.precision ? first : second;
    if (second.kind === 'int') return first;
    if (second.kind === 'long') return decimalType(Math.max(first.precision, LONG_DIGITS), 0);
  }
  if (first.kind === second.kind || (first.kind === 'double' && second.kind === 'int')) return first;
  if (first.kind === 'int' && second.kind === 'long') return second;
  return first.kind === 'date' && second.kind.startsWith('timestamp') ? second : STRING;
}
