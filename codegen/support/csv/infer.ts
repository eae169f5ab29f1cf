import {
  BOOLEAN,
  DATE,
  DOUBLE,
  INT,
  LONG,
  STRING,
  TIMESTAMP,
  type DataType,
} from '../../../compiler/types/data-type.js';
import { defaultTimestampType } from '../../../compiler/types/timestamp-type.js';
import { decimalTypeOfText, mergeInferredTypes } from '../text-format/schema.js';
import { cellParser } from './convert.js';
import type { CsvOptions } from './options.js';

interface Candidate {
  readonly kind: DataType['kind'];
  typeOf(text: string): DataType | undefined;
}

/** In the order in which they are tried. */
function candidatesFor(options: CsvOptions): Candidate[] {
  const strictDates = { ...options, dateFormat: options.dateFormat ?? 'yyyy-MM-dd', datetimeFallback: false };
  const candidate = (type: DataType): Candidate => {
    const parse = cellParser(type, strictDates);
    return { kind: type.kind, typeOf: (text) => (parse(text) === null ? undefined : type) };
  };
  const wholeDecimal: Candidate = {
    kind: 'decimal',
    typeOf: (text) => (/^[+-]?[\d,]+\.?$/.test(text) ? decimalTypeOfText(text.replaceAll(',', '')) : undefined),
  };
  const datetimes = new Set([...(options.preferDate ? [DATE] : []), defaultTimestampType(options.settings), TIMESTAMP]);
  return [candidate(INT), candidate(LONG), wholeDecimal, ...[DOUBLE, ...datetimes, BOOLEAN].map(candidate)];
}

/** Widens a column's type to hold one more cell. A column starts as NULL, and one that ends so is a STRING. */
export function cellTypeInferrer(options: CsvOptions): (typeSoFar: DataType, cell: string | null) => DataType {
  const candidates = candidatesFor(options);
  const firstCandidate = new Map(candidates.map(({ kind }, index) => [kind, index]));
  return (typeSoFar, cell) => {
    if (!cell || cell === options.nullValue || typeSoFar.kind === 'string') return typeSoFar;
    for (let index = firstCandidate.get(typeSoFar.kind) ?? 0; index < candidates.length; index++) {
      const type = candidates[index].typeOf(cell);
      if (type) return mergeInferredTypes(typeSoFar, type);
    }
    return STRING;
  };
}
