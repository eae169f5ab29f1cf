// Turns scanned JSON into values of a given type.
import { Buffer } from 'node:buffer';
import {
  typeSql,
  type ArrayType,
  type DataType,
  type MapType,
  type StructType,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { MICROS_PER_SECOND } from '../datetime/micros.js';
import { readFromString } from '../datetime/parse.js';
import { fitsBits, fitsLong, INTEGRAL_BITS, multiplyWide, wrapLong } from '../integer.js';
import { datetimeReader, intervalParser, parseGroupedDecimal } from '../text-format/values.js';
import { encodeUtf8 } from '../utf8.js';
import { CompactWriter } from './compact.js';
import { JsonKind, type JsonDocument } from './document.js';
import type { JsonOptions } from './options.js';

/** Undefined for a node that does not fit the type. */
export type NodeConverter = (document: JsonDocument, node: number) => Value | undefined;

const NON_NUMERIC_TEXT = /^(?:NaN|[+-]INF|[+-]?Infinity)$/;
const BASE64 = /^\s*(?:[A-Za-z\d+/]{4}\s*)*(?:(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)\s*)?$/;

function integerConverter(bits: number): NodeConverter {
  return (document, node) => {
    if (document.kinds[node] !== JsonKind.Integer) return undefined;
    const value = document.integer(node);
    if (fitsBits(value, bits)) return value;
    // Spark takes an unsigned byte too.
    return bits === 8 && value > 0 && value <= 255 ? Number(value) - 256 : undefined;
  };
}

function floatConverter(round: (value: number) => number, { syntax }: JsonOptions): NodeConverter {
  return (document, node) =>
    document.isNumber(node) ||
    (syntax.nonNumericNumbers && document.isText(node) && NON_NUMERIC_TEXT.test(document.text(node)))
      ? round(document.double(node))
      : undefined;
}

function fromText(parse: (text: string) => Value): NodeConverter {
  return (document, node) => (document.isText(node) ? (parse(document.text(node)) ?? undefined) : undefined);
}

/** A whole number is a timestamp's seconds, and a short one in quotes is a date's days. */
function datetimeConverter(type: DataType, options: JsonOptions): NodeConverter {
  const read = datetimeReader(type, options);
  const takesDays = type.kind === 'date' && options.dateFormat === undefined;
  return (document, node) => {
    if (type.kind === 'timestamp' && document.kinds[node] === JsonKind.Integer) {
      const seconds = document.integer(node);
      return fitsLong(seconds) ? wrapLong(multiplyWide(seconds, MICROS_PER_SECOND)) : undefined;
    }
    if (!document.isText(node)) return undefined;
    const value = read(document.bytes, document.starts[node], document.ends[node]);
    if (value !== null) return value;
    const text = document.text(node);
    if (takesDays && /^[+-]?\d{1,9}$/.test(text)) return Number(text) | 0;
    return readFromString(read, text) ?? undefined;
  };
}

/** Comparing bytes with this many names costs about as much as making a string to look up. */
const MOST_NAMES_TRIED = 32;

/** Finds a field by its name's node. Fields tend to come in one order, so the search starts at the expected one. */
export function fieldFinder(names: readonly string[]): (document: JsonDocument, name: number) => number {
  const encoded = names.map(encodeUtf8);
  const tries = Math.min(names.length, MOST_NAMES_TRIED);
  const positions = tries < names.length ? new Map(names.map((name, position) => [name, position])) : undefined;
  let expected = 0;
  return (document, name) => {
    for (let tried = 0, position = expected; tried < tries; tried++, position++) {
      if (position === encoded.length) position = 0;
      if (document.textEquals(name, encoded[position], 0, encoded[position].length)) {
        expected = position + 1;
        return position;
      }
    }
    const found = positions?.get(document.text(name)) ?? -1;
    if (found >= 0) expected = found + 1;
    return found;
  };
}

/** A value that does not fit makes its struct field null, and with it any array or map between the two. */
export class JsonConverters {
  /** The first value that did not fit since the caller last cleared this. */
  problem: string | undefined = undefined;

  /** With `exactText`, a STRING gets a value that is no string as it was written, as files give it. */
  constructor(
    private readonly options: JsonOptions,
    private readonly exactText: boolean,
  ) {}

  converterFor(type: DataType): NodeConverter {
    const convert = this.presentConverter(type);
    const problem = `a value does not fit ${typeSql(type)}`;
    return (document, node) => {
      if (document.kinds[node] === JsonKind.Null) return null;
      const value = convert(document, node);
      if (value === undefined) this.problem ??= problem;
      return value;
    };
  }

  private presentConverter(type: DataType): NodeConverter {
    switch (type.kind) {
      case 'null':
        return () => undefined;
      case 'boolean':
        return ({ kinds }, node) =>
          kinds[node] === JsonKind.True || (kinds[node] === JsonKind.False ? false : undefined);
      case 'byte':
      case 'short':
      case 'int':
      case 'long':
        return integerConverter(INTEGRAL_BITS[type.kind]);
      case 'float':
        return floatConverter(Math.fround, this.options);
      case 'double':
        return floatConverter(Number, this.options);
      case 'decimal':
        return (document, node) =>
          document.isNumber(node) || document.isText(node)
            ? (parseGroupedDecimal(document.text(node), type) ?? undefined)
            : undefined;
      case 'string': {
        const writer = new CompactWriter();
        return (document, node) => (this.exactText ? document.text(node) : writer.contentOf(document, node));
      }
      case 'binary':
        return fromText((text) => (BASE64.test(text) ? new Uint8Array(Buffer.from(text, 'base64')) : null));
      case 'date':
      case 'timestamp':
      case 'timestampNtz':
        return datetimeConverter(type, this.options);
      case 'array':
        return this.arrayConverter(type);
      case 'map':
        return this.mapConverter(type);
      case 'struct':
        return this.structConverter(type);
      default:
        return fromText(intervalParser(type, this.options));
    }
  }

  private arrayConverter(type: ArrayType): NodeConverter {
    const convert = this.converterFor(type.element);
    return (document, node) => {
      if (document.kinds[node] !== JsonKind.Array) return undefined;
      const elements: Value[] = [];
      for (let child = node + 1; child < document.nexts[node]; child = document.nexts[child]) {
        const element = convert(document, child);
        if (element === undefined) return undefined;
        elements.push(element);
      }
      return elements;
    };
  }

  private mapConverter(type: MapType): NodeConverter {
    const convert = this.converterFor(type.value);
    return (document, node) => {
      if (document.kinds[node] !== JsonKind.Object) return undefined;
      const keys: Value[] = [];
      const values: Value[] = [];
      for (let name = node + 1; name < document.nexts[node]; name = document.nexts[name + 1]) {
        const value = convert(document, name + 1);
        if (value === undefined) return undefined;
        keys.push(document.text(name));
        values.push(value);
      }
      return { keys, values };
    };
  }

  private structConverter({ fields }: StructType): NodeConverter {
    const converters = fields.map((field) => this.converterFor(field.type));
    const positionOf = fieldFinder(fields.map((field) => field.name));
    const nulls: Value[] = fields.map(() => null);
    return (document, node) => {
      if (document.kinds[node] !== JsonKind.Object) return undefined;
      const values = nulls.slice();
      for (let name = node + 1; name < document.nexts[node]; name = document.nexts[name + 1]) {
        const position = positionOf(document, name);
        const value = position < 0 ? undefined : converters[position](document, name + 1);
        if (value !== undefined) values[position] = value;
      }
      return values;
    };
  }
}
