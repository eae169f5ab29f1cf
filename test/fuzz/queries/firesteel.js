import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SparkSession } from 'firesteel';
import { sharedSettings } from './settings.js';
import { TABLES } from './tables.js';

/** A session that holds the tables, and runs each query under settings of its own. */
export class Firesteel {
  static async open(tables) {
    const engine = new Firesteel();
    const { spark, folder } = engine;
    for (const { name, storage } of TABLES) {
      if (storage === 'parquet') {
        await spark.sql(tables[name]).write.parquet(join(folder, name));
        spark.read.parquet(join(folder, name)).createOrReplaceTempView(name);
      } else {
        await spark.sql(`${storage === 'cached' ? 'CACHE TABLE' : 'CREATE TEMPORARY VIEW'} ${name} AS ${tables[name]}`);
      }
    }
    return engine;
  }

  folder = mkdtempSync(join(tmpdir(), 'firesteel-fuzz-'));
  spark = SparkSession.builder()
    .master('local[2]')
    .config({ ...sharedSettings(true), 'spark.sql.warehouse.dir': this.folder })
    .create();

  /** `{ schema, rows }` or `{ error, message }`, as Spark's answers are. */
  async answer({ text, ansi }, settings = {}) {
    const { spark } = this;
    for (const [key, value] of Object.entries({ ...sharedSettings(ansi), ...settings })) spark.conf.set(key, value);
    try {
      const frame = await spark.sql(text);
      return { schema: (await frame.schema()).catalogString, rows: await frame.hiveResultString() };
    } catch (error) {
      return { error: error.errorClass ?? 'without a class', message: error.errorClass ? error.message : error.stack };
    } finally {
      for (const key of Object.keys(settings)) spark.conf.unset(key);
    }
  }

  async close() {
    await this.spark.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
