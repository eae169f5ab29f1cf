// Reads tables through the sources' own interface, as the engine does.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after } from 'node:test';
import { readValues } from '../../dist/codegen/layout/read.js';
import { parseSchema } from '../../dist/compiler/parser/index.js';
import { settingsOf } from '../../dist/compiler/settings.js';
import { catalogString } from '../../dist/compiler/types/data-type.js';
import { openFiles } from '../../dist/runtime/sources/index.js';
import { loadReader } from '../../dist/runtime/sources/readers.js';

const root = mkdtempSync(join(tmpdir(), 'firesteel-sources-'));
after(() => rmSync(root, { recursive: true }));

/** A new folder with the given files. */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(root, 'table-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fileOf(content, name = 'data') {
  return join(folderOf({ [name]: content }), name);
}

export async function open(format, path, { options = {}, schema, conf = {}, ...rest } = {}) {
  const settings = settingsOf(new Map(Object.entries({ 'spark.sql.session.timeZone': 'UTC', ...conf })));
  const notices = [];
  const source = await openFiles({
    format,
    paths: [path].flat(),
    options,
    settings,
    schema: schema && parseSchema(schema, settings),
    notify: (notice) => notices.push(notice),
    ...rest,
  });
  return new Table(source, settings, notices);
}

export async function rowsOf(format, path, spec) {
  return (await open(format, path, spec)).rows();
}

class Table {
  constructor(source, settings, notices) {
    Object.assign(this, { source, settings, notices, schema: catalogString(source.schema) });
  }

  request({ columns, predicates = [] } = {}) {
    const { fields } = this.source.schema;
    const ordinals = (columns ?? fields.map(({ name }) => name)).map((name) =>
      fields.findIndex((field) => field.name === name),
    );
    return { fields: ordinals.map((ordinal) => fields[ordinal]), ordinals, predicates, settings: this.settings };
  }

  splits(wanted) {
    return this.source.planSplits(this.request(wanted));
  }

  async *chunks(wanted) {
    // Splits are copied, as they are on their way to a worker.
    for (const split of structuredClone(await this.splits(wanted))) {
      yield* (await loadReader(split.reader))(split, this.request(wanted));
    }
  }

  /** With `keeps`, only the rows whose numbers it accepts are asked for. */
  async rows({ keeps, ...wanted } = {}) {
    const { fields } = this.request(wanted);
    const rows = [];
    let first = 0;
    for await (const chunk of this.chunks(wanted)) {
      const positions = Array.from({ length: chunk.rowCount }, (_, row) => row).filter(
        (row) => keeps?.(first + row) ?? true,
      );
      first += chunk.rowCount;
      if (positions.length === 0) continue;
      const columns = fields.map((_, index) => chunk.column(index, keeps ? Int32Array.from(positions) : null));
      const values = columns.map((column, index) => readValues(column, fields[index].type, 0, positions.length));
      positions.forEach((_, row) => rows.push(values.map((column) => column[row])));
    }
    return rows;
  }
}
