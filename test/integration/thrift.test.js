// The real beeline, Hive JDBC driver and PyHive against `firesteel serve --thrift`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Client } from '../thrift/client.js';
import { ENDLESS, SETUP } from '../thrift/questions.js';
import { COMMAND, folderWith, ROOT, run } from '../tools/fixtures.js';
import { installDebian, installPython, installSpark } from './tools/install.js';
import { freePort, HOST, startServer } from './tools/processes.js';

const TOKEN = 'sesame';
const CHECKS = join(ROOT, 'test/integration/thrift');
const QUICK_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Dfile.encoding=UTF-8', '-Duser.timezone=UTC'];

function succeed(program, args, options) {
  const { status, stdout, stderr } = run(program, args, { timeout: 900_000, ...options });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

async function serve(t, cwd, flags, ca) {
  const port = await freePort();
  const args = [COMMAND, 'serve', '--thrift', '--port', String(port), '--conf', 'spark.sql.session.timeZone=UTC'];
  const { client, stop } = await startServer(process.execPath, [...args, ...flags], {
    cwd,
    env: { ...process.env, FIRESTEEL_TOKEN: TOKEN },
    ready: () => Client.open(port, { password: TOKEN, ca }),
  });
  t.after(stop);
  return { port, client, url: `jdbc:hive2://${HOST}:${port}/shop` };
}

/** Makes cert.pem and key.pem, and a store in which Java finds the certificate. */
function makeCertificate(cwd) {
  installDebian('openssl');
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key.pem -out cert.pem';
  succeed('openssl', [...request.split(' '), '-subj', `/CN=${HOST}`, '-addext', `subjectAltName=IP:${HOST}`], { cwd });
  const store = '-importcert -noprompt -file cert.pem -keystore trusted.jks -storetype JKS -storepass trusted';
  succeed('keytool', store.split(' '), { cwd });
  return `ssl=true;sslTrustStore=${join(cwd, 'trusted.jks')};trustStorePassword=trusted`;
}

test('the clients of HiveServer2', async (t) => {
  const cwd = folderWith(t);
  const java = [...QUICK_JVM, '-cp', join(installSpark().home, 'jars/*')];
  const { port, client, url } = await serve(t, cwd, []);
  for (const statement of SETUP) await client.sql(statement);

  await t.test('PyHive', () => {
    const python = installPython('pyhive', 'pyhive', 'thrift', 'thrift_sasl', 'pure-sasl');
    assert.deepEqual(JSON.parse(succeed(python, [join(CHECKS, 'pyhive_check.py'), port, TOKEN, ENDLESS])), {
      tables: ['big', 'every_type', 'orders'],
      values: [
        'BOOLEAN_TYPE True',
        'TINYINT_TYPE -128',
        'SMALLINT_TYPE 32767',
        'INT_TYPE -2147483648',
        'BIGINT_TYPE 9223372036854775807',
        'FLOAT_TYPE 1.1',
        'DOUBLE_TYPE 1e-07',
        "DECIMAL_TYPE Decimal('1.00E-8')",
        "DECIMAL_TYPE Decimal('100')",
        `STRING_TYPE 'é\\t😀"'`,
        "VARCHAR_TYPE 'ab'",
        "CHAR_TYPE 'ab  '",
        "BINARY_TYPE b'\\x00\\xffA'",
        "DATE_TYPE '0001-02-03'",
        'TIMESTAMP_TYPE datetime.datetime(2024, 3, 10, 2, 30, 0, 120000)',
        'TIMESTAMP_TYPE datetime.datetime(1969, 12, 31, 23, 59, 59)',
        "INTERVAL_YEAR_MONTH_TYPE '-1-2'",
        "INTERVAL_DAY_TIME_TYPE '1 02:03:04.500000000'",
        "INTERVAL_DAY_TIME_TYPE '-1 06:00:00.000000000'",
        `ARRAY_TYPE '["a",null,"""]'`,
        `MAP_TYPE '{"a":null,"z":1.0}'`,
        `STRUCT_TYPE '{"a":1,"b":2020-01-02}'`,
      ],
      nulls: 22,
      rowsInOrder: 1_000_000,
      states: ['RUNNING_STATE', 'CANCELED_STATE'],
      sqlState: '42P01',
    });
  });

  await t.test('the JDBC driver, over every transport', async (t) => {
    const trust = makeCertificate(cwd);
    const secure = await serve(
      t,
      cwd,
      ['--tls-cert', 'cert.pem', '--tls-key', 'key.pem'],
      readFileSync(join(cwd, 'cert.pem')),
    );
    const http = 'transportMode=http;httpPath=cliservice';
    const urls = [
      url,
      `${url};auth=noSasl`,
      `${url};${http}`,
      `${secure.url};${trust}`,
      `${secure.url};${http};${trust}`,
    ];
    assert.deepEqual(
      succeed('java', [...java, join(CHECKS, 'JdbcCheck.java'), TOKEN, ENDLESS, ...urls], { cwd }).split('\n'),
      [
        ...urls.map(() => 'connected: shop ada'),
        'product: Spark SQL 4.1.1',
        'schema: shop_2',
        'table: shop every_type TABLE',
        'table: shop orders TABLE',
        'column: id BIGINT 1',
        'column: total DOUBLE 2',
        'column: Day DATE 3',
        'function: date_add',
        'boolean: Boolean true',
        'tinyint: Byte -128',
        'smallint: Short 32767',
        'int: Integer -2147483648',
        'bigint: Long 9223372036854775807',
        'float: Double 1.1',
        'double: Double 1.0E-7',
        'decimal: BigDecimal 1.00E-8',
        'decimal: BigDecimal 100',
        'string: String é\t😀"',
        'varchar: String ab',
        'char: String ab  ',
        'binary: byte[] 00ff41',
        'date: Date 0001-02-03',
        'timestamp: Timestamp 2024-03-10 02:30:00.12',
        'timestamp: Timestamp 1969-12-31 23:59:59.0',
        'interval_year_month: HiveIntervalYearMonth -1-2',
        'interval_day_time: HiveIntervalDayTime 1 02:03:04.500000000',
        'interval_day_time: HiveIntervalDayTime -1 06:00:00.000000000',
        'array: String ["a",null,"""]',
        'map: String {"a":null,"z":1.0}',
        'struct: String {"a":1,"b":2020-01-02}',
        'nulls: 22',
        'rows in order: 1000000',
        'cancelled: Query was cancelled',
        'timed out',
        'error: 22012 [DIVIDE_BY_ZERO]',
        'refused: true',
        '',
      ],
    );
  });

  const beeline = [
    ...java,
    `-Duser.home=${cwd}`,
    'org.apache.hive.beeline.BeeLine',
    '-u',
    url,
    '-n',
    'ada',
    '-p',
    TOKEN,
  ];

  await t.test('beeline', () => {
    const commands = ['!tables', 'SELECT * FROM every_type WHERE c0', 'SELECT id FROM range(1000000)'];
    const flags = [
      '--outputformat=csv2',
      '--incremental=true',
      '--silent=true',
      ...commands.flatMap((text) => ['-e', text]),
    ];
    const output = succeed('java', [...beeline, ...flags], { cwd, input: '', maxBuffer: 2 ** 26 });
    assert.match(output, /,shop,orders,TABLE,Sales,/);
    assert.match(output, /^true,-128,32767,-2147483648,9223372036854775807,1\.1,1\.0E-7,1\.00E-8,100,.*2020-01-02/m);
    assert.ok(output.includes(`id\n${[...Array(1_000_000).keys()].join('\n')}\n`));
  });

  await t.test('Ctrl-C in beeline cancels its query', async (t) => {
    const child = spawn('java', [...beeline, '-e', ENDLESS], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
    t.after(() => child.kill('SIGKILL'));
    let said = '';
    child.stderr.on('data', (text) => {
      const wasRunning = said.includes('The statement has started');
      said += text;
      if (!wasRunning && said.includes('The statement has started')) child.kill('SIGINT');
    });
    await once(child, 'close');
    assert.match(said, /Query was cancelled/);
  });
});
