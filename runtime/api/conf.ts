import { fail } from '../../compiler/errors.js';
import { readableValues } from '../../compiler/settings.js';
import { settingValue } from './session/known-settings.js';
import type { SessionState } from './session/state.js';
import { describeValue } from '../../codegen/values/properties.js';

export type SettingValue = string | number | boolean | bigint;

export function settingText(key: string, value: SettingValue): string {
  if (typeof key !== 'string') fail('INVALID_CONF_VALUE', `A key is a string, but got ${describeValue(key)}.`);
  if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
  return fail('INVALID_CONF_VALUE', `${key} takes a string, a number or a boolean, but got ${describeValue(value)}.`);
}

/** A session's settings. A change holds for the DataFrames that are made after it. */
export class RuntimeConfig {
  readonly #state: SessionState;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
  }

  set(key: string, value: SettingValue): void {
    this.#state.set(key, settingText(key, value));
  }

  /** What was set, or else `fallback`, or else the setting's own default. */
  get(key: string, fallback?: string): string {
    return (
      readableValues(this.#state.settings).get(key) ??
      fallback ??
      this.getOption(key) ??
      fail('SQL_CONF_NOT_FOUND', `${key} is not set, and has no default. Pass a fallback, or use getOption.`)
    );
  }

  getOption(key: string): string | undefined {
    return settingValue(this.#state.settings, key);
  }

  /** Everything that was set. */
  getAll(): Record<string, string> {
    return Object.fromEntries(readableValues(this.#state.settings));
  }

  unset(key: string): void {
    this.#state.unset(key);
  }
}
