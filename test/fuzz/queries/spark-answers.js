import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { sharedSettings } from './settings.js';

const digest = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 24);

/** Spark's answers over one set of tables. Each is kept in a file named after the data, the settings and the query. */
export class SparkAnswers {
  constructor(spark, tables, folder) {
    this.spark = spark;
    this.tables = tables;
    this.folder = join(folder, digest(tables));
    mkdirSync(this.folder, { recursive: true });
  }

  /** Spark spends most of a small query's time on compiling Java, so it interprets unless `compiled` is set. */
  async answer({ text, ansi }, { compiled = false } = {}) {
    const settings = {
      ...sharedSettings(ansi),
      'spark.sql.codegen.wholeStage': String(compiled),
      'spark.sql.subexpressionElimination.enabled': String(compiled),
      'spark.sql.codegen.factoryMode': compiled ? 'FALLBACK' : 'NO_CODEGEN',
    };
    const path = join(this.folder, `${digest([text, settings])}.json.gz`);
    if (existsSync(path)) return JSON.parse(gunzipSync(readFileSync(path)));
    await (this.loaded ??= this.spark.request({ tables: this.tables, settings: sharedSettings(true) }));
    const answer = await this.spark.request({ sql: text, settings });
    const partialPath = `${path}.${process.pid}`;
    writeFileSync(partialPath, gzipSync(JSON.stringify(answer), { level: 1 }));
    renameSync(partialPath, path);
    return answer;
  }
}
