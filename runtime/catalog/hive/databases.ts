import { unsupported } from '../../../compiler/errors.js';
import type { Database } from '../catalog.js';
import { databaseExists, databaseNotEmpty, databaseNotFound } from '../errors.js';
import { absoluteLocation, locationUri } from '../locations.js';
import { isRefusal, type MetastoreClient } from './client/client.js';
import {
  ALTER_DATABASE,
  CREATE_DATABASE,
  DROP_DATABASE,
  GET_DATABASE,
  LIST_DATABASES,
  LIST_FUNCTIONS,
  LIST_TABLES,
} from './client/methods.js';
import { type HiveDatabase, USER } from './client/objects.js';
import { fingerprint, NO_PARAMETERS } from './mapping/parameters.js';
import { printName } from '../names.js';

const subjectOf = (name: string): string => `the database ${printName([name])}`;

/** The metastore's databases. */
export class Databases {
  constructor(
    private readonly client: MetastoreClient,
    private readonly warehouse: string,
  ) {}

  list(): Promise<readonly string[]> {
    return this.client.read(LIST_DATABASES, {}, 'the list of databases');
  }

  async find(name: string): Promise<Database | undefined> {
    const stored = await this.fetch(name);
    return stored && load(stored);
  }

  async require(name: string): Promise<HiveDatabase> {
    return (await this.fetch(name)) ?? databaseNotFound([name]);
  }

  async create(database: Database): Promise<void> {
    const { name, location = `${this.warehouse}/${name.toLowerCase()}.db` } = database;
    // A user who may not create databases can still write IF NOT EXISTS.
    if (await this.fetch(name)) databaseExists(name);
    const created = {
      ...store(database),
      location: locationUri(location),
      owner: this.client.options.user,
      ownerType: USER,
    };
    await this.client
      .change(CREATE_DATABASE, { created }, subjectOf(name), () => this.holds(created))
      .catch((error: unknown) => (isRefusal(error, 'exists') ? databaseExists(name) : Promise.reject(error)));
  }

  async alter(database: Database): Promise<void> {
    const { name, location } = database;
    const stored = await this.require(name);
    const isMoved = location !== undefined && location !== load(stored).location;
    const altered = { ...stored, ...store(database), ...(isMoved && { location: locationUri(location) }) };
    await this.client.change(ALTER_DATABASE, { database: name, altered }, subjectOf(name), () => this.holds(altered));
    // Before Hive 3, the metastore ignores these changes in silence.
    const now = load(await this.require(name));
    if (isMoved && now.location === load(stored).location)
      unsupported("a database's new location with this metastore, which ignored it");
    if (now.comment !== (database.comment || undefined))
      unsupported("a database's new comment with this metastore, which ignored it");
  }

  async drop(name: string): Promise<void> {
    const subject = subjectOf(name);
    await this.require(name);
    const tables = await this.client.read(LIST_TABLES, { database: name }, subject);
    const functions = await this.client.read(LIST_FUNCTIONS, { database: name, pattern: '*' }, subject);
    if (tables.length + functions.length > 0) databaseNotEmpty(name);
    const request = { database: name, deleteData: false, cascade: false };
    await this.client.change(DROP_DATABASE, request, subject, async () => !(await this.fetch(name)));
  }

  private fetch(database: string): Promise<HiveDatabase | undefined> {
    return this.client.find(GET_DATABASE, { database }, subjectOf(database));
  }

  private async holds(wanted: HiveDatabase): Promise<boolean> {
    const found = await this.find(wanted.name);
    return fingerprint(found) === fingerprint(load(wanted));
  }
}

function load({ name, description, location, parameters = NO_PARAMETERS }: HiveDatabase): Database {
  return {
    name: name.toLowerCase(),
    comment: description || undefined,
    location: location ? absoluteLocation(location) : undefined,
    properties: parameters,
  };
}

function store({ name, comment, properties }: Database): HiveDatabase {
  return { name, description: comment ?? '', parameters: properties };
}
