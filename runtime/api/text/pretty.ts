import { prepareText } from '../../../codegen/support/cast/to-text.js';
import type { Settings } from '../../../compiler/settings.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { binaryPrinter } from './binary.js';
import type { Printer } from './hive.js';

/** Values as `show` prints them. */
export function prettyPrinter(type: DataType, settings: Settings): Printer {
  return prepareText(type, settings, { nullText: 'NULL', binaryText: binaryPrinter(settings, 'HEX_DISCRETE') });
}
