// The digits of every script, which Java reads as numbers. It goes by UTF-16 unit, so those past U+FFFF do not count.

export const DIGIT = /\p{Nd}/u;

/** Unicode gives each script's digits ten codes in a row. */
export function digitValue(digit: string): number {
  const code = digit.charCodeAt(0);
  let value = 0;
  while (DIGIT.test(String.fromCharCode(code - value - 1))) value++;
  return value % 10;
}

export function withAsciiDigits(text: string): string {
  return text.replace(/[\u0660-\uffff]/g, (unit) => (DIGIT.test(unit) ? String(digitValue(unit)) : unit));
}
