import { create } from '@bufbuild/protobuf';
import { fail } from '../../../compiler/errors.js';
import type { Command } from '../../../compiler/plan/command.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import type { Value } from '../../../compiler/types/value.js';
import { shellLines } from '../../api/commands/describe-table.js';
import { CommandResult, NO_RESULT } from '../../api/commands/result.js';
import type { SaveRequest } from '../../api/commands/save.js';
import type { ViewOptions, WriteTarget } from '../../api/session/backend.js';
import type { Query } from '../../api/session/query.js';
import type { Scope } from '../../api/session/scope.js';
import type { Literals } from '../../api/session/statement.js';
import { parseViewName, temporaryViewName } from '../../api/session/views.js';
import { setTemporaryFunction } from '../../api/udf/registration.js';
import { optionOf, withoutOption } from '../../catalog/catalog.js';
import { decodeBatches } from '../protocol/arrow.js';
import * as proto from '../protocol/messages.js';
import { Translation } from './relations.js';
import { runCommand, startQuery } from './results.js';
import type { Runner } from './runner.js';
import { definitionSql } from './user-functions.js';
import { quoteName } from '../../../compiler/analyzer/names.js';
import { allRows } from '../../api/session/actions.js';

const SAVE_MODES = {
  append: proto.WriteOperation_SaveMode.APPEND,
  overwrite: proto.WriteOperation_SaveMode.OVERWRITE,
  ignore: proto.WriteOperation_SaveMode.IGNORE,
  errorifexists: proto.WriteOperation_SaveMode.ERROR_IF_EXISTS,
};

const SAVE_METHODS = {
  saveAsTable: proto.WriteOperation_SaveTable_TableSaveMethod.SAVE_AS_TABLE,
  insertInto: proto.WriteOperation_SaveTable_TableSaveMethod.INSERT_INTO,
};

/** Each scope here is that of the running command. */
export class RemoteCommands {
  constructor(private readonly runner: Runner) {}

  /** `parsed` is absent for a statement that only the server knows. */
  async sql(text: string, parsed: Command | undefined, parameters: Literals, scope: Scope): Promise<CommandResult> {
    const { names } = this.runner;
    if (
      parsed?.kind === 'dropFunction' &&
      parsed.temporary &&
      scope.names.value.functions?.has(parsed.name.join().toLowerCase())
    ) {
      return this.dropFunction(parsed.name.join(), scope);
    }
    const run = (): Promise<CommandResult> => this.run(text, parameters, scope, parsed);
    const result = await (parsed?.kind === 'use' || parsed?.kind === 'setCatalog'
      ? names.changingDatabase(scope, run)
      : run());
    if (parsed) names.follow(parsed, scope);
    if (parsed?.kind === 'createFunction' && parsed.temporary)
      setTemporaryFunction(scope, parsed.name.join(), undefined);
    return result;
  }

  async createView(query: Query, text: string, { global, replace }: ViewOptions, scope: Scope): Promise<void> {
    const written = parseViewName(text);
    const name = temporaryViewName(written, global);
    const { relation: input, occasion } = await this.runner.translate(query.plan, query.scope);
    const view = { input, name: quoteName(written), isGlobal: global, replace };
    await runCommand(this.runner.session, { case: 'createDataframeView', value: view }, occasion);
    this.runner.names.define(name, query.plan, scope);
  }

  async write(target: WriteTarget, request: SaveRequest, scope: Scope): Promise<void> {
    const { query, mode, format, options, partitionBy = [], bucketing, signal } = request;
    const path = target.method === 'save' ? optionOf(options, 'path') : undefined;
    if (
      target.method === 'save' &&
      path === undefined &&
      /^(?:parquet|orc|csv|json|text)$/i.test(format ?? 'parquet')
    ) {
      fail('INVALID_PARAMETER_VALUE', 'Give a path to write to.');
    }
    const { relation: input, occasion } = await this.runner.translate(query, scope, signal);
    const operation = {
      input,
      source: format,
      saveType: destinationOf(target, path),
      mode: SAVE_MODES[mode],
      options: Object.fromEntries(path === undefined ? options : withoutOption(options, 'path')),
      partitioningColumns: [...partitionBy],
      bucketBy: bucketing && { numBuckets: bucketing.count, bucketColumnNames: [...bucketing.columns] },
      sortColumnNames: bucketing?.sortColumns.slice(),
    };
    await runCommand(this.runner.session, { case: 'writeOperation', value: operation }, occasion);
  }

  /** A function that cannot be stated in SQL is refused only by a statement that calls it. */
  async registerFunction(name: string, signature: FunctionSignature, scope: Scope): Promise<void> {
    const definition = definitionSql(name, signature);
    if (definition !== undefined) await this.run(definition, new Map(), withoutFunctions(scope));
    setTemporaryFunction(scope, name, signature);
  }

  private async dropFunction(name: string, scope: Scope): Promise<CommandResult> {
    await this.run(`DROP TEMPORARY FUNCTION IF EXISTS ${quoteName(name)}`, new Map(), scope);
    setTemporaryFunction(scope, name, undefined);
    return NO_RESULT;
  }

  private async run(text: string, parameters: Literals, scope: Scope, parsed?: Command): Promise<CommandResult> {
    const { session } = this.runner;
    const place = { scope: parsed?.kind === 'createFunction' ? withoutFunctions(scope) : scope, parameters };
    const input = new Translation(this.runner, undefined).statement(text, place);
    const occasion = { settings: scope.settings, signal: scope.signal, texts: [text] };
    const relation = await runCommand(session, { case: 'sqlCommand', value: { input } }, occasion);
    if (!relation || hasNoColumns(relation)) return NO_RESULT;
    const result = await startQuery(session, relation, occasion);
    const rows = await allRows(result);
    return new CommandResult(result.fields, rows, shellLinesOf(parsed, rows));
  }
}

function destinationOf(target: WriteTarget, path: string | undefined): proto.WriteOperation['saveType'] {
  if (target.method === 'save') return path === undefined ? { case: undefined } : { case: 'path', value: path };
  const table = { tableName: quoteName(target.table), saveMethod: SAVE_METHODS[target.method] };
  return { case: 'table', value: create(proto.WriteOperation_SaveTableSchema, table) };
}

/** The name in a function's definition looks like a call. */
function withoutFunctions(scope: Scope): Scope {
  return { ...scope, names: { value: { ...scope.names.value, functions: undefined } } };
}

function hasNoColumns({ relType }: proto.Relation): boolean {
  if (relType.case !== 'localRelation') return false;
  const { data, schema } = relType.value;
  return data?.length ? decodeBatches(data).fields.length === 0 : !schema;
}

function shellLinesOf(command: Command | undefined, rows: readonly Value[][]): string[] | undefined {
  if (command?.kind === 'showTables' || command?.kind === 'showViews') return rows.map(([, name]) => String(name));
  const describesColumns =
    command?.kind === 'describeQuery' || (command?.kind === 'describeTable' && !command.column && !command.json);
  return describesColumns ? shellLines(rows as (string | null)[][]) : undefined;
}
