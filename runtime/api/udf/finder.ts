import { lookupFunction } from '../../../codegen/functions/registry.js';
import type { AnalysisContext, Routine, UnfetchedRelation } from '../../../compiler/analyzer/context.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { Settings } from '../../../compiler/settings.js';
import { type Catalog, fullName, type StoredFunction, type TableName } from '../../catalog/catalog.js';
import { type Names, qualify } from '../session/scope.js';
import { type FunctionDefinition, storedDefinition } from './definitions.js';
import type { Read } from '../session/cache.js';

interface Fetched {
  readonly name: TableName;
  readonly stored: StoredFunction | undefined;
  readonly definition: FunctionDefinition | undefined;
}

/** Finds users' functions for one analysis. A temporary one hides a built-in one, which hides a stored one. */
export class FunctionFinder {
  /** The temporary functions that the plan calls, at any depth. */
  readonly temporaryCalled = new Set<string>();
  private readonly fetched = new Map<string, Fetched>();

  constructor(
    private readonly catalog: Catalog,
    /** Tells the cache what the rows of a plan rest on. */
    private readonly noteRead: (read: Read) => void,
    private readonly contextOf: (settings: Settings, names: Names) => AnalysisContext,
  ) {}

  async isCurrent(): Promise<boolean> {
    for (const { name, stored } of this.fetched.values())
      if ((await this.catalog.findFunction(name)) !== stored) return false;
    return true;
  }

  find(written: Name, settings: Settings, visible: Names): Routine | UnfetchedRelation | undefined {
    const word = written.length === 1 ? written[0].toLowerCase() : '';
    const temporary = visible.functions?.get(word);
    if (temporary) {
      this.temporaryCalled.add(word);
      this.noteRead({ version: temporary });
      return this.routineOf(temporary, visible);
    }
    const name = lookupFunction(word) ? undefined : qualify(written, visible.database, settings);
    if (!name) return undefined;
    const key = fullName(name).join('.');
    const fetched = this.fetched.get(key);
    if (!fetched) return { kind: 'unfetched', fetch: () => this.fetch(key, name, settings) };
    if (fetched.stored) this.noteRead({ version: fetched.stored, isCurrent: () => this.isCurrent() });
    return fetched.definition && this.routineOf(fetched.definition, { views: new Map() });
  }

  private async fetch(key: string, name: TableName, settings: Settings): Promise<void> {
    const stored = await this.catalog.findFunction(name);
    this.fetched.set(key, { name, stored, definition: stored && (await storedDefinition(stored, settings)) });
  }

  private routineOf(definition: FunctionDefinition, names: Omit<Names, 'database'>): Routine {
    if (definition.kind !== 'sql') return definition;
    return { ...definition, context: this.contextOf(definition.settings, { ...names, database: definition.database }) };
  }
}
