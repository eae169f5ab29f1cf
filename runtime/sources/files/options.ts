import { flagOption, type FormatOptions } from '../../../codegen/support/text-format/options.js';
import { booleanSetting, byteSizeSetting, type Settings } from '../../../compiler/settings.js';

/** Parts are small, since the scheduler packs them into tasks and has no way to cut them. */
const USUAL_PART_BYTES = 8 * 2 ** 20;

export function fileOptionsOf(options: ReadonlyMap<string, string> | Readonly<Record<string, string>>): FormatOptions {
  const entries: [string, string][] = options instanceof Map ? [...options] : Object.entries(options);
  return new Map(entries.map(([name, value]) => [name.toLowerCase(), String(value)]));
}

/** Which files a scan may leave out. */
export interface Tolerance {
  readonly missing: boolean;
  readonly corrupt: boolean;
}

export function toleranceOf(options: FormatOptions, settings: Settings): Tolerance {
  const flag = (name: string): boolean =>
    flagOption(options, name, booleanSetting(settings, `spark.sql.files.${name}`, false));
  return { missing: flag('ignoreMissingFiles'), corrupt: flag('ignoreCorruptFiles') };
}

export function partBytesOf(settings: Settings): number {
  const limit = byteSizeSetting(settings, 'spark.sql.files.maxPartitionBytes', USUAL_PART_BYTES);
  return Math.max(1, Math.min(limit, USUAL_PART_BYTES));
}
