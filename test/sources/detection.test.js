import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileOf, open } from './scan.js';

const CLEAN = 'name,price,day\nZoë,1234.5,2024-01-31\n"€, ""big""",2.25,2024-02-01\n';
const ROWS = [
  ['Zoë', 1234.5, 19753],
  ['€, "big"', 2.25, 19754],
];
const asTable = (content, spec) => open('csv', fileOf(content), { detectsSchema: true, ...spec });

const VARIANTS = {
  'a byte-order mark': [`\ufeff${CLEAN}`, /escape="\\""/],
  'UTF-16': [Buffer.from(`\ufeff${CLEAN}`, 'utf16le'), /encoding="UTF-16LE"/],
  'UTF-16 without a mark': [Buffer.from(CLEAN, 'utf16le').swap16(), /encoding="UTF-16BE"/],
  'a code page': [Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'), /windows-1252.*a guess/],
  'semicolons and decimal commas': [
    'name;price;day\rZoë;1.234,5;31.01.2024\r"€, ""big""";2,25;01.02.2024\r',
    /sep=";".*dateFormat="d.M.yyyy".*lacks: decimalSeparator=","/,
  ],
  'a title and empty rows': [`Price list,,\n,,\n\n${CLEAN},,\n`, /skipEmptyRows="true", skipRows="1"/],
  "a spreadsheet's hint": [`sep=|\n${CLEAN.replace(/,(?! )/g, '|')}`, /sep="\|"/],
  'a space after each delimiter': [CLEAN.replace(/,(?! )/g, ', '), /ignoreLeadingWhiteSpace/],
  'American dates': [CLEAN.replace('2024-01-31', '1/31/2024').replace('2024-02-01', '2/1/2024'), /M\/d\/yyyy/],
};

for (const [name, [content, notice]] of Object.entries(VARIANTS)) {
  test(`a file with ${name} gives the clean file's rows and one notice`, async () => {
    const table = await asTable(content);
    assert.equal(table.schema, 'struct<name:string,price:double,day:date>');
    assert.deepEqual(await table.rows(), ROWS);
    assert.equal(table.notices.length, 1);
    assert.match(table.notices[0], notice);
  });
}

test('a space after each delimiter may be missing before a quote', async () => {
  const table = await asTable('id, day, note\n1, 2024-01-31,"a,b"\n2, 2024-02-01, c\n');
  assert.deepEqual(await table.rows(), [
    [1, 19753, 'a,b'],
    [2, 19754, 'c'],
  ]);
});

test('headings over groups of columns are a title, and a header with gaps is not', async () => {
  assert.equal((await asTable('Who,,What,\na,b,c,d\nx,y,1,2\n')).schema, 'struct<a:string,b:string,c:int,d:int>');
  assert.deepEqual(await (await asTable('a,,c,\nw,x,y,z\nw,x,y,z\n')).rows(), [[...'wxyz'], [...'wxyz']]);
});

test('JSON that is not valid gets a notice with its place', async () => {
  const table = await open('json', fileOf('{"a": 1}\n{"a": 2,}\n'));
  assert.equal(table.notices.length, 1);
  assert.match(table.notices[0], /record at byte 9 .*_corrupt_record.*FAILFAST/);
});

test('JSON that spans lines and is not valid gets the line of its fault', async () => {
  const file = fileOf('\n[\n  {"a": 1},\n]\n');
  assert.match((await open('json', file)).notices[0], /spans lines, but line 4 is not valid: expected a value at ']'/);
  const strict = { schema: 'a int', options: { multiLine: 'true', mode: 'FAILFAST' } };
  await assert.rejects((await open('json', file, strict)).rows(), /expected a value at '][^]*' on line 4/);
});

test('a file that fits the defaults gets no notice', async () => {
  const table = await asTable('1,a;b,007\n2,c;d,010\n');
  assert.deepEqual([table.schema, table.notices], ['struct<_c0:int,_c1:string,_c2:string>', []]);
});

test('dates that could be read both ways stay text, with the cause', async () => {
  const table = await asTable('day,n\n01/02/2024,1\n');
  assert.deepEqual(await table.rows(), [['01/02/2024', 1]]);
  assert.match(table.notices[0], /could be d\/M\/yyyy or M\/d\/yyyy.*set dateFormat/);
});

test('a cell that turns a column of numbers into text is named', async () => {
  assert.match((await asTable('n\n1\n2\nn/a\n')).notices[0], /n is read as text because of 'n\/a'/);
});

test("the user's options win, and detection can be turned off", async () => {
  for (const spec of [{ options: { sep: ',' } }, { conf: { 'firesteel.files.detect': 'false' } }]) {
    const table = await open('csv', fileOf('a;b\n1;2\n'), spec);
    assert.deepEqual([await table.rows(), table.notices], [[['a;b'], ['1;2']], []]);
  }
});

test('a row of nulls that Spark wrote is kept', async () => {
  const table = await open('csv', fileOf('a,b\n,\n', 'part-00000.csv'), { options: { header: 'true' } });
  assert.deepEqual(await table.rows(), [[null, null]]);
});

test('JSON that spans lines is read whole', async () => {
  for (const text of ['[\n{"a": 1},\n{"a": 2}\n]', '{\n"a": 1\n}\n{\n"a": 2\n}\n']) {
    const table = await open('json', fileOf(text));
    assert.deepEqual(await table.rows(), [[1], [2]]);
    assert.match(table.notices[0], /multiLine="true"/);
  }
});

test('a leading zero keeps a column text wherever it stands, and a type widens late', async () => {
  for (const count of [2, 10000]) {
    const table = await asTable(`zip,share,size\n${'12345,0,1\n'.repeat(count)}01234,0.5,3000000000\n1,1,2.5\n`);
    assert.equal(table.schema, 'struct<zip:string,share:double,size:double>');
  }
});
