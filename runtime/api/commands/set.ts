// SET, RESET and SET TIME ZONE. They skip the queue, because the next statement is parsed under what they set.
import { resolveExpression } from '../../../compiler/analyzer/index.js';
import { fail } from '../../../compiler/errors.js';
import type { Command } from '../../../compiler/plan/command.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import { isSecretName, MASK, redactedEntries } from '../../../compiler/secrets.js';
import { readableValues, systemTimeZone } from '../../../compiler/settings.js';
import { STRING, structField } from '../../../compiler/types/data-type.js';
import { KNOWN_SETTINGS, settingValue } from '../session/known-settings.js';
import { Resolver } from '../session/resolver.js';
import type { SessionState } from '../session/state.js';
import type { Literals } from '../session/statement.js';
import { CommandResult, NO_RESULT } from './result.js';

type SettingCommand = Extract<Command, { kind: 'set' | 'reset' | 'setTimeZone' }>;

const VERBOSE_COLUMNS = ['key', 'value', 'meaning', 'Since version'].map((name) => structField(name, STRING, false));
const COLUMNS = VERBOSE_COLUMNS.slice(0, 2);
const TIME_ZONE = 'spark.sql.session.timeZone';
const MAX_OFFSET_SECONDS = 18 * 3600;

export function isSettingCommand(command: Command): command is SettingCommand {
  return command.kind === 'set' || command.kind === 'reset' || command.kind === 'setTimeZone';
}

export function changeSetting(command: SettingCommand, state: SessionState, parameters: Literals): CommandResult {
  if (command.kind === 'reset') {
    state.reset(command.key);
    return NO_RESULT;
  }
  if (command.kind === 'setTimeZone') {
    return set(state, TIME_ZONE, command.zone ? zoneId(command.zone, state, parameters) : systemTimeZone());
  }
  const { key, value, verbose } = command;
  if (key !== undefined && value !== undefined) return set(state, key, value);
  if (verbose) return knownSettings(state);
  return new CommandResult(
    COLUMNS,
    entriesOf(key !== undefined ? [key] : readableValues(state.settings).keys(), state),
  );
}

function entriesOf(keys: Iterable<string>, { settings }: SessionState): (readonly [string, string])[] {
  return redactedEntries([...keys].map((key) => [key, settingValue(settings, key) ?? '<undefined>']));
}

/** The last column is for the release of Spark that brought a setting. Spark too leaves it empty for some. */
function knownSettings(state: SessionState): CommandResult {
  const meaningOf = (key: string): string => `Takes ${KNOWN_SETTINGS.get(key)?.wanted}.`;
  const rows = entriesOf(KNOWN_SETTINGS.keys(), state).map(([key, value]) => [key, value, meaningOf(key), '']);
  return new CommandResult(VERBOSE_COLUMNS, rows);
}

function set(state: SessionState, key: string, value: string): CommandResult {
  state.set(key, value);
  return new CommandResult(COLUMNS, [[key, isSecretName(key) ? MASK : value]]);
}

function zoneId(zone: UnresolvedExpression, state: SessionState, parameters: Literals): string {
  const context = { ...new Resolver(state).contextOf(state.capture()), parameters };
  const expression = resolveExpression(zone, context);
  const value = context.functions.evaluate(expression);
  if (typeof value === 'string') return value;
  const seconds = expression.type.kind === 'dayTimeInterval' ? Number(value) / 1e6 : NaN;
  if (!Number.isInteger(seconds) || Math.abs(seconds) > MAX_OFFSET_SECONDS) {
    fail('INVALID_INTERVAL_FORMAT', "A time zone's offset is a whole number of seconds, within 18 hours.", zone.origin);
  }
  const clock = new Date(Math.abs(seconds) * 1000).toISOString().slice(11, 19).replace(/:00$/, '');
  return seconds === 0 ? 'Z' : (seconds < 0 ? '-' : '+') + clock;
}
