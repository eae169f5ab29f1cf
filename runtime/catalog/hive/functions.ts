import type { StoredFunction, TableName } from '../catalog.js';
import { functionExists } from '../errors.js';
import { isRefusal, type MetastoreClient } from './client/client.js';
import { ALTER_FUNCTION, CREATE_FUNCTION, DROP_FUNCTION, GET_FUNCTION, LIST_FUNCTIONS } from './client/methods.js';
import type { HiveFunction } from './client/objects.js';
import type { Databases } from './databases.js';
import { loadFunction, newFunction } from './mapping/function.js';
import { fingerprint } from './mapping/parameters.js';
import { SameObjects } from './same-objects.js';
import type { UndoLog } from './undo-log.js';
import { printName } from '../names.js';

const subjectOf = (name: TableName): string => `the function ${printName(name)}`;

/** The metastore's permanent functions. */
export class Functions {
  private readonly loaded = new SameObjects(loadFunction);

  constructor(
    private readonly client: MetastoreClient,
    private readonly databases: Databases,
  ) {}

  async list(database: string): Promise<TableName[]> {
    await this.databases.require(database);
    const names = await this.client.read(LIST_FUNCTIONS, { database, pattern: '*' }, `the database ${database}`);
    return names.map((name) => ({ database, name }));
  }

  async find(name: TableName): Promise<StoredFunction | undefined> {
    return this.loaded.of(name, await this.fetch(name));
  }

  async exists(name: TableName): Promise<boolean> {
    return (await this.fetch(name)) !== undefined;
  }

  async create(definition: StoredFunction, replace: boolean): Promise<void> {
    const { database, name } = definition;
    const altered = newFunction(definition, this.client.options.user);
    await this.databases.require(database);
    if (!replace || !(await this.fetch(definition))) return this.add(altered);
    await this.client.change(ALTER_FUNCTION, { database, name, altered }, subjectOf(definition), () =>
      this.holds(altered),
    );
  }

  async drop({ database, name }: TableName, undo: UndoLog): Promise<void> {
    const stored = await this.fetch({ database, name });
    if (!stored) return;
    await this.client.change(
      DROP_FUNCTION,
      { database, name },
      subjectOf(stored),
      async () => !(await this.fetch(stored)),
    );
    undo.note(() => this.add(stored));
  }

  private async add(created: HiveFunction): Promise<void> {
    await this.client
      .change(CREATE_FUNCTION, { created }, subjectOf(created), () => this.holds(created))
      .catch((error: unknown) => (isRefusal(error, 'exists') ? functionExists(created) : Promise.reject(error)));
  }

  private async fetch({ database, name }: TableName): Promise<HiveFunction | undefined> {
    try {
      return await this.client.find(GET_FUNCTION, { database, name }, subjectOf({ database, name }));
    } catch (error) {
      // Hive 2 wraps the exception for a missing function in another.
      if (isRefusal(error) && error.reason.includes('NoSuchObjectException')) return undefined;
      throw error;
    }
  }

  private async holds(wanted: HiveFunction): Promise<boolean> {
    const found = await this.fetch(wanted);
    return found?.className === wanted.className && fingerprint(found.resources) === fingerprint(wanted.resources);
  }
}
