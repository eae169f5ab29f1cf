// Kills writers in the middle of an overwrite, and checks what they leave. A writer sends itself SIGKILL at a chosen
// change to the disk, so that no kill is wasted on start-up and a failure can be repeated.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folderWith, sessionFor } from '../tools/fixtures.js';

const WRITER = fileURLToPath(new URL('crash-writer.js', import.meta.url));
const ROWS = 24;

/** Each generation has other partitions, so that the catalog must change with the files. */
export const overwrite = (generation) =>
  `INSERT OVERWRITE t SELECT id, ${generation}, ${generation % 5} + id % 4 FROM range(${ROWS})`;

export async function tableToOverwrite(test) {
  const warehouse = folderWith(test);
  const spark = sessionFor(test, { 'spark.sql.warehouse.dir': warehouse });
  await spark.sql('CREATE TABLE t (id BIGINT, generation INT, part INT) USING parquet PARTITIONED BY (part)');
  await spark.sql(overwrite(0));
  return { warehouse, spark };
}

/** The writer kills itself before its `fatalCall`th change to the disk, unless that is 0. */
export async function runWriter(warehouse, statements, fatalCall = 0) {
  const args = [WRITER, warehouse, String(fatalCall), ...statements];
  const [status, signal] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  return signal ?? status;
}

export async function wholeGeneration(spark, relation) {
  const rows = await spark.sql(`SELECT generation, count(*) AS n FROM ${relation} GROUP BY 1`).collect();
  assert.deepEqual(rows, [{ generation: rows[0]?.generation, n: ROWS }]);
  return rows[0].generation;
}

/** Gives how many kills left a journal, the old rows and the new rows. */
export async function killOverwrites(test, fatalCalls) {
  const { warehouse, spark } = await tableToOverwrite(test);
  const relations = ['t', `parquet.\`${join(warehouse, 't')}\``];
  const counts = { journal: 0, old: 0, new: 0 };
  let before = 0;
  for (const [round, fatalCall] of fatalCalls.entries()) {
    assert.equal(await runWriter(warehouse, [overwrite(round + 1)], fatalCall), 'SIGKILL');
    if (existsSync(join(warehouse, '_firesteel-catalog/.firesteel/journal'))) counts.journal++;
    // Whichever kind of reader comes first must recover.
    const after = await wholeGeneration(spark, relations[round % 2]);
    assert.equal(await wholeGeneration(spark, relations[1 - (round % 2)]), after);
    assert.ok(after === before || after === round + 1, `a kill at call ${fatalCall} left generation ${after}`);
    counts[after === before ? 'old' : 'new']++;
    before = after;
  }
  return counts;
}
