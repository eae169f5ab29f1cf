import { lookupFunction } from '../../../codegen/functions/registry.js';
import type { SqlRoutine } from '../../../compiler/analyzer/context.js';
import { fail } from '../../../compiler/errors.js';
import type { ColumnDefinition } from '../../../compiler/plan/command.js';
import type { Name, UnresolvedCall } from '../../../compiler/plan/unresolved-expression.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import { fullName } from '../../catalog/catalog.js';
import { definitionOf } from '../udf/definitions.js';
import { setTemporaryFunction } from '../udf/registration.js';
import { checkStoredName, type CommandContext, type CommandOf } from './context.js';
import { storedSettings } from './create-view.js';

export async function createFunction(command: CommandOf<'createFunction'>, context: CommandContext): Promise<void> {
  const { temporary, replace, origin } = command;
  const { settings, scope, catalog, currentDatabase: database } = context;
  const stored = context.tableName(command.name);
  const name = temporary ? command.name[0].toLowerCase() : fullName(stored).join('.');
  const exists = temporary
    ? scope.names.value.functions?.has(name) || lookupFunction(name)
    : await catalog.findFunction(stored);
  if (exists && command.ifNotExists) return;
  if (exists && !replace)
    fail('ROUTINE_ALREADY_EXISTS', `The function ${name} exists. Write CREATE OR REPLACE to replace it.`);
  const folder = process.cwd();
  // As in Spark, a stored function may name a Java class, and fails only when it is called.
  const given = command.definition;
  const namesClass = !temporary && given.kind === 'external' && given.resources.every(({ type }) => type !== 'file');
  const definition = namesClass ? undefined : await definitionOf(name, given, { database, settings, folder });
  const resultFields = definition?.kind === 'sql' ? await checkRoutine(definition, temporary, context) : undefined;
  if (temporary) return setTemporaryFunction(scope, name, definition);
  checkStoredName(stored.name);
  const sql = origin?.sql.slice(origin.start, origin.end) ?? '';
  await catalog.createFunction(
    { ...stored, sql, queryDatabase: database, settings: storedSettings(settings), folder, resultFields },
    replace,
  );
}

export async function dropFunction(
  { name, temporary, ifExists }: CommandOf<'dropFunction'>,
  context: CommandContext,
): Promise<void> {
  const { scope, catalog } = context;
  if (temporary && scope.names.value.functions?.has(name[0].toLowerCase()))
    return setTemporaryFunction(scope, name[0], undefined);
  if (!temporary && (await catalog.dropFunction(context.tableName(name)))) return;
  if (ifExists) return;
  if (temporary) fail('ROUTINE_NOT_FOUND', `There is no temporary function ${name.join('.')}.`);
  noPermanentFunction(name, context);
}

/** Each query reads the stored definition, so there is nothing to forget. */
export async function refreshFunction({ name }: CommandOf<'refreshFunction'>, context: CommandContext): Promise<void> {
  if (!(await context.catalog.findFunction(context.tableName(name)))) noPermanentFunction(name, context);
}

function noPermanentFunction(name: Name, { scope }: CommandContext): never {
  const key = name.join('.').toLowerCase();
  const isOtherKind = scope.names.value.functions?.has(key) || lookupFunction(key);
  return fail(
    isOtherKind ? 'ROUTINE_NOT_FOUND' : 'UNRESOLVED_ROUTINE',
    `There is no permanent function ${name.join('.')}.`,
  );
}

/** Analyzes a call that leaves out every argument that has a default, and gives its result's columns. */
async function checkRoutine(
  routine: SqlRoutine,
  temporary: boolean,
  context: CommandContext,
): Promise<readonly StructField[]> {
  const { name, parameters, returns } = routine;
  checkColumns(parameters, 'DUPLICATE_ROUTINE_PARAMETER_NAMES', context);
  if (returns?.kind === 'table') checkColumns(returns.columns, 'DUPLICATE_ROUTINE_RETURNS_COLUMNS', context);
  if (parameters.some((parameter) => parameter.default?.node.kind === 'subquery'))
    fail('USER_DEFINED_FUNCTIONS', "A parameter's default cannot be a subquery.");
  const required = parameters.filter((parameter) => !parameter.default);
  if (required.some((parameter, position) => parameter !== parameters[position]))
    fail('USER_DEFINED_FUNCTIONS', 'A parameter without a default cannot follow one that has one.');
  const call: UnresolvedCall = {
    kind: 'call',
    name: [name],
    routine,
    args: required.map(({ type }) => ({ kind: 'literal', value: null, type })),
  };
  const { resolver, fields } = await context.analyze(
    returns?.kind === 'table'
      ? { kind: 'tableFunction', call }
      : { kind: 'project', child: { kind: 'oneRow' }, items: [call] },
    new Map(),
  );
  if (!temporary && resolver.temporaryViewsRead.size + resolver.functions.temporaryCalled.size > 0)
    fail(
      'INVALID_TEMP_OBJ_REFERENCE',
      `${name} would outlast a temporary view or function that it uses. Make it temporary too.`,
    );
  return fields;
}

function checkColumns(columns: readonly ColumnDefinition[], duplicateClass: string, context: CommandContext): void {
  for (const [position, { name, nullable }] of columns.entries()) {
    if (!nullable) fail('USER_DEFINED_FUNCTIONS', `A function cannot declare ${name} NOT NULL.`);
    if (columns.slice(0, position).some((earlier) => context.sameName(earlier.name, name)))
      fail(duplicateClass, `The function declares ${name} twice. Rename one.`);
  }
}
