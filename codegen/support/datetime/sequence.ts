import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { CalendarInterval, Wide } from '../../../compiler/types/value.js';
import { multiplyWide, quotientWide, subtractWide } from '../integer.js';
import { checkArraySize } from '../limits.js';
import { MICROS_PER_DAY, partialUnit } from './micros.js';
import { shiftTimestamp } from './shift.js';
import { UTC, zoneFor, type Zone } from './zone.js';

type Step = Wide | CalendarInterval;

const SHORTEST_MONTH_DAYS = 28;

function asCalendarInterval(step: Step, type: DataType | undefined): CalendarInterval {
  if (typeof step === 'object') return step;
  if (type?.kind === 'yearMonthInterval') return [Number(step), 0, 0];
  return [0, Number(quotientWide(step, MICROS_PER_DAY)), partialUnit(step, MICROS_PER_DAY)];
}

/** Each element is reached from the start, so that a short month does not pull the later ones back. */
function timestampsBetween(start: Wide, stop: Wide, [months, days, micros]: CalendarInterval, zone: Zone): Wide[] {
  if (start === stop) return [start];
  const roughStep = (months * SHORTEST_MONTH_DAYS + days) * MICROS_PER_DAY + Number(micros);
  const ascending = start < stop;
  if (roughStep === 0 || roughStep > 0 !== ascending) {
    fail('INVALID_PARAMETER_VALUE', 'The step of sequence must lead from the start toward the stop.');
  }
  checkArraySize(Math.floor(Number(subtractWide(stop, start)) / roughStep), 'sequence');
  const elements: Wide[] = [];
  for (let next = start; ascending ? next <= stop : next >= stop;) {
    const count = elements.push(next);
    next = shiftTimestamp(start, months * count, days * count, multiplyWide(micros, count), zone);
  }
  return elements;
}

/** The body of `sequence` over dates or timestamps. Without a step, it goes by one day toward the stop. */
export function temporalSequence(
  elementType: DataType,
  stepType: DataType | undefined,
  settings: Settings,
): (start: Wide, stop: Wide, step?: Step) => Wide[] {
  const zone = zoneFor(elementType, settings);
  return (start, stop, given) => {
    const step = asCalendarInterval(given ?? [0, start <= stop ? 1 : -1, 0], stepType);
    if (elementType.kind !== 'date') return timestampsBetween(start, stop, step, zone);
    const [months, days, micros] = step;
    if (months === 0 && days === 0)
      fail('INVALID_PARAMETER_VALUE', 'A sequence of dates needs a step of a day or more.');
    const dayZone = micros === 0 ? UTC : zone;
    const [first, last] = [start, stop].map((date) => dayZone.startOfDay(Number(date)));
    return timestampsBetween(first, last, step, dayZone).map((instant) => dayZone.dateAt(instant));
  };
}
