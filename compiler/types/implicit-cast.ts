// What an argument becomes where a function's parameter wants another type.
import type { Accepted, TypeFamily } from '../plan/signature.js';
import type { Settings } from '../settings.js';
import { canStoreAssign, isAtomic, isDatetime } from './cast-rules.js';
import {
  arrayType,
  DAY_TIME_INTERVAL,
  DOUBLE,
  INT,
  isIntegral,
  isNumeric,
  isOrderable,
  mapType,
  NULL,
  sameType,
  structType,
  TIMESTAMP,
  typeSql,
  YEAR_MONTH_INTERVAL,
  type DataType,
} from './data-type.js';
import { decimalFormOf, DEFAULT_DECIMAL } from './decimal-rules.js';

type Choice = DataType | TypeFamily;

interface Family {
  readonly description: string;
  readonly includes: (type: DataType) => boolean;
  /** What a NULL, or a value that may be cast, becomes. */
  readonly usual?: DataType;
}

function familyOf(description: string, usual: DataType): Family {
  return { description, usual, includes: (type) => type.kind === usual.kind };
}

const FAMILIES: Record<TypeFamily, Family> = {
  any: { description: 'any value', includes: () => true },
  orderable: { description: 'a value that can be ordered', includes: isOrderable },
  lambda: { description: 'a lambda function', includes: () => false },
  numeric: { description: 'a number', includes: isNumeric, usual: DOUBLE },
  integral: { description: 'an integer', includes: isIntegral, usual: INT },
  anyTimestamp: {
    description: 'a timestamp',
    includes: ({ kind }) => kind === 'timestamp' || kind === 'timestampNtz',
    usual: TIMESTAMP,
  },
  decimal: familyOf('a decimal', DEFAULT_DECIMAL),
  yearMonthInterval: familyOf('a year-month interval', YEAR_MONTH_INTERVAL),
  dayTimeInterval: familyOf('a day-time interval', DAY_TIME_INTERVAL),
  array: familyOf('an array', arrayType(NULL)),
  map: familyOf('a map', mapType(NULL, NULL)),
  struct: familyOf('a struct', structType([])),
};

/** The type itself if it is accepted, else the type that it is cast to, or undefined where there is none. */
export function acceptedType(type: DataType, accepted: Accepted, settings: Settings): DataType | undefined {
  const choices = choicesOf(accepted);
  const fits = (choice: Choice): boolean =>
    typeof choice === 'string' ? FAMILIES[choice].includes(type) : sameType(type, choice);
  if (choices.some(fits)) return type;
  for (const choice of choices) {
    const target =
      typeof choice === 'string' ? castIntoFamily(type, choice, settings) : castInto(type, choice, settings);
    if (target) return target;
  }
  return undefined;
}

export function describeAccepted(accepted: Accepted): string {
  return choicesOf(accepted)
    .map((choice) => (typeof choice === 'string' ? FAMILIES[choice].description : typeSql(choice)))
    .join(' or ');
}

function choicesOf(accepted: Accepted): readonly Choice[] {
  return [accepted].flat();
}

function castIntoFamily(type: DataType, family: TypeFamily, settings: Settings): DataType | undefined {
  const { usual } = FAMILIES[family];
  if (!usual || type.kind === 'null') return usual;
  if (family === 'decimal' && isNumeric(type)) return decimalFormOf(type);
  const takesCasts = family === 'numeric' || family === 'decimal' || family === 'anyTimestamp';
  return takesCasts ? castInto(type, usual, settings) : undefined;
}

function castInto(from: DataType, to: DataType, settings: Settings): DataType | undefined {
  if (from.kind === 'null') return to;
  if (from.kind === 'array' && to.kind === 'array') {
    const element = acceptedType(from.element, to.element, settings);
    return element && arrayType(element);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const key = acceptedType(from.key, to.key, settings);
    const value = acceptedType(from.value, to.value, settings);
    return key && value && mapType(key, value);
  }
  const allowed = settings.ansi
    ? canStoreAssign(from, to) || (from.kind === 'string' && isAtomic(to))
    : legacyAllows(from, to);
  return allowed ? to : undefined;
}

function legacyAllows(from: DataType, to: DataType): boolean {
  if (from.kind === 'string') return isNumeric(to) || isDatetime(to) || to.kind === 'binary';
  return isAtomic(from) && canStoreAssign(from, to);
}
