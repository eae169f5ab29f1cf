import { DAYS_PER_CYCLE } from './calendar.js';
import { SECONDS_PER_DAY } from './micros.js';

/** No zone changes its offset before 1800. From 2400 on, all follow rules that repeat with the calendar. */
const FIRST_SECOND = -5_364_662_400;
const REPEAT_FROM = 13_569_465_600;
const SECONDS_PER_CYCLE = DAYS_PER_CYCLE * SECONDS_PER_DAY;
/** About a year, whose transitions are found together. */
const BLOCK_SECONDS = 2 ** 25;
const BLOCK_COUNT = Math.ceil((REPEAT_FROM + SECONDS_PER_CYCLE - FIRST_SECOND) / BLOCK_SECONDS);
/** About three days. No zone has left an offset and come back to it sooner. */
const PROBE_SECONDS = 2 ** 18;

interface Period {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
}

/** The offsets of a region. Intl tells only the offset at an instant, so transitions are searched for and kept. */
export class RegionOffsets {
  private readonly blocks = new Array<Period[] | undefined>(BLOCK_COUNT).fill(undefined);
  private recent: Period = { start: 0, end: 0, offset: 0 };

  constructor(private readonly format: Intl.DateTimeFormat) {}

  /** Both the instant and the offset are in seconds. */
  at(second: number): number {
    if (second >= this.recent.start && second < this.recent.end) return this.recent.offset;
    const known = equivalentSecond(second);
    const block = ((known - FIRST_SECOND) / BLOCK_SECONDS) | 0;
    const periods = (this.blocks[block] ??= this.search(FIRST_SECOND + block * BLOCK_SECONDS));
    let index = 0;
    while (known >= periods[index].end) index++;
    this.recent = periods[index];
    return this.recent.offset;
  }

  private search(from: number): Period[] {
    const to = from + BLOCK_SECONDS;
    const periods: Period[] = [];
    for (let start = from; start < to;) {
      const offset = this.ask(start);
      const end = this.nextChange(start, to, offset);
      periods.push({ start, end, offset });
      start = end;
    }
    return periods;
  }

  private nextChange(start: number, limit: number, offset: number): number {
    let same = start;
    while (same < limit && this.ask(same + PROBE_SECONDS) === offset) same += PROBE_SECONDS;
    if (same >= limit) return limit;
    let changed = same + PROBE_SECONDS;
    while (changed - same > 1) {
      const middle = Math.floor((same + changed) / 2);
      if (this.ask(middle) === offset) same = middle;
      else changed = middle;
    }
    return Math.min(changed, limit);
  }

  private ask(second: number): number {
    const match = /GMT(\D)(\d\d):(\d\d)(?::(\d\d))?/.exec(this.format.format(second * 1000));
    if (!match) return 0;
    const size = Number(match[2]) * 3600 + Number(match[3]) * 60 + Number(match[4] ?? 0);
    return match[1] === '+' ? size : 0 - size;
  }
}

/** An instant with the same offset, inside the span in which Intl is asked. */
export function equivalentSecond(second: number): number {
  if (second < FIRST_SECOND) return FIRST_SECOND;
  return second < REPEAT_FROM ? second : REPEAT_FROM + ((second - REPEAT_FROM) % SECONDS_PER_CYCLE);
}
