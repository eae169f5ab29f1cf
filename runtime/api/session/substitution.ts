import { fail } from '../../../compiler/errors.js';
import { booleanSetting, type Settings } from '../../../compiler/settings.js';
import { settingValue } from './known-settings.js';

const REFERENCE = /\$\{(?:(\w+?):)?([^\s}]+)\}/g;
const SETTING_PREFIXES = new Set([undefined, 'spark', 'sparkconf', 'hivevar', 'hiveconf']);

/** Replaces `${name}` with a setting, or with nothing if it is not set, and `${env:NAME}` with a variable. */
export function substituteVariables(text: string, settings: Settings, enclosing: readonly string[] = []): string {
  if (!text.includes('${') || !booleanSetting(settings, 'spark.sql.variable.substitute', true)) return text;
  return text.replace(REFERENCE, (reference, prefix: string | undefined, name: string) => {
    if (enclosing.includes(reference)) {
      fail('INVALID_CONF_VALUE', `The value of ${reference} refers to itself. Set it to something else.`);
    }
    const value = lookUp(prefix, name, settings);
    return value === undefined ? reference : substituteVariables(value, settings, [...enclosing, reference]);
  });
}

function lookUp(prefix: string | undefined, name: string, settings: Settings): string | undefined {
  if (SETTING_PREFIXES.has(prefix)) return settingValue(settings, name) ?? '';
  return prefix === 'env' && Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}
