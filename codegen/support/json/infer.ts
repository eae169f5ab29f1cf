// Infers types from JSON. NULL stands for a type that is not known yet, until `finishJsonType`.
import {
  arrayType,
  BOOLEAN,
  DOUBLE,
  LONG,
  NULL,
  STRING,
  structField,
  structType,
  TIMESTAMP,
  type DataType,
} from '../../../compiler/types/data-type.js';
import { defaultTimestampType } from '../../../compiler/types/timestamp-type.js';
import { fitsLong } from '../integer.js';
import { decimalTypeOfText, mergeInferredTypes } from '../text-format/schema.js';
import { datetimeParser } from '../text-format/values.js';
import { JsonKind, type JsonDocument } from './document.js';
import type { JsonOptions } from './options.js';

function sortedStruct(fields: readonly (readonly [name: string, type: DataType])[]): DataType {
  const merged = new Map<string, DataType>();
  for (const [name, type] of fields) merged.set(name, mergeJsonTypes(merged.get(name) ?? NULL, type));
  return structType([...merged.keys()].sort().map((name) => structField(name, merged.get(name) ?? NULL)));
}

export function mergeJsonTypes(left: DataType, right: DataType): DataType {
  if (left.kind === 'array' && right.kind === 'array') return arrayType(mergeJsonTypes(left.element, right.element));
  if (left.kind !== 'struct' || right.kind !== 'struct') return mergeInferredTypes(left, right);
  return sortedStruct([...left.fields, ...right.fields].map(({ name, type }) => [name, type]));
}

function textInferrer(options: JsonOptions): (text: string) => DataType {
  const candidates = options.inferTimestamp ? [defaultTimestampType(options.settings), TIMESTAMP] : [];
  const parsers = candidates.map((type) => datetimeParser(type, options));
  return (text) =>
    (options.prefersDecimal ? decimalTypeOfText(text.replaceAll(',', '')) : undefined) ??
    candidates.find((_type, index) => parsers[index](text) !== null) ??
    STRING;
}

export function jsonTypeInferrer(options: JsonOptions): (document: JsonDocument, node: number) => DataType {
  const inferText = options.prefersDecimal || options.inferTimestamp ? textInferrer(options) : undefined;

  function inferPrimitive(document: JsonDocument, node: number): DataType {
    if (options.primitivesAsString) return STRING;
    if (!document.isNumber(node)) return BOOLEAN;
    const isInteger = document.kinds[node] === JsonKind.Integer;
    if (isInteger && fitsLong(document.integer(node))) return LONG;
    return isInteger || options.prefersDecimal ? (decimalTypeOfText(document.text(node)) ?? DOUBLE) : DOUBLE;
  }

  function infer(document: JsonDocument, node: number): DataType {
    const { kinds, nexts } = document;
    if (kinds[node] === JsonKind.Object) {
      const fields: [string, DataType][] = [];
      for (let name = node + 1; name < nexts[node]; name = nexts[name + 1]) {
        fields.push([document.text(name), infer(document, name + 1)]);
      }
      return sortedStruct(fields);
    }
    if (kinds[node] === JsonKind.Array) {
      let element = NULL;
      for (let child = node + 1; child < nexts[node]; child = nexts[child]) {
        element = mergeJsonTypes(element, infer(document, child));
      }
      return arrayType(element);
    }
    if (kinds[node] === JsonKind.Null || document.starts[node] === document.ends[node]) return NULL;
    return document.isText(node) ? (inferText?.(document.text(node)) ?? STRING) : inferPrimitive(document, node);
  }

  return infer;
}

/** What is still unknown becomes STRING, and structs without fields go. Undefined if nothing is left. */
export function finishJsonType(type: DataType, options: JsonOptions): DataType | undefined {
  if (type.kind === 'null') return options.dropFieldIfAllNull ? undefined : STRING;
  if (type.kind === 'array') {
    const element = finishJsonType(type.element, options);
    return element && arrayType(element);
  }
  if (type.kind !== 'struct') return type;
  const fields = type.fields.flatMap(({ name, type: inferred }) => {
    const finished = name === '' ? undefined : finishJsonType(inferred, options);
    return finished ? [structField(name, finished)] : [];
  });
  return fields.length > 0 ? structType(fields) : undefined;
}
