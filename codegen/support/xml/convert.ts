// Turns the parts of an XML element into values of a given type.
import { foldCase } from '../../../compiler/settings.js';
import { type DataType, isFloating, type StructType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { cellParser } from '../csv/convert.js';
import { csvOptions } from '../csv/options.js';
import { contentOf, hasChildElements, partsOf, type XmlElement, type XmlPart } from './document.js';
import type { XmlOptions } from './options.js';

/** Undefined for content that does not fit the type. */
type Converter = (content: XmlPart[1]) => Value | undefined;

interface XmlRecord {
  /** Those before the bad part, if there is one. The others are null. */
  readonly values: Value[];
  /** The field whose content does not fit its type. */
  readonly badField?: string;
}

/** An array collects all the parts of its name. Any other field takes the last. */
export function recordReader({ fields }: StructType, options: XmlOptions): (element: XmlElement) => XmlRecord {
  const keyOf = (name: string): string => foldCase(name, options.settings);
  const positions = new Map(fields.map(({ name }, position) => [keyOf(name), position]));
  const wildcard = positions.get(keyOf(options.wildcard));
  const converters = fields.map(({ type }) => converterFor(type.kind === 'array' ? type.element : type, options));
  return (element) => {
    const values: Value[] = fields.map(() => null);
    for (const [name, content] of partsOf(element, options)) {
      const position = positions.get(keyOf(name)) ?? (typeof content === 'string' ? undefined : wildcard);
      if (position === undefined) continue;
      const value = converters[position](content);
      if (value === undefined) return { values, badField: fields[position].name };
      if (fields[position].type.kind === 'array') ((values[position] ??= []) as Value[]).push(value);
      else values[position] = value;
    }
    return { values };
  };
}

function converterFor(type: DataType, options: XmlOptions): Converter {
  switch (type.kind) {
    case 'struct': {
      const read = recordReader(type, options);
      return (content) => {
        const record = typeof content === 'string' ? undefined : read(content);
        return record?.badField === undefined ? record?.values : undefined;
      };
    }
    case 'map':
      return mapConverter(converterFor(type.value, options), options);
    case 'array':
      return () => undefined;
    default:
      return textConverter(type, options);
  }
}

function mapConverter(convertValue: Converter, options: XmlOptions): Converter {
  return (content) => {
    if (typeof content === 'string') return undefined;
    if (content.children.length === 0) return null;
    const entries = new Map<string, Value>();
    for (const [key, part] of partsOf(content, options)) {
      const value = convertValue(part);
      if (value === undefined) return undefined;
      entries.set(key, value);
    }
    return entries.size === 0 ? null : { keys: [...entries.keys()], values: [...entries.values()] };
  };
}

function textConverter(type: DataType, options: XmlOptions): Converter {
  const parse = xmlTextParser(type, options);
  return (content) => {
    if (typeof content !== 'string' && hasChildElements(content) && type.kind !== 'string') return undefined;
    const whole = typeof content === 'string' ? content : contentOf(content);
    const text = options.trims ? whole.trim() : whole;
    const isEmptyElement = text === '' && typeof content !== 'string';
    if (text === options.nullValue || (isEmptyElement && type.kind !== 'string')) return null;
    return parse(text) ?? undefined;
  };
}

const LEADING_NUMBER = /^-?(\d[\d,]*\.?\d*|\.\d+)/;

/** As in CSV, but 1 and 0 are booleans too, and a floating number may have commas, and other text after it. */
export function xmlTextParser(type: DataType, options: XmlOptions): (text: string) => Value {
  const parse = cellParser(type, { ...csvOptions(new Map(), options.settings), ...options, nullValue: '' });
  if (type.kind === 'boolean') return (text) => (text === '1' || text === '0' ? text === '1' : parse(text));
  if (!isFloating(type)) return parse;
  return (text) => parse(text) ?? parse(LEADING_NUMBER.exec(text)?.[0].replaceAll(',', '') ?? '');
}
