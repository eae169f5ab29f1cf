import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { cellConverter } from '../../dist/codegen/support/csv/convert.js';
import { csvOptions } from '../../dist/codegen/support/csv/options.js';
import { CsvSplitter } from '../../dist/codegen/support/csv/split.js';
import { XorShiftRandom } from '../../dist/codegen/support/random.js';
import { fileOf, open, rowsOf } from './scan.js';

const AS_SPARK = { 'firesteel.files.detect': 'false' };
const SMALL_PARTS = { ...AS_SPARK, 'spark.sql.files.maxPartitionBytes': '70001' };

const random = new XorShiftRandom(1);
const below = (limit) => Math.floor(random.nextDouble() * limit);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const jumble = (pieces, longest) => times(1 + below(longest), () => pieces[below(pieces.length)]).join('');

const ROWS = times(30000, (id) => [id, `é${'x'.repeat(id % 50)}`]);
const FORMS = {
  csv: { schema: 'id int, text string', line: (row) => row.join(), expected: ROWS },
  json: {
    schema: 'id int, text string',
    line: ([id, text]) => JSON.stringify({ text, other: [id], id }),
    expected: ROWS,
  },
  text: { line: (row) => row.join(), expected: ROWS.map((row) => [row.join()]) },
};

for (const [format, { schema, line, expected }] of Object.entries(FORMS)) {
  test(`${format} gives each line once, however it is ended, split or compressed`, async () => {
    for (const ending of ['\n', '\r\n', '\r']) {
      const table = await open(format, fileOf(ROWS.map(line).join(ending)), { schema, conf: SMALL_PARTS });
      assert.ok((await table.splits()).length > 10);
      assert.equal(JSON.stringify(await table.rows()), JSON.stringify(expected));
    }
    const zipped = fileOf(gzipSync(ROWS.map(line).join('\n')), 'data.gz');
    assert.equal(JSON.stringify(await rowsOf(format, zipped, { schema })), JSON.stringify(expected));
  });
}

test('a record may be longer than the window', async () => {
  const long = 'a,\n'.repeat(500000);
  const rows = await rowsOf('csv', fileOf(`1,"${long}"\n2,b`), { options: { multiLine: 'true' } });
  assert.ok(rows[0][1] === long);
  assert.deepEqual(rows[1], ['2', 'b']);
});

for (const options of [
  {},
  { escape: '"', nullvalue: 'a' },
  { sep: ',;', ignoreleadingwhitespace: 'true', ignoretrailingwhitespace: 'true' },
]) {
  test(`the CSV kernel splits as from_csv does with ${JSON.stringify(options)}`, async () => {
    const lines = times(3000, () =>
      `${jumble(['a', 'é', ',', ',', ',;', '"', '"', '\\', ' '], 12)}z`.slice(0, below(2) ? -1 : undefined),
    ).filter((line) => line.trim());
    const table = await open('csv', fileOf(lines.join('\n')), {
      options,
      schema: 'a string, b string, c string',
      conf: AS_SPARK,
    });
    const parsed = csvOptions(new Map(Object.entries(options)), table.settings);
    const convert = cellConverter({ kind: 'string' }, parsed);
    (await table.rows()).forEach((row, index) => {
      const cells = new CsvSplitter(parsed).split(lines[index]);
      assert.deepEqual(
        row,
        times(3, (column) => convert(cells[column] ?? null)),
        lines[index],
      );
    });
  });
}

for (const options of [{}, { escape: '"' }, { nullvalue: 'a', comment: '#' }, { quote: '' }]) {
  test(`runs of regular CSV records end at each odd one with ${JSON.stringify(options)}`, async () => {
    const cell = () => {
      if (below(40) === 0) return jumble(['a', ',', '"', '"', '\\', ' ', '#'], 4);
      const text = below(8) ? jumble(['a', 'é', 'long text '], 9) : '';
      return below(3) || options.quote === '' ? text : `"${text}${below(2) ? ',' : ''}"`;
    };
    const lines = times(6000, () => (below(60) ? times(3, cell).join() : ['', ' ', '#,",', 'a'][below(4)]));
    const content = lines.map((line) => line + ['\n', '\r\n'][below(2)]).join('');
    const table = await open('csv', fileOf(content), {
      options,
      schema: 'a string, b string, c string',
      conf: SMALL_PARTS,
    });
    const parsed = csvOptions(new Map(Object.entries(options)), table.settings);
    const convert = cellConverter({ kind: 'string' }, parsed);
    const expected = lines
      .filter((line) => line.trim() && line[0] !== options.comment)
      .map((line) => new CsvSplitter(parsed).split(line))
      .map((cells) => times(3, (column) => convert(cells[column] ?? null)));
    assert.deepEqual(await table.rows(), expected);
  });
}

