// Infers types from XML. NULL stands for a type that is not known yet.
import { foldCase } from '../../../compiler/settings.js';
import {
  arrayType,
  BOOLEAN,
  type DataType,
  DATE,
  DOUBLE,
  LONG,
  NULL,
  STRING,
  structField,
  type StructField,
  structType,
  type StructType,
} from '../../../compiler/types/data-type.js';
import { defaultTimestampType } from '../../../compiler/types/timestamp-type.js';
import { decimalTypeOfText, mergeInferredTypes } from '../text-format/schema.js';
import { xmlTextParser } from './convert.js';
import { contentOf, hasChildElements, partsOf, type XmlElement, type XmlPart } from './document.js';
import type { XmlOptions } from './options.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function inferXmlSchema(root: XmlElement, options: XmlOptions): DataType {
  return withStrings(structOf(root, options));
}

/** A name that repeats is an array. */
function structOf(element: XmlElement, options: XmlOptions): StructType {
  const fields = partsOf(element, options).map(([name, content]) => structField(name, typeOf(content, options)));
  return joinNamesakes(fields, options, (left, right) => merge(asArray(left), right, options));
}

function typeOf(content: XmlPart[1], options: XmlOptions): DataType {
  if (typeof content === 'string') return typeOfText(options.trims ? content.trim() : content, options);
  const hasAttributes = !options.skipsAttributes && Object.keys(content.attributes).length > 0;
  return hasAttributes || hasChildElements(content) ? structOf(content, options) : typeOf(contentOf(content), options);
}

function typeOfText(text: string, options: XmlOptions): DataType {
  if (text === '' || text === options.nullValue) return NULL;
  if (!options.infersTypes) return STRING;
  const strictDates = { ...options, dateFormat: options.dateFormat ?? 'yyyy-MM-dd' };
  const fits = (type: DataType): boolean => xmlTextParser(type, strictDates)(text) !== null;
  if (fits(LONG)) return LONG;
  if (NUMBER.test(text)) return (options.prefersDecimal ? decimalTypeOfText(text) : undefined) ?? DOUBLE;
  return [BOOLEAN, DATE, defaultTimestampType(options.settings)].find(fits) ?? STRING;
}

function merge(left: DataType, right: DataType, options: XmlOptions): DataType {
  if (left.kind === 'null' || right.kind === 'null') return left.kind === 'null' ? right : left;
  if (left.kind === 'array' || right.kind === 'array') {
    return arrayType(merge(asArray(left).element, asArray(right).element, options));
  }
  if (left.kind !== 'struct' && right.kind !== 'struct') return mergeInferredTypes(left, right);
  // Bare text joins a struct only if that has text of its own.
  const fieldsOf = (type: DataType): readonly StructField[] =>
    type.kind === 'struct' ? type.fields : [structField(options.valueTag, type)];
  const hasText = (type: DataType): boolean => fieldsOf(type).some(({ name }) => name === options.valueTag);
  if (left.kind !== right.kind && !(hasText(left) && hasText(right))) return STRING;
  return joinNamesakes([...fieldsOf(left), ...fieldsOf(right)], options, (one, other) => merge(one, other, options));
}

function joinNamesakes(
  fields: readonly StructField[],
  { settings }: XmlOptions,
  join: (left: DataType, right: DataType) => DataType,
): StructType {
  const joined = new Map<string, StructField>();
  for (const field of fields) {
    const key = foldCase(field.name, settings);
    const earlier = joined.get(key);
    joined.set(key, earlier ? { ...earlier, type: join(earlier.type, field.type) } : field);
  }
  return structType([...joined.values()].sort((left, right) => (left.name < right.name ? -1 : 1)));
}

function asArray(type: DataType): Extract<DataType, { kind: 'array' }> {
  return type.kind === 'array' ? type : arrayType(type);
}

function withStrings(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(withStrings(type.element));
  if (type.kind === 'struct')
    return structType(type.fields.map(({ name, type }) => structField(name, withStrings(type))));
  return type.kind === 'null' ? STRING : type;
}
