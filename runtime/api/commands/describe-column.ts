import { prepareCast } from '../../../codegen/support/cast/index.js';
import { bindCall } from '../../../compiler/analyzer/bind.js';
import { fail } from '../../../compiler/errors.js';
import { literal } from '../../../compiler/plan/expression.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { catalogString, type DataType, STRING } from '../../../compiler/types/data-type.js';
import { type AnalyzedColumn, CATALOG_NAME, type CatalogColumn } from '../../catalog/catalog.js';
import { printName } from '../../catalog/names.js';
import { SETTINGS_OF_BOUNDS } from './analyze.js';
import { columnsOfTarget, type CommandContext, type Target } from './context.js';
import type { Facts } from './facts.js';
import { CommandResult } from './result.js';

const BOUND_PATTERNS: Partial<Record<DataType['kind'], string>> = {
  timestamp: 'yyyy-MM-dd HH:mm:ss.SSSSSS Z',
  timestampNtz: 'yyyy-MM-dd HH:mm:ss.SSSSSS',
};

export function describeColumn(target: Target, name: Name, extended: boolean, context: CommandContext): CommandResult {
  const written = name[name.length - 1];
  const find = (part: string): CatalogColumn | undefined =>
    columnsOfTarget(target).find((candidate) => context.sameName(candidate.name, part));
  const qualifier = name.slice(0, -1);
  const path = [CATALOG_NAME, ...(target.kind === 'temporaryView' ? target.name : [target.database, target.name])];
  const isOwn = qualifier.every((part, index) => context.sameName(part, path.at(index - qualifier.length) ?? ''));
  if (!isOwn && qualifier.some(find)) {
    fail('COLUMN_NOT_FOUND', `${printName(name)} lies inside a column. Describe the whole column.`);
  }
  const column = isOwn ? find(written) : undefined;
  if (!column) {
    fail('COLUMN_NOT_FOUND', `There is no column ${printName(name)}. DESCRIBE the table to list its columns.`);
  }
  const analyzed =
    target.kind === 'table' ? target.statistics?.columns?.find((other) => other.name === column.name) : undefined;
  const { type, comment = 'NULL', defaultSql } = column;
  return new CommandResult(
    ['info_name', 'info_value'],
    [
      ['col_name', written],
      ['data_type', catalogString(type)],
      ['comment', comment],
      ...(extended ? analyzedFacts(analyzed, type, context) : []),
      ...(extended && defaultSql !== undefined ? [['default', defaultSql]] : []),
    ],
  );
}

function analyzedFacts(column: AnalyzedColumn | undefined, type: DataType, context: CommandContext): Facts {
  const { min, max, nullCount, distinctCount, averageLength, maxLength } = column ?? {};
  return Object.entries({
    min: min && printBound(min, type, context),
    max: max && printBound(max, type, context),
    num_nulls: nullCount,
    distinct_count: distinctCount,
    avg_col_len: averageLength,
    max_col_len: maxLength,
    histogram: undefined,
  }).map(([label, value]) => [label, String(value ?? 'NULL')]);
}

function printBound(stored: string, type: DataType, context: CommandContext): string {
  const pattern = BOUND_PATTERNS[type.kind];
  if (pattern === undefined) return stored;
  const bound = literal(prepareCast(STRING, type, 'try', SETTINGS_OF_BOUNDS)(stored), type);
  const analysis = context.analysisContext();
  return String(analysis.functions.evaluate(bindCall('date_format', [bound, literal(pattern, STRING)], analysis)));
}