test('the kernels convert cells as from_csv does', async () => {
  const cells = [
    ...times(2000, () => jumble(['-', '.', '0', '1', '9', '127', '2147483648', '007', 'e', 'true'], 5)),
    ...times(4000, () => String((random.nextDouble() - 0.5) * 10 ** below(19))),
    ...times(1000, () => `${1896 + below(200)}-${below(2)}${below(10)}-${below(4)}${below(10)}`),
    ...[2n ** 53n, 2n ** 63n].flatMap((edge) => [-1n, 0n, 1n].flatMap((step) => [`${edge + step}`, `${step - edge}`])),
    ...times(3000, () => times(1 + below(22), () => (below(12) ? below(10) : '..:/é'[below(5)])).join('')),
    ...times(200, () => '2024-01-31'.replace(/./g, (mark) => (below(10) ? mark : '-0:/'[below(4)]))),
    ...[
      '18446744073709551617',
      '9007199254740993',
      '9007199254740992.5',
      '4503599627370497.5',
      '-128',
      '128',
      '-0',
      'false',
    ],
  ];
  for (const type of ['tinyint', 'int', 'bigint', 'double', 'decimal(7,2)', 'decimal(30,4)', 'date', 'boolean']) {
    const table = await open('csv', fileOf(cells.join('\n')), { schema: `a ${type}`, conf: AS_SPARK });
    const convert = cellConverter(table.source.schema.fields[0].type, csvOptions(new Map(), table.settings));
    (await table.rows()).forEach(([value], index) =>
      assert.equal(value, convert(cells[index]) ?? null, `${cells[index]} as ${type}`),
    );
  }
});

test('the JSON kernel reads lines as the general scanner does', async () => {
  const values = [
    '1',
    '-0',
    '01',
    '1.',
    '2.5e3',
    '1.50',
    '"x"',
    '"\\u00e9"',
    '"\\q"',
    '""',
    'true',
    'tru',
    'null',
    '[1, 2]',
    '[1,]',
    '{"a":1}',
    '{"a"}',
    '"2024-01-31"',
  ];
  const member = () => `"${'abcdefg'[below(7)]}"${below(30) ? ':' : ' '} ${values[below(values.length)]}`;
  const lines = times(4000, () => `{${times(below(3), member).join()}${['}', '}', '}', '} x', ',}', ''][below(6)]}`);
  for (const schema of [
    undefined,
    'a int, b double, c string, d array<int>, e date, f decimal(5,2), g boolean, _corrupt_record string',
  ]) {
    const byKernel = await open('json', fileOf(lines.join('\n')), { schema, conf: AS_SPARK });
    const byScanner = await open('json', fileOf(lines.join('|')), { schema, options: { lineSep: '|' } });
    assert.equal(byKernel.schema, byScanner.schema);
    assert.deepEqual(await byKernel.rows(), await byScanner.rows());
  }
});

test('a value far down widens the inferred type', async () => {
  const csv = `${'1,1,2024-01-31,1\n'.repeat(9000)}3000000000,0.5,2024-01-31 10:00:00,x`;
  const inferred = await open('csv', fileOf(csv), { options: { inferSchema: 'true' } });
  assert.equal(inferred.schema, 'struct<_c0:bigint,_c1:double,_c2:timestamp,_c3:string>');
  const json = `${'{"a":1,"b":[{"c":1}]}\n'.repeat(9000)}{"a":0.5,"b":[{"d":true}]}\n{"e":1}`;
  assert.equal(
    (await open('json', fileOf(json))).schema,
    'struct<a:double,b:array<struct<c:bigint,d:boolean>>,e:bigint>',
  );
});

test('a repeated header does not turn columns into text', async () => {
  const rows = await rowsOf('csv', fileOf('n\n1\nn\n2\n'), { options: { header: 'true', inferSchema: 'true' } });
  assert.deepEqual(rows, [[1], [null], [2]]);
});

test('FAILFAST names the file, the place and the cause', async () => {
  const read = rowsOf('csv', fileOf('1\n2\nx\n', 'bad.csv'), { schema: 'n int', options: { mode: 'FAILFAST' } });
  await assert.rejects(read, /bad\.csv.*'x' in the column n is no INT \(at byte 4\)/);
});

test('the corrupt-record column can be read alone', async () => {
  const table = await open('json', fileOf('{"n":1}\n{"n":"x"}\n'), { schema: 'n int, _corrupt_record string' });
  assert.deepEqual(await table.rows({ columns: ['_corrupt_record'] }), [[null], ['{"n":"x"}']]);
});

for (const ending of ['bz2', 'deflate', 'lz4', 'snappy', 'zst']) {
  test(`a .${ending} file that is cut short is an error`, async () => {
    const bytes = readFileSync(new URL(`../data/files/numbers.csv.${ending}`, import.meta.url));
    assert.equal((await rowsOf('text', fileOf(bytes, `whole.${ending}`))).length, 1000);
    const cut = fileOf(bytes.subarray(0, -12), `cut.${ending}`);
    await assert.rejects(rowsOf('text', cut), { errorClass: /^FAILED_READ_FILE/, message: /cut\./ });
  });
}
