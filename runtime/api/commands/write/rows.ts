// Extends a query's plan, so that its rows come out as a folder's files need them: converted, and sorted by file.
import { assignerFor } from '../../../../codegen/support/cast/store.js';
import { bindCase, bindIn } from '../../../../compiler/analyzer/bind-conditions.js';
import { bindCall } from '../../../../compiler/analyzer/bind.js';
import { castNode } from '../../../../compiler/analyzer/bind-cast.js';
import { type Expression, literal } from '../../../../compiler/plan/expression.js';
import { outputOf, planChildren } from '../../../../compiler/plan/logical-tree.js';
import { type Definition, type LogicalPlan, passThrough } from '../../../../compiler/plan/logical.js';
import type { CompileContext } from '../../../../compiler/plan/signature.js';
import { canUpCast } from '../../../../compiler/types/cast-rules.js';
import { BOOLEAN, INT, isIntegral, isNested, STRING, type StructField } from '../../../../compiler/types/data-type.js';
import { positionNamed } from '../../../../compiler/types/name-index.js';
import type { Value } from '../../../../compiler/types/value.js';
import { type FolderLayout, type Partition, type PartitionValues, storedColumns } from '../../../catalog/catalog.js';
import type { Transaction } from '../../../catalog/commit/transaction.js';
import type { StagedFile } from '../../../catalog/write/file-sequence.js';
import { writableFolder } from '../../../catalog/write/folders.js';
import { folderFinder } from '../../../catalog/write/publish.js';
import { stageFiles } from '../../../catalog/write/stage-files.js';
import { NULL_PARTITION } from '../../../sources/files/partitions.js';
import type { Analysis } from '../../session/analysis.js';
import { define } from '../../../../compiler/optimizer/build.js';

/** Where a column gets its values: from a column of the query, or the same for every row. */
export type ColumnSource = { readonly position: number } | { readonly constant: Value };

/** For a layout that has the query's own columns, perhaps in another order. */
export function sourcesByName({ columns }: FolderLayout, { fields }: Analysis): ColumnSource[] {
  return columns.map(({ name }) => ({ position: positionNamed(fields, name) }));
}

/** The result has the files' columns, the partition keys and perhaps the bucket. It checks the types at once. */
export function planRows(
  layout: FolderLayout,
  sources: readonly ColumnSource[],
  query: Analysis,
  byName = false,
): Analysis {
  const { analyzed, context } = query;
  const given = outputOf(analyzed);
  const storedCount = storedColumns(layout).length;
  const converted = layout.columns.map((column, index) => {
    const source = sources[index];
    const value =
      'constant' in source
        ? literal(source.constant, column.type)
        : assign(given[source.position], column, byName, context);
    return define(column.name, index < storedCount ? value : partitionKeyOf(value, context));
  });
  const varying = sources.flatMap((source, index) => (index >= storedCount && 'position' in source ? [index] : []));
  const plan: LogicalPlan = { kind: 'project', child: analyzed, items: converted };
  return query.withPlan(varying.length > 0 || layout.bucketing ? sortByFile(plan, varying, layout, context) : plan);
}

function assign(value: Expression, { name, type }: StructField, byName: boolean, context: CompileContext): Expression {
  const { settings } = context;
  if (!assignerFor(value.type, type, name, { settings, byName })) return value;
  if (value.type.kind === 'null') return literal(null, type);
  const isLimited = type.kind === 'string' && type.limit !== undefined;
  if (!isLimited && !isNested(type) && canUpCast(value.type, type)) return castNode(value, type, 'ansi', settings);
  return bindCall(
    'store_assign',
    [value, literal(null, type), literal(name, STRING), literal(byName, BOOLEAN)],
    context,
  );
}

/**
 * Keys must sort as equal exactly when they name the same folder. Whole numbers and dates do. The others become text
 * first: 0.0 and -0.0 have two folders, and an hour that the clock repeats has one.
 */
function partitionKeyOf(value: Expression, context: CompileContext): Expression {
  if (isIntegral(value.type) || value.type.kind === 'date') return value;
  const text = value.type.kind === 'string' ? value : castNode(value, STRING, 'ansi', context.settings);
  const isNullText = bindIn(text, [literal('', STRING), literal(NULL_PARTITION, STRING)], context);
  return bindCase([{ when: isNullText, then: literal(null, STRING) }], text, context);
}

function sortByFile(
  rows: LogicalPlan,
  keyPositions: readonly number[],
  { bucketing }: FolderLayout,
  context: CompileContext,
): LogicalPlan {
  const columns = outputOf(rows);
  const named = (names: readonly string[]): Expression[] =>
    names.flatMap((name) => columns.filter((column) => column.name === name));
  const added: Definition[] = [];
  if (bucketing) {
    const hash = bindCall('hash', named(bucketing.columns), context);
    added.push(define('bucket', bindCall('pmod', [hash, literal(bucketing.count, INT)], context)));
  }
  const keptCount = columns.length + added.length;
  // Within each file, the rows keep the order that the query gave them.
  if (isSorted(rows)) added.push(define('position', bindCall('monotonically_increasing_id', [], context)));
  const child: LogicalPlan = { kind: 'project', child: rows, items: [...columns.map(passThrough), ...added] };
  const all = outputOf(child);
  const keys = [
    ...keyPositions.map((position) => columns[position]),
    ...all.slice(columns.length, keptCount),
    ...named(bucketing?.sortColumns ?? []),
    ...all.slice(keptCount),
  ];
  const orders = keys.map((expression) => ({ expression, ascending: true, nullsFirst: true }));
  return {
    kind: 'project',
    child: { kind: 'sort', child, orders, global: true },
    items: all.slice(0, keptCount).map(passThrough),
  };
}

function isSorted(plan: LogicalPlan): boolean {
  return (
    plan.kind === 'sort' ||
    (['project', 'filter', 'limit', 'with'].includes(plan.kind) && planChildren(plan).some(isSorted))
  );
}

interface StagingOptions {
  readonly transaction: Transaction;
  /** Those that exist. A file is staged on the disk of its own partition. */
  readonly partitions?: readonly Partition[];
  /** Whether a result without rows leaves an empty file, where the layout has neither partitions nor buckets. */
  readonly keepsSchema?: boolean;
  readonly signal?: AbortSignal;
}

/** Runs what `planRows` gave. */
export async function stageRows(
  layout: FolderLayout,
  rows: Analysis,
  { transaction, partitions = [], keepsSchema = false, signal }: StagingOptions,
): Promise<StagedFile[]> {
  await writableFolder(layout.location, transaction.settings);
  const fields = storedColumns(layout);
  const folderOf = folderFinder(layout, partitions);
  const request = {
    format: layout.format,
    options: layout.options,
    settings: rows.context.settings,
    fields,
    keyTypes: rows.fields.slice(fields.length, layout.columns.length).map(({ type }) => type),
    isBucketed: layout.bucketing !== undefined,
    keepsSchema: keepsSchema && layout.partitionBy.length === 0 && !layout.bucketing,
    create: (values: PartitionValues, name: string) => transaction.create(folderOf(values), name),
  };
  return stageFiles(request, async (take) => {
    for await (const batch of rows.batches({ signal, take })) void batch;
  });
}
