// A Hive metastore in memory, on loopback. It notes its calls, and fails those that a test picks.
import { once } from 'node:events';
import { createServer } from 'node:net';
import * as methods from '../../dist/runtime/catalog/hive/client/methods.js';
import * as thrift from '../../dist/runtime/wire/thrift/index.js';

const METHODS = new Map(Object.values(methods).flatMap((method) => (method.request ? [[method.name, method]] : [])));

class Thrown extends Error {
  constructor(kind, message) {
    super(message);
    this.kind = kind;
  }
}

function refuse(kind, message) {
  throw new Thrown(kind, message);
}

const escapeName = (text) =>
  text.replace(/["#%'*/:=?\\{[\]^]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);
const nameOf = (table, { values }) =>
  values.map((text, at) => `${table.partitionKeys[at].name}=${escapeName(text)}`).join('/');

/** Takes `a >= 1 and (b = "x" or b = "y")`. */
function passes(filter, table, { values }) {
  const holds = (comparison) => {
    const [, key, operator, literal] = /^\(?(\w+) (\S+) "?(.*?)"?\)?$/.exec(comparison);
    const at = table.partitionKeys.findIndex(({ name }) => name === key);
    const [left, right] = [values[at], literal].map(table.partitionKeys[at].type.endsWith('int') ? Number : String);
    return { '=': left === right, '<': left < right, '<=': left <= right, '>': left > right, '>=': left >= right }[
      operator
    ];
  };
  return filter.split(' and ').every((choices) => choices.split(' or ').some(holds));
}

class Store {
  databases = new Map();
  clock = 1_700_000_000;

  database(name) {
    return this.databases.get(name.toLowerCase()) ?? refuse('missing', name);
  }

  record({ database, name }) {
    return this.database(database).tables.get(name.toLowerCase()) ?? refuse('missing', `${name} table not found`);
  }

  put(table, partitions) {
    const [database, name] = [table.database.toLowerCase(), table.name.toLowerCase()];
    if (this.database(database).tables.has(name)) refuse('exists', `Table ${name} already exists`);
    this.database(database).tables.set(name, {
      table: { createTime: this.clock++, ...table, database, name },
      partitions,
    });
  }

  set_ugi = () => [];
  get_all_databases = () => [...this.databases.keys()];
  get_database = ({ database }) => this.database(database).stored;
  alter_database = ({ database, altered }) => void (this.database(database).stored = altered);
  drop_database = ({ database }) => void this.databases.delete(database);
  create_database = ({ created }) => {
    if (this.databases.has(created.name)) refuse('exists', created.name);
    this.databases.set(created.name, { stored: created, tables: new Map(), functions: new Map() });
  };

  get_all_tables = ({ database }) => [...this.database(database).tables.keys()];
  get_tables_by_type = ({ database, type }) =>
    this.get_all_tables({ database }).filter((name) => this.get_table({ database, name }).type === type);
  get_table = (name) => this.record(name).table;
  get_table_req = ({ request }) => ({ table: this.get_table(request) });
  create_table = ({ created }) => this.put(created, new Map());
  drop_table = (name) => void this.database(name.database).tables.delete(this.record(name).table.name);
  alter_table_with_environment_context = (request) => {
    const { partitions } = this.record(request);
    this.drop_table(request);
    this.put(request.altered, partitions);
  };

  get_partition_names = (name) => [...this.record(name).partitions.keys()];
  get_num_partitions_by_filter = (name) => this.record(name).partitions.size;
  get_partitions = (request) => [...this.record(request).partitions.values()].slice(0, request.limit);
  get_partitions_by_names = (request) =>
    request.names.flatMap((name) => this.record(request).partitions.get(name) ?? []);
  get_partitions_by_filter = (request) => {
    const { table, partitions } = this.record(request);
    return [...partitions.values()].filter((each) => passes(request.filter, table, each)).slice(0, request.limit);
  };
  add_partitions_req = ({ request }) => {
    const { table, partitions } = this.record(request);
    for (const each of request.partitions)
      if (!partitions.has(nameOf(table, each))) partitions.set(nameOf(table, each), each);
  };
  alter_partitions_with_environment_context = (request) => {
    const { table, partitions } = this.record(request);
    for (const each of request.partitions) partitions.set(nameOf(table, each), each);
  };
  drop_partitions_req = ({ request }) => {
    for (const name of request.partitions.names) this.record(request).partitions.delete(name);
  };

  get_functions = ({ database }) => [...this.database(database).functions.keys()];
  get_function = ({ database, name }) => this.database(database).functions.get(name) ?? refuse('missing', name);
  create_function = ({ created }) => void this.database(created.database).functions.set(created.name, created);
  alter_function = ({ altered }) => this.create_function({ created: altered });
  drop_function = ({ database, name }) => void this.database(database).functions.delete(name);
}

export class FakeMetastore {
  store = new Store();
  /** Each has the method's `name`, its `request` and its `result`. */
  calls = [];
  sockets = new Set();
  #faults = [];

  static async start(warehouse, { framed = false } = {}) {
    const fake = new FakeMetastore();
    fake.store.create_database({ created: { name: 'default', location: `file:${warehouse}` } });
    fake.server = createServer({ noDelay: true }, (socket) => fake.#serve(socket, framed)).listen(0, '127.0.0.1');
    await once(fake.server, 'listening');
    fake.uri = `thrift://127.0.0.1:${fake.server.address().port}`;
    return fake;
  }

  /** `how` is refuse, unknown, hang, cutBefore or cutAfter. It lets `skip` calls pass, and then fails `times` calls. */
  fail(name, how, { times = 1, skip = 0 } = {}) {
    this.#faults.push({ name, how, times, skip });
  }

  callsOf(name) {
    return this.calls.filter((call) => call.name === name);
  }

  table(name) {
    return this.store.record({ database: 'default', name });
  }

  async stop() {
    for (const socket of this.sockets) socket.destroy();
    if (this.server.listening) await once(this.server.close(), 'close');
  }

  #serve(socket, framed) {
    const splitter = new thrift.MessageSplitter({ framed, largestMessage: 1 << 26 });
    this.sockets.add(socket.on('close', () => this.sockets.delete(socket)).on('error', () => {}));
    socket.on('data', (chunk) => {
      for (const message of splitter.push(chunk)) {
        const reply = this.#answer(thrift.decodeMessage(message), socket);
        if (reply) socket.write(framed ? thrift.frame(reply) : reply);
      }
    });
  }

  #answer({ name, sequence, readBody }, socket) {
    const method = METHODS.get(name);
    const call = { name, request: readBody(method.request) };
    const how = this.#faults.find((fault) => fault.name === name && fault.skip-- <= 0 && fault.times-- > 0)?.how;
    const reply = (type, body, kind = thrift.MESSAGE.reply) =>
      thrift.encodeMessage({ name, sequence, kind }, type, body);
    const undeclared = (type, message) =>
      reply(thrift.APPLICATION_EXCEPTION, { type, message }, thrift.MESSAGE.exception);
    this.calls.push(call);
    if (how === 'hang') return undefined;
    if (how === 'cutBefore') return void socket.destroy();
    if (how === 'unknown') return undeclared(thrift.APPLICATION_ERROR.unknownMethod, `Invalid method name: '${name}'`);
    if (how === 'refuse') return undeclared(thrift.APPLICATION_ERROR.internal, 'not today');
    try {
      call.result = this.store[name](call.request);
      return how === 'cutAfter' ? void socket.destroy() : reply(method.reply, { result: call.result });
    } catch (error) {
      const id = Object.keys(method.exceptions).find((key) => method.exceptions[key] === error.kind);
      const { message } = error;
      return id ? reply(method.reply, { [id]: { message } }) : undeclared(thrift.APPLICATION_ERROR.internal, message);
    }
  }
}
