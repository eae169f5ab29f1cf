import { fail } from '../../../compiler/errors.js';

/** The byte that says what kind of value follows. */
export const WIRE = {
  stop: 0,
  bool: 2,
  byte: 3,
  double: 4,
  i16: 6,
  i32: 8,
  i64: 10,
  string: 11,
  struct: 12,
  map: 13,
  set: 14,
  list: 15,
  uuid: 16,
} as const;

/** The bytes that a value takes, for the kinds whose size is fixed. */
export const WIDTHS: Readonly<Record<number, number | undefined>> = {
  [WIRE.bool]: 1,
  [WIRE.byte]: 1,
  [WIRE.double]: 8,
  [WIRE.i16]: 2,
  [WIRE.i32]: 4,
  [WIRE.i64]: 8,
  [WIRE.uuid]: 16,
};

/** The first two bytes of a message. */
export const VERSION = 0x8001;
export const DEEPEST = 64;

export function malformed(cause: string): never {
  return fail('INVALID_THRIFT_MESSAGE', `The Thrift message is not valid: ${cause}.`);
}

export function checkDepth(depth: number): void {
  if (depth > DEEPEST) malformed(`its values nest more than ${DEEPEST} levels deep`);
}

export function checkSize(size: number): number {
  return size < 0 ? malformed(`it gives the size ${size}`) : size;
}

export function unknownWire(wire: number): never {
  return malformed(`${wire} is not the code of a type`);
}

export function notBinaryProtocol(): never {
  return malformed('it does not start as one of the binary protocol does. The other side may expect SASL, TLS or HTTP');
}
