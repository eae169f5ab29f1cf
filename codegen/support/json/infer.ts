// Infers types from JSON. NULL stands for a type that is not known yet, until `finishJsonType`.
import {
  arrayType,
  BOOLEAN,
  DOUBLE,
  isNested,
  LONG,
  NULL,
  sameType,
  STRING,
  structField,
  structType,
  TIMESTAMP,
  type DataType,
  type StructField,
} from '../../../compiler/types/data-type.js';
import { defaultTimestampType } from '../../../compiler/types/timestamp-type.js';
import { fitsLong } from '../integer.js';
import { decimalTypeOfText, mergeInferredTypes } from '../text-format/schema.js';
import { datetimeParser } from '../text-format/values.js';
import { JsonKind, type JsonDocument } from './document.js';
import type { JsonOptions } from './options.js';

/** Fields of the same name become one. */
function sortedStruct(fields: readonly StructField[]): DataType {
  const typesByName = new Map<string, DataType[]>();
  for (const { name, type } of fields) if (!typesByName.get(name)?.push(type)) typesByName.set(name, [type]);
  const names = [...typesByName.keys()].sort();
  return structType(names.map((name) => structField(name, mergeJsonTypes(typesByName.get(name) ?? []))));
}

/** Takes all at once, since merging one by one would sort a growing struct again for each. */
export function mergeJsonTypes(types: readonly DataType[]): DataType {
  const known = types.filter(({ kind }) => kind !== 'null');
  if (known.length <= 1) return known.at(0) ?? NULL;
  if (known.every((type) => type.kind === 'array'))
    return arrayType(mergeJsonTypes(known.map(({ element }) => element)));
  if (known.every((type) => type.kind === 'struct')) return sortedStruct(known.flatMap(({ fields }) => fields));
  return known.some(isNested) ? STRING : known.reduce(mergeInferredTypes);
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
      const fields: StructField[] = [];
      for (let name = node + 1; name < nexts[node]; name = nexts[name + 1]) {
        fields.push(structField(document.text(name), infer(document, name + 1)));
      }
      return sortedStruct(fields);
    }
    if (kinds[node] === JsonKind.Array) {
      const elements: DataType[] = [];
      for (let child = node + 1; child < nexts[node]; child = nexts[child]) {
        const element = infer(document, child);
        if (!sameType(element, elements.at(-1) ?? NULL)) elements.push(element);
      }
      return arrayType(mergeJsonTypes(elements));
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
