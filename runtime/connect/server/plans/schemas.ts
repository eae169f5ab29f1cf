// Types that arrive as text: DDL, or the JSON of a StructType.
import { unsupported } from '../../../../compiler/errors.js';
import { parseDataType, parseTypeOrSchema } from '../../../../compiler/parser/index.js';
import type { Settings } from '../../../../compiler/settings.js';
import { type DataType, structField, type StructType, structType } from '../../../../compiler/types/data-type.js';
import { typeFromJson } from '../../../../compiler/types/json-type.js';
import { typeFromProto } from '../../protocol/data-types.js';
import type * as proto from '../../protocol/messages.js';
import { malformed } from '../../protocol/wire.js';
import { whileParsing } from '../exceptions.js';

export function parseType(text: string, settings: Settings): DataType {
  if (!/^\s*["{]/.test(text)) return whileParsing(() => parseTypeOrSchema(text, settings));
  // Most columns share a few types, and the grammar is slow beside a map.
  const known = new Map<string, DataType>();
  return typeFromJson(parseJson(text), (name) => {
    const type = known.get(name) ?? parseDataType(name === 'timestamp' ? 'timestamp_ltz' : name, settings);
    known.set(name, type);
    return type;
  });
}

export function parseStruct(text: string, settings: Settings): StructType {
  return asStruct(parseType(text, settings));
}

export function structFromProto(type: proto.DataType | undefined): StructType {
  return asStruct(typeFromProto(type));
}

/** Any other type is that of the one column `value`. */
function asStruct(type: DataType): StructType {
  return type.kind === 'struct' ? type : structType([structField('value', type)]);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text, (key, value) => {
      // Each would be lost on the way, and the client would get other values than from Spark.
      if (key === 'type' && value === 'udt') unsupported("user-defined types, such as MLlib's vectors");
      return key === '__COLLATIONS' ? unsupported('collations') : value;
    });
  } catch (error) {
    if (error instanceof SyntaxError) malformed(`A schema is not valid JSON: ${error.message}.`);
    throw error;
  }
}
