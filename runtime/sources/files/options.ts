import { flagOption, type FormatOptions } from '../../../codegen/support/text-format/options.js';
import { booleanSetting, type Settings } from '../../../compiler/settings.js';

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
