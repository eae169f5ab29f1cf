import { requireObject } from './checks.js';
import { type SettingValue, settingText } from './conf.js';

/** The options of a reader or a writer. A later one replaces an earlier one of the same name in any case. */
export class FormatOptionList {
  private readonly byFoldedKey = new Map<string, readonly [key: string, value: string]>();

  set(key: string, value: SettingValue): void {
    const text = settingText(key, value);
    this.byFoldedKey.set(key.toLowerCase(), [key, text]);
  }

  setAll(options: Readonly<Record<string, SettingValue>>): void {
    for (const [key, value] of Object.entries(requireObject(options, 'Options'))) this.set(key, value);
  }

  get(key: string): string | undefined {
    return this.byFoldedKey.get(key.toLowerCase())?.[1];
  }

  /** With the keys as they were written. */
  toMap(): Map<string, string> {
    return new Map(this.byFoldedKey.values());
  }
}
