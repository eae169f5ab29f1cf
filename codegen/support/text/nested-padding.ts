import type { DataType } from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';

type Padder = (value: Value) => Value;

/** Fills each shorter CHAR in a value of the type with spaces, and leaves a longer one. */
export function padderFor(type: DataType): Padder {
  const pad = presentPadder(type);
  return (value) => (value === null ? null : pad(value as never));
}

function presentPadder(type: DataType): (value: never) => Value {
  switch (type.kind) {
    case 'string': {
      const length = type.limit?.kind === 'char' ? type.limit.length : 0;
      return (text: string) => (length === 0 ? text : text + ' '.repeat(Math.max(0, length - [...text].length)));
    }
    case 'array': {
      const pad = padderFor(type.element);
      return (items: readonly Value[]) => items.map(pad);
    }
    case 'map': {
      const [padKey, padValue] = [padderFor(type.key), padderFor(type.value)];
      return ({ keys, values }: MapValue) => ({ keys: keys.map(padKey), values: values.map(padValue) });
    }
    case 'struct': {
      const padders = type.fields.map((field) => padderFor(field.type));
      return (fields: readonly Value[]) => padders.map((pad, index) => pad(fields[index]));
    }
    default:
      return (value: Value) => value;
  }
}
