import type { Command } from '../../plan/command.js';
import { operandOf } from '../expressions.js';
import { stringOf } from '../literals.js';
import { nameOf } from '../names.js';
import type { Syntax } from '../syntax.js';
import { type CommandBuilders, targetOf } from './clauses.js';

const KEY = '(?:`((?:[^`]|``)+)`|([\\w.\\\\:-]+))';
const ASSIGNMENT = new RegExp(`^${KEY}\\s*(?:=(.*))?$`, 's');
const LONE_KEY = new RegExp(`^${KEY}$`);

export const SESSION_COMMANDS: CommandBuilders = {
  set: setOf,
  reset: resetOf,
  setTimeZone: setTimeZoneOf,
  use: (node) => ({ kind: 'use', name: targetOf(node) }),
  setCatalog: ({ last }) => ({ kind: 'setCatalog', name: last.rule === 'string' ? [stringOf(last)] : nameOf(last) }),
};

/** What follows the first word, as written: keys and values are not SQL. */
export function remainderOf(node: Syntax): string {
  return node.text.slice(node.first.text.length).trim();
}

function setOf(node: Syntax): Command {
  if (node.children.length === 1) return { kind: 'set' };
  const text = node.source.sql.slice(node.children[1].origin.start).replace(/(?<![\s;])[\s;]+$/, '');
  if (text === '-v') return { kind: 'set', verbose: true };
  const parts = ASSIGNMENT.exec(text.includes('=') ? text : remainderOf(node));
  if (!parts) node.fail('INVALID_SET_SYNTAX', 'Write SET, SET key or SET key=value. An unusual key needs backticks.');
  const value: string | undefined = parts[3]?.trim();
  return { kind: 'set', key: parts[1] ?? parts[2], value: value?.replace(/^`(.*)`$/s, '$1') };
}

function resetOf(node: Syntax): Command {
  if (node.children.length === 1) return { kind: 'reset' };
  const parts = LONE_KEY.exec(remainderOf(node));
  if (!parts) node.fail('INVALID_RESET_COMMAND_FORMAT', 'Write RESET or RESET key. An unusual key needs backticks.');
  return { kind: 'reset', key: parts[1] ?? parts[2] };
}

function setTimeZoneOf(node: Syntax): Command {
  if (node.last.rule === 'LOCAL') return { kind: 'setTimeZone' };
  const zone = node.last.rule === 'operand' ? operandOf(node.last) : undefined;
  const isString = zone?.kind === 'literal' && typeof zone.value === 'string';
  if (isString || zone?.kind === 'intervalLiteral' || zone?.kind === 'temporalLiteral') {
    return { kind: 'setTimeZone', zone };
  }
  return node.reject("SET TIME ZONE takes LOCAL, a zone in quotes such as 'UTC', or an interval.");
}
