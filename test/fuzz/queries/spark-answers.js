import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { sharedSettings } from './settings.js';

const MOVING_RULES = [
  'InferFiltersFromConstraints',
  'PushDownLeftSemiAntiJoin',
  'PushDownPredicates',
  'PushExtraPredicateThroughJoin',
  'PushLeftSemiLeftAntiThroughJoin',
  'PushPredicateThroughJoin',
  'ReorderJoin',
];

const codegenSettings = (isCompiled) => ({
  'spark.sql.codegen.wholeStage': String(isCompiled),
  'spark.sql.subexpressionElimination.enabled': String(isCompiled),
  'spark.sql.codegen.factoryMode': isCompiled ? 'FALLBACK' : 'NO_CODEGEN',
});

const withoutRules = (names) => ({
  ...codegenSettings(true),
  'spark.sql.subexpressionElimination.enabled': 'false',
  'spark.sql.optimizer.excludedRules': names.map((name) => `org.apache.spark.sql.catalyst.optimizer.${name}`).join(),
});

/** How Spark runs a query: without compiling Java, which is cheapest; as users run it; or without some rules. */
const MANNERS = {
  interpreted: codegenSettings(false),
  compiled: codegenSettings(true),
  projectingLast: withoutRules(['PushProjectionThroughLimitAndOffset']),
  unmoved: withoutRules(MOVING_RULES),
  unfolded: withoutRules(['ConstantFolding', ...MOVING_RULES]),
};

const digest = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 24);

/** Spark's answers over one set of tables. Each is kept in a file named after the data, the settings and the query. */
export class SparkAnswers {
  constructor(spark, tables, folder) {
    this.spark = spark;
    this.tables = tables;
    this.folder = join(folder, digest(tables));
    mkdirSync(this.folder, { recursive: true });
  }

  async answer({ text, ansi }, manner = 'interpreted') {
    const settings = { ...sharedSettings(ansi), ...MANNERS[manner] };
    const path = join(this.folder, `${digest([text, settings])}.json.gz`);
    if (existsSync(path)) return JSON.parse(gunzipSync(readFileSync(path)));
    await (this.loaded ??= this.spark.request({ tables: this.tables, settings: sharedSettings(true) }));
    // Spark keeps its settings from one request to the next.
    const answer = await this.spark.request({
      sql: text,
      settings: { 'spark.sql.optimizer.excludedRules': '', ...settings },
    });
    const partialPath = `${path}.${process.pid}`;
    writeFileSync(partialPath, gzipSync(JSON.stringify(answer), { level: 1 }));
    renameSync(partialPath, path);
    return answer;
  }
}
