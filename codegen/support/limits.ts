import { fail } from '../../compiler/errors.js';

/** The longest string that V8 can hold. */
const MOST_TEXT_BYTES = 2 ** 29 - 24;
/** An array is built on the JavaScript heap, which a much longer one would exhaust. */
const MOST_ELEMENTS = 50_000_000;

export function checkTextSize(size: number, functionName: string): void {
  if (size <= MOST_TEXT_BYTES) return;
  fail('EXCEED_LIMIT_LENGTH', `${functionName} would make a value of ${size} bytes. The limit is ${MOST_TEXT_BYTES}.`);
}

export function checkArraySize(size: number, functionName: string): void {
  if (size <= MOST_ELEMENTS) return;
  fail(
    'COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION',
    `${functionName} would make an array of ${size} elements. The limit is ${MOST_ELEMENTS}; range() has none.`,
  );
}
