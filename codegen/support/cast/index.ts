import type { CastMode } from '../../../compiler/plan/expression.js';
import type { Settings } from '../../../compiler/settings.js';
import { isTemporal } from '../../../compiler/types/cast-rules.js';
import { childTypes, isNested, sameType, type DataType } from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { prepareCastFromText } from './from-text.js';
import { prepareNumberCast } from './number.js';
import { prepareTemporalCast } from './temporal.js';
import { prepareText } from './to-text.js';

/** Never given null. */
export type Converter = (value: Value) => Value;

/** The conversion for a cast that the analyzer has allowed. */
export function prepareCast(from: DataType, to: DataType, mode: CastMode, settings: Settings): Converter {
  if (from.kind === 'null' || sameType(from, to)) return (value) => value;
  if (to.kind === 'string') return prepareText(from, settings, { scientificDecimals: mode === 'legacy' });
  if (isNested(from)) return prepareNestedCast(from, to, mode, settings);
  if (isTemporal(from) || isTemporal(to)) return prepareTemporalCast(from, to, mode, settings);
  return (from.kind === 'string' ? prepareCastFromText(to, mode) : prepareNumberCast(from, to, mode)) as Converter;
}

function prepareNestedCast(from: DataType, to: DataType, mode: CastMode, settings: Settings): Converter {
  const targets = childTypes(to);
  const parts = childTypes(from).map((part, position): Converter => {
    // A key cannot become null, so even try_cast fails on one that does not fit.
    const partMode = mode === 'try' && from.kind === 'map' && position === 0 ? 'ansi' : mode;
    const convert = prepareCast(part, targets[position], partMode, settings);
    return (value) => (value === null ? null : convert(value));
  });
  if (from.kind === 'array') return (elements) => (elements as Value[]).map(parts[0]);
  if (from.kind === 'struct') return (fields) => (fields as Value[]).map((field, position) => parts[position](field));
  return (map) => ({ keys: (map as MapValue).keys.map(parts[0]), values: (map as MapValue).values.map(parts[1]) });
}
