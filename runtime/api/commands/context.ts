import type { AnalysisContext } from '../../../compiler/analyzer/context.js';
import { fail } from '../../../compiler/errors.js';
import type { Command } from '../../../compiler/plan/command.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { foldCase, type Settings } from '../../../compiler/settings.js';
import type { Catalog, CatalogEntry, Database, TableDefinition, TableName } from '../../catalog/catalog.js';
import { Transaction } from '../../catalog/commit/transaction.js';
import { databaseNotFound, tableNotFound, usable } from '../../catalog/errors.js';
import { absoluteLocation } from '../../catalog/locations.js';
import type { TableStorage } from '../../catalog/storage.js';
import { checkPath } from '../../sources/confinement.js';
import { isJdbc } from '../../sources/formats.js';
import { Analysis } from '../session/analysis.js';
import { Resolver } from '../session/resolver.js';
import { qualify, type Scope, type TemporaryView, withoutCatalog } from '../session/scope.js';
import type { SessionState } from '../session/state.js';
import type { Literals } from '../session/statement.js';
import { findTemporaryView } from '../session/views.js';
import { printName } from '../../catalog/names.js';

/** The members of the union that a kind belongs to. Some serve several kinds. */
export type CommandOf<Kind extends Command['kind'], Member = Command> = Member extends { readonly kind: infer Kinds }
  ? Kind extends Kinds
    ? Member
    : never
  : never;

/** What a name that a command is given can stand for. */
export type Target = CatalogEntry | (TemporaryView & { readonly kind: 'temporaryView' });

/** What a running command works with, and the look-ups that commands share. */
export class CommandContext {
  readonly storage: TableStorage;
  readonly settings: Settings;

  constructor(
    readonly state: SessionState,
    readonly scope: Scope,
    readonly parameters: Literals,
    readonly catalog: Catalog = state.catalog,
  ) {
    this.storage = state.storage;
    this.settings = scope.settings;
  }

  get currentDatabase(): string {
    return this.scope.names.value.database;
  }

  /** Locks the catalog for the transaction. The context that it gives cannot run queries, which would wait for it. */
  async join(transaction: Transaction): Promise<LockedContext> {
    const { state, scope, parameters } = this;
    return Object.assign(new CommandContext(state, scope, parameters, await this.catalog.join(transaction)), {
      transaction,
    });
  }

  /** Makes all that the work does to the catalog and to files one commit, which no other process comes between. */
  atomically<Result>(work: (context: LockedContext) => Promise<Result>): Promise<Result> {
    return this.transact(async (transaction) => work(await this.join(transaction)));
  }

  /** A transaction that touches only the folders that this session may. */
  transact<Result>(work: (transaction: Transaction) => Promise<Result>, signal = this.scope.signal): Promise<Result> {
    return Transaction.run(work, this.settings, signal);
  }

  /** Every location that a statement names comes through here. A relative one starts at `base`. */
  location(given: string, base?: string): string {
    const location = absoluteLocation(given, base);
    checkPath(location, this.settings);
    return location;
  }

  /** The same for a change to one table, which the work gets as it is under the lock. */
  async changeTable(
    name: Name,
    statement: string,
    work: (table: TableDefinition, context: LockedContext) => Promise<void>,
  ): Promise<void> {
    await this.fileTable(name, statement);
    return this.atomically(async (locked) => work(await locked.table(name, statement), locked));
  }

  analyze(plan: UnresolvedPlan, parameters = this.parameters): Promise<Analysis> {
    return Analysis.of(this.state, plan, this.scope, { parameters });
  }

  /** For a query whose rows replace those of a table, which it may read. */
  analyzeReplacing(table: TableName, plan: UnresolvedPlan): Promise<Analysis> {
    return Analysis.of(this.state, plan, this.scope, { parameters: this.parameters }, table);
  }

  /** For expressions that read no table. */
  analysisContext(): AnalysisContext {
    return { ...new Resolver(this.state).contextOf(this.scope), parameters: this.parameters };
  }

  sameName(left: string, right: string): boolean {
    return foldCase(left, this.settings) === foldCase(right, this.settings);
  }

  databaseName(name: Name | undefined): string {
    if (!name) return this.currentDatabase;
    const parts = withoutCatalog(name, 1);
    return parts.length === 1 ? foldCase(parts[0], this.settings) : tooManyParts(name);
  }

  async database(name: Name | undefined): Promise<Database> {
    const folded = this.databaseName(name);
    return (await this.catalog.findDatabase(folded)) ?? databaseNotFound([folded]);
  }

  tableName(name: Name): TableName {
    return qualify(name, this.currentDatabase, this.settings) ?? tooManyParts(name);
  }

  /** A temporary view hides a table of its name. */
  async findTarget(name: Name): Promise<Target | undefined> {
    const view = findTemporaryView(this.scope, name);
    return view ? { kind: 'temporaryView', ...view } : this.catalog.findEntry(this.tableName(name));
  }

  async target(name: Name): Promise<Target> {
    return (await this.findTarget(name)) ?? tableNotFound(name);
  }

  /** `statement` names the command in the error for a view. */
  async table(name: Name, statement: string): Promise<TableDefinition> {
    const target = await this.target(name);
    if (target.kind === 'table') return usable(target);
    return fail('EXPECT_TABLE_NOT_VIEW', `${statement} needs a table, and ${printName(name)} is a view.`);
  }

  /** For the statements that work on a table's files. */
  async fileTable(name: Name, statement: string): Promise<TableDefinition> {
    const table = await this.table(name, statement);
    if (!isJdbc(table.format)) return table;
    return fail(
      'UNSUPPORTED_FEATURE.TABLE_OPERATION',
      `${printName(name)} lies in a database, which ${statement} does not reach.`,
    );
  }

  checkDistinct(names: readonly string[]): void {
    const seen = new Set<string>();
    for (const name of names) {
      const folded = foldCase(name, this.settings);
      if (seen.has(folded)) fail('COLUMN_ALREADY_EXISTS', `The column ${printName([name])} appears twice. Rename one.`);
      seen.add(folded);
    }
  }
}

export type LockedContext = CommandContext & { readonly transaction: Transaction };

export function columnsOfTarget(target: Target): CatalogEntry['columns'] {
  return target.kind === 'temporaryView' ? target.schema.fields : target.columns;
}

/** A stored name becomes a folder's name. */
export function checkStoredName(name: string): void {
  if (/^\w+$/.test(name)) return;
  fail(
    'INVALID_SCHEMA_OR_RELATION_NAME',
    `${printName([name])} cannot name a table or a database. Use only letters, digits and _.`,
  );
}

function tooManyParts(name: Name): never {
  return fail(
    'REQUIRES_SINGLE_PART_NAMESPACE',
    `${printName(name)} has too many parts: a database's name has one, after spark_catalog.`,
  );
}
