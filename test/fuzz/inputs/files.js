// Data files, damaged. After each one the good file must still read the same, since decoders keep memory between uses.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../../tools/fixtures.js';
import { mutateBytes, mutateText, piecesOf } from './mutate.js';

const DATA = join(ROOT, 'test/data/files');
const FLAT = `id, int(id % 7) AS small, id % 3 = 0 AS flag, id / 3 AS ratio, cast(id / 7 AS DECIMAL(30, 4)) AS price,
  nullif(concat('name ', id % 5), 'name 1') AS name, repeat(id, id % 4) AS note, timestamp_seconds(id * 99999) AS moment`;
const NESTED = `${FLAT}, sequence(0, id % 3) AS list, map(id, struct(string(id) AS inner)) AS entries`;

function stored(pattern) {
  return readdirSync(DATA)
    .filter((name) => pattern.test(name))
    .map((name) => join(DATA, name));
}

async function written({ spark, folder }, format, codecs) {
  const paths = [];
  for (const codec of codecs) {
    const path = join(folder, `${format}-${codec}`);
    const rows = spark.sql(`SELECT ${format === 'csv' ? FLAT : NESTED} FROM range(40)`);
    await rows.write.format(format).option('compression', codec).save(path);
    paths.push(
      join(
        path,
        readdirSync(path).find((name) => name.startsWith('part-')),
      ),
    );
  }
  return paths;
}

function mutateTextFile(random, bytes) {
  if (random.below(4) === 0) return mutateBytes(random, bytes);
  return Buffer.from(mutateText(random, bytes.toString(), piecesOf(bytes.toString())));
}

/** `choices` gives the values that each option may take. */
async function target({ spark, folder, drain }, format, paths, mutate, choices = {}) {
  const read = (path, options) => spark.read.format(format).options(options).load(path);
  const samples = [];
  for (const path of paths) {
    const rows = await read(path, {}).hiveResultString();
    samples.push({ path, bytes: readFileSync(path), rows, schema: await read(path, {}).schema() });
  }
  let count = 0;
  return (random) => {
    const sample = random.pick(samples);
    const input = mutate(random, sample.bytes);
    const options = Object.fromEntries(
      Object.entries(choices).flatMap(([name, values]) => (random.below(3) ? [] : [[name, random.pick(values)]])),
    );
    const declares = random.below(4) === 0;
    const path = join(folder, `${count++}${basename(sample.path).replace(/^[^.]*/, '')}`);
    return {
      input,
      detail: `${basename(sample.path)} ${JSON.stringify(options)}`,
      mustName: path,
      run() {
        writeFileSync(path, input);
        return drain(
          declares ? spark.read.schema(sample.schema).format(format).options(options).load(path) : read(path, options),
        );
      },
      async checkAfterwards() {
        rmSync(path);
        assert.deepEqual(await read(sample.path, {}).hiveResultString(), sample.rows);
      },
    };
  };
}

const MODES = { mode: ['DROPMALFORMED', 'FAILFAST'], multiLine: [true] };

export async function parquet(context) {
  const own = await written(context, 'parquet', ['none', 'snappy', 'zstd', 'lz4']);
  return target(context, 'parquet', [own[0], ...own, ...stored(/\.parquet$/)], mutateBytes);
}

export async function orc(context) {
  const own = await written(context, 'orc', ['none', 'snappy', 'zlib', 'lz4']);
  return target(context, 'orc', [own[0], own[0], ...own, ...stored(/\.orc$/)], mutateBytes);
}

export async function csv(context) {
  const choices = { ...MODES, header: [true], inferSchema: [true], escape: ['"'], sep: [';', ',,'], comment: ['#'] };
  return target(context, 'csv', stored(/\.csv$/), mutateTextFile, choices);
}

export async function json(context) {
  const choices = { ...MODES, allowComments: [true], prefersDecimal: [true], inferTimestamp: [true] };
  const paths = [...stored(/\.jsonl$/), ...(await written(context, 'json', ['none']))];
  return target(context, 'json', paths, mutateTextFile, choices);
}

export async function codecs(context) {
  const own = await written(context, 'csv', ['gzip', 'snappy', 'lz4', 'zstd']);
  return target(context, 'text', [...own, ...stored(/\.csv\.\w+$/)], mutateBytes);
}
