import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { CreateView } from '../../../compiler/plan/command.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { type StructField, structType } from '../../../compiler/types/data-type.js';
import { fullName, type TableName, type ViewDefinition } from '../../catalog/catalog.js';
import { tableExists } from '../../catalog/errors.js';
import type { Analysis } from '../session/analysis.js';
import { nameKey } from '../session/scope.js';
import { addTemporaryView, temporaryViewName } from '../session/views.js';
import { checkStoredName, type CommandContext, type Target } from './context.js';
import { declaredFields } from './declared-fields.js';
import { checkAliased } from './view-aliases.js';
import { isMeaningfulSetting, readableValues, type Settings } from '../../../compiler/settings.js';
import { printName } from '../../catalog/names.js';

type ViewQuery = Pick<CreateView, 'query' | 'columns'>;

export async function createView(command: CreateView, context: CommandContext): Promise<void> {
  if (command.lifetime !== 'permanent') {
    if (command.schemaMode)
      fail('UNSUPPORTED_FEATURE.TEMPORARY_VIEW_WITH_SCHEMA_BINDING_MODE', 'WITH SCHEMA goes only with a stored view.');
    const name = temporaryViewName(command.name, command.lifetime === 'globalTemporary');
    return defineTemporaryView(name, command, command.replace, context);
  }
  const name = context.tableName(command.name);
  checkStoredName(name.name);
  const { comment, properties } = command;
  // Columns that the user has named keep their names.
  const schemaMode = command.columns && command.schemaMode === 'evolution' ? 'type evolution' : command.schemaMode;
  const view = { ...(await defineStoredView(name, command, context)), comment, properties, schemaMode };
  const existing = await context.catalog.findEntry(name);
  if (!existing) return context.catalog.createEntry(view);
  if (command.ifNotExists) return;
  if (!command.replace) tableExists(name);
  if (existing.kind === 'table')
    fail('EXPECT_VIEW_NOT_TABLE', `${printName(name)} is a table, which a view cannot replace.`);
  await context.catalog.alterEntry(existing, view);
}

export async function defineTemporaryView(
  name: Name,
  given: ViewQuery,
  replace: boolean,
  context: CommandContext,
): Promise<void> {
  const { settings, currentDatabase: database, parameters } = context;
  const analysis = await context.analyze(given.query.node);
  const follows = analysis.resolver.temporaryViewsRead;
  if (replace && follows.has(nameKey(name, settings))) recursiveView(name);
  const schema = structType(viewColumns(analysis, given, context));
  const view = {
    name,
    plan: given.query.node,
    schema,
    queryColumnNames: queryColumnNames(analysis),
    database,
    settings,
  };
  addTemporaryView(context.scope, { ...view, follows, parameters }, replace);
}

export async function defineStoredView(
  name: TableName,
  given: ViewQuery,
  context: CommandContext,
): Promise<Omit<ViewDefinition, 'comment' | 'properties'>> {
  const { settings, currentDatabase } = context;
  // Parameters are not stored with the text, so it must do without them.
  const analysis = await context.analyze(given.query.node, new Map());
  const { temporaryViewsRead, storedViewsRead } = analysis.resolver;
  if (temporaryViewsRead.size + analysis.resolver.functions.temporaryCalled.size > 0) {
    fail(
      'INVALID_TEMP_OBJ_REFERENCE',
      `${printName(name)} would outlast a temporary view or function that it uses. Make it temporary too.`,
    );
  }
  if (storedViewsRead.has(nameKey(fullName(name), settings))) recursiveView(fullName(name));
  checkAliased(given.query.node, analysis.context);
  return {
    kind: 'view',
    database: name.database,
    name: name.name,
    columns: viewColumns(analysis, given, context),
    sql: given.query.text,
    queryColumnNames: queryColumnNames(analysis),
    queryDatabase: currentDatabase,
    settings: storedSettings(settings),
  };
}

/** A view that evolves has the columns that its query gives now. One whose query no longer resolves keeps its last. */
export async function withEvolvedColumns(view: ViewDefinition, context: CommandContext): Promise<ViewDefinition> {
  if (view.schemaMode !== 'evolution' && view.schemaMode !== 'type evolution') return view;
  try {
    const fields = declaredFields(await context.analyze({ kind: 'relation', name: fullName(view) }));
    if (view.schemaMode === 'evolution') return { ...view, columns: fields };
    return { ...view, columns: view.columns.map((column, index) => ({ ...column, type: fields[index].type })) };
  } catch (error) {
    if (error instanceof FiresteelError) return view;
    throw error;
  }
}

export async function evolvedTarget(name: Name, context: CommandContext): Promise<Target> {
  const target = await context.target(name);
  return target.kind === 'view' ? withEvolvedColumns(target, context) : target;
}

export function storedSettings(settings: Settings): Map<string, string> {
  const kept = [...readableValues(settings)].filter(([key]) => isMeaningfulSetting(key));
  return new Map([...kept, ['spark.sql.session.timeZone', settings.timeZone]]);
}

function queryColumnNames({ fields }: Analysis): string[] {
  return fields.map((field) => field.name);
}

function viewColumns(analysis: Analysis, { columns }: ViewQuery, context: CommandContext): StructField[] {
  const fields = declaredFields(analysis);
  if (columns && columns.length !== fields.length) {
    fail(
      'CREATE_VIEW_COLUMN_ARITY_MISMATCH',
      `The view names ${columns.length} columns, and its query gives ${fields.length}.`,
    );
  }
  const named = fields.map((field, index) => {
    const { name = field.name, comment } = columns?.[index] ?? {};
    // In Spark a new comment replaces all of a column's metadata, which holds its CHAR length too.
    return comment === undefined ? { ...field, name } : { ...analysis.fields[index], name, comment };
  });
  context.checkDistinct(named.map((field) => field.name));
  return named;
}

function recursiveView(name: Name): never {
  return fail('RECURSIVE_VIEW', `The view ${printName(name)} would read itself. Give the new view another name.`);
}
