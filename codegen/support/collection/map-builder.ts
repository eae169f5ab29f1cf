import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { type SetKey, setKeyOf } from '../ordering.js';
import { withoutNegativeZero } from './equality.js';

const POLICY = 'spark.sql.mapKeyDedupPolicy';

type MapBuilder = (keys: readonly Value[], values: readonly Value[]) => MapValue;

/** Rejects null keys, and treats repeated ones as the session's policy says. */
export function mapBuilderFor(settings: Settings): MapBuilder {
  const lastWins = settings.values.get(POLICY)?.toUpperCase() === 'LAST_WIN';
  return (givenKeys, givenValues) => {
    const positions = new Map<SetKey, number>();
    const keys: Value[] = [];
    const values: Value[] = [];
    givenKeys.forEach((key, index) => {
      if (key === null) fail('NULL_MAP_KEY', `Key ${index + 1} of a map is null. Filter it out, or use coalesce.`);
      const setKey = setKeyOf(key);
      const position = positions.get(setKey) ?? keys.length;
      if (position === keys.length) {
        positions.set(setKey, position);
        keys.push(withoutNegativeZero(key));
      } else if (!lastWins) {
        fail('DUPLICATED_MAP_KEY', `A map has the key ${setKey} twice. To keep the last, set ${POLICY} to LAST_WIN.`);
      }
      values[position] = givenValues[index];
    });
    return { keys, values };
  };
}
