// The casts between text and dates or timestamps, on bytes, so that generated code builds no string for a row.
import { literal, type Call, type Cast } from '../../../compiler/plan/expression.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import { BOOLEAN, STRING } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { invalidCastInput } from '../../support/cast/temporal.js';
import { joinMicros } from '../../support/datetime/micros.js';
import { castTextReader } from '../../support/datetime/parse.js';
import { patternPrinter } from '../../support/datetime/pattern/printer.js';
import { decodeUtf8, type ByteSlice } from '../../support/utf8.js';
import { scalar, type CallSite, type ScalarRecord } from '../record.js';
import { argumentZone } from './shared.js';

const POINT = 0x2e;
const ZERO = 0x30;

/** The call that does the work of a cast, if it is one of these. */
export function asDatetimeTextCall({ child, mode, ...cast }: Cast): Call | undefined {
  const call = { ...cast, kind: 'call', deterministic: true } as const;
  if (isDatetime(child.type) && cast.type.kind === 'string') return { ...call, name: 'datetime_text', args: [child] };
  if (child.type.kind !== 'string' || !isDatetime(cast.type)) return undefined;
  return { ...call, name: 'read_datetime', args: [child, literal(mode === 'ansi', BOOLEAN)] };
}

function preparePrinting(site: CallSite): (value: never) => ByteSlice {
  if (site.argumentTypes[0].kind === 'date') {
    const printDate = patternPrinter('yyyy-MM-dd', undefined);
    return (days: number) => printDate(joinMicros(days, 0));
  }
  const print = patternPrinter('yyyy-MM-dd HH:mm:ss.SSSSSS', argumentZone(site));
  return (micros: Wide) => {
    const text = print(micros);
    while (text.bytes[text.end - 1] === ZERO) text.end--;
    if (text.bytes[text.end - 1] === POINT) text.end--;
    return text;
  };
}

export const TEXT_CASTS: readonly ScalarRecord[] = [
  scalar('datetime_text', {
    summary: 'A date or a timestamp cast to STRING.',
    internal: true,
    parameters: ['any'],
    returns: STRING,
    strings: 'bytes',
    prepare: preparePrinting,
  }),
  scalar('read_datetime', {
    summary: "Text cast to the call's type. The flag tells whether bad text is an error.",
    internal: true,
    parameters: [STRING, BOOLEAN],
    nulls: 'propagateOrNull',
    strings: 'bytes',
    prepare: ({ type, settings }) => {
      const read = castTextReader(type, settings.timeZone);
      return (bytes: Uint8Array, start: number, end: number, strict: boolean) =>
        read(bytes, start, end) ?? (strict ? invalidCastInput(decodeUtf8(bytes, start, end), type) : null);
    },
  }),
];
