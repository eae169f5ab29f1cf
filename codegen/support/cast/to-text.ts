import type { Settings } from '../../../compiler/settings.js';
import { STRING, type DataType } from '../../../compiler/types/data-type.js';
import { decimalText, doubleText, floatText, scientificDecimalText } from '../../../compiler/types/number-text.js';
import type { MapValue, Value, Wide } from '../../../compiler/types/value.js';
import { decodeUtf8 } from '../utf8.js';
import { prepareTemporalCast } from './temporal.js';

/** Without options, values print as CAST to STRING prints them in ANSI mode. */
interface TextStyle {
  readonly nullText?: string;
  readonly binaryText?: (bytes: Uint8Array) => string;
  /** Outside ANSI mode, a cast prints a tiny decimal with an exponent. */
  readonly scientificDecimals?: boolean;
}

export function prepareText(type: DataType, settings: Settings, style: TextStyle = {}): (value: Value) => string {
  const print = presentText(type, settings, style) as (value: Value) => string;
  const { nullText = 'null' } = style;
  return (value) => (value === null ? nullText : print(value));
}

function presentText(type: DataType, settings: Settings, style: TextStyle): (value: never) => Value {
  const partText = (part: DataType) => prepareText(part, settings, style);
  switch (type.kind) {
    case 'null':
    case 'boolean':
    case 'byte':
    case 'short':
    case 'int':
    case 'long':
    case 'string':
      return String;
    case 'float':
      return floatText;
    case 'double':
      return doubleText;
    case 'decimal': {
      const print = style.scientificDecimals ? scientificDecimalText : decimalText;
      return (unscaled: Wide) => print(unscaled, type.scale);
    }
    case 'binary':
      return style.binaryText ?? decodeUtf8;
    case 'array': {
      const element = partText(type.element);
      return (elements: Value[]) => `[${elements.map(element).join(', ')}]`;
    }
    case 'map': {
      const [key, value] = [type.key, type.value].map(partText);
      return ({ keys, values }: MapValue) =>
        `{${keys.map((item, at) => `${key(item)} -> ${value(values[at])}`).join(', ')}}`;
    }
    case 'struct': {
      const fields = type.fields.map((field) => partText(field.type));
      return (values: Value[]) => `{${fields.map((field, at) => field(values[at])).join(', ')}}`;
    }
    default:
      return prepareTemporalCast(type, STRING, 'ansi', settings);
  }
}
