import { unsupported } from '../../errors.js';
import { shortFormatName } from '../../format-names.js';
import type { ColumnDefinition, PartitionSpec, Statement, Storage, Written } from '../../plan/command.js';
import type { Name, UnresolvedExpression } from '../../plan/unresolved-expression.js';
import type { Options, UnresolvedPlan } from '../../plan/unresolved.js';
import { fieldOf } from '../data-types.js';
import { expressionOf, operandOf } from '../expressions.js';
import { stringOf } from '../literals.js';
import { checkDistinct, identifierOf, nameOf } from '../names.js';
import { propertiesOf } from '../properties.js';
import { queryOf } from '../queries.js';
import { Syntax } from '../syntax.js';

/** By the name of the grammar's rule. */
export type CommandBuilders = Readonly<Record<string, (node: Syntax) => Statement>>;

const DELIMITER_KEYS: Readonly<Record<string, string>> = {
  FIELDS: 'field.delim',
  COLLECTION: 'colelction.delim', // Hive's own spelling
  MAP: 'mapkey.delim',
  LINES: 'line.delim',
  ESCAPED: 'escape.delim',
  NULL: 'serialization.null.format',
};

/** The table, view, function or database that a statement names first. */
export function targetOf(node: Syntax): Name {
  return nameOf(node.get('qualifiedName'));
}

export function databaseOf(node: Syntax): Name | undefined {
  return node.maybe('inDatabase', targetOf);
}

export function locationOf(owner: Syntax): string | undefined {
  return owner.maybe('location', (clause) => stringOf(clause.last));
}

export function propertiesIn(owner: Syntax, rule: string): Options {
  return owner.maybe(rule, propertiesOf) ?? new Map();
}

export function writtenQueryOf(node: Syntax): Written<UnresolvedPlan> {
  return { node: queryOf(node), text: node.text };
}

export function writtenExpressionOf(node: Syntax): Written<UnresolvedExpression> {
  return { node: expressionOf(node), text: node.text };
}

/** The statement with its clauses, which may come in any order but only once, as direct children. */
export function withClausesChecked(node: Syntax): Syntax {
  const children = node.children.map((child) => (child.rule === 'tableClause' ? child.first : child));
  const clauses = children.filter((child) => child.children.length > 1 && child.rule !== 'qualifiedName');
  const repeated = clauses.find((clause, index) => clauses.findIndex(({ rule }) => rule === clause.rule) < index);
  repeated?.fail('DUPLICATE_CLAUSES', 'This clause is given twice. Keep one.');
  const collation = clauses.find(({ rule }) => rule === 'defaultCollation');
  if (collation) unsupported('collations', collation.origin);
  return new Syntax(node.rule, node.source, node.from, node.to, children);
}

export function checkCreationMode(node: Syntax): void {
  if (node.has('orReplace')) node.find('ifNotExists')?.fail('PARSE_SYNTAX_ERROR', 'This cannot go with OR REPLACE.');
}

/** Only the last part of a dotted name is the column's. */
export function columnDefinitionOf({ first: node }: Syntax): ColumnDefinition {
  if (node.has('unbuiltConstraint') || node.has('unbuiltColumnOption')) {
    unsupported('constraints and generated columns', node.origin);
  }
  const options = node.children.slice(2);
  checkDistinct(options, (option) => option.keyword, 'CREATE_TABLE_COLUMN_DESCRIPTOR_DUPLICATE', 'The option');
  const field = fieldOf(node, targetOf(node).slice(-1)[0]);
  return node.has('default') ? { ...field, default: writtenExpressionOf(node.get('default').last) } : field;
}

/** Columns of a new table, or a function's parameters: they take no position, and no dots. */
export function columnsOf(list: Syntax): ColumnDefinition[] {
  return list.all('columnDefinition').map((definition) => {
    const column = columnDefinitionOf(definition);
    const { first: node } = definition;
    const misplaced = targetOf(node).length > 1 ? node.first : node.find('columnPosition');
    return misplaced?.fail('PARSE_SYNTAX_ERROR', 'Only ALTER TABLE takes this in a column.') ?? column;
  });
}

export function partitionSpecOf(node: Syntax): PartitionSpec {
  const entries = node.all('partitionValue');
  const keyOf = (entry: Syntax): string => identifierOf(entry.first);
  checkDistinct(entries, (entry) => keyOf(entry).toLowerCase(), 'DUPLICATE_KEY', 'The partition column');
  return new Map(entries.map((entry) => [keyOf(entry), entry.maybe('operand', partitionValueOf)]));
}

export function partitionIn(owner: Syntax): PartitionSpec | undefined {
  return owner.maybe('partition', partitionSpecOf);
}

function partitionValueOf(node: Syntax): string | null {
  if (node.keyword === 'DEFAULT') {
    node.fail('REF_DEFAULT_VALUE_IS_NOT_ALLOWED_IN_PARTITION', "A partition's value must be a literal, not DEFAULT.");
  }
  const value = operandOf(node);
  if (value.kind === 'temporalLiteral' && value.type !== 'interval') return value.text;
  if (value.kind !== 'literal') return node.fail('PARSE_SYNTAX_ERROR', "A partition's value must be a literal.");
  if (value.value === null) return null;
  if (value.value instanceof Uint8Array) return new TextDecoder().decode(value.value);
  const isFractional = ['decimal', 'float', 'double'].includes(value.type.kind);
  return isFractional ? node.text.replace(/\s|(?:bd|[fd])$/gi, '') : String(value.value);
}

export function providerOf(clause: Syntax): string {
  return shortFormatName(targetOf(clause).join('.'));
}

export function storageOf(node: Syntax): Storage {
  if (node.has('provider') && (node.has('storedAs') || node.has('rowFormat'))) {
    node.get('provider').fail('INVALID_STATEMENT_OR_CLAUSE', 'USING cannot be combined with STORED AS or ROW FORMAT.');
  }
  return {
    provider: node.maybe('provider', providerOf),
    storedAs: node.maybe('storedAs', storedFormatOf),
    rowFormat: node.maybe('rowFormat', (clause) => rowFormatOf(clause.last)),
    options: propertiesIn(node, 'options'),
    location: locationOf(node),
  };
}

/** Hive's classes, as SHOW CREATE TABLE prints them, carry the format's name. */
function storedFormatOf({ last: format }: Syntax): string {
  if (format.rule === 'identifier') return identifierOf(format).toLowerCase();
  const name = /parquet|orc|text/.exec(stringOf(format.get('string')).toLowerCase())?.[0];
  if (!name) unsupported('this INPUTFORMAT', format.origin);
  return name === 'text' ? 'textfile' : name;
}

export function rowFormatOf(node: Syntax): Options {
  const format = new Map(propertiesOf(node));
  if (node.rule === 'serde') format.set('serde', stringOf(node.get('string')));
  for (const { first, keyword } of node.all('delimiter')) format.set(DELIMITER_KEYS[keyword], stringOf(first.last));
  return format;
}
