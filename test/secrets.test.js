import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hideSecrets, MASK } from '../dist/compiler/secrets.js';
import { sessionFor } from './tools/fixtures.js';

test('secrets are masked, and the text around them stays', () => {
  const cases = [
    "OPTIONS (user 'ada', password '«it\\'s»', dbtable 't')",
    `OPTIONS ('fs.s3a.secret.key' = "«a/b+c»", token r'«x»')`,
    "OPTIONS (password /* here */ '«one»' '«two»', url 'jdbc:mysql://h/db?user=a&password=«b»&ssl=true')",
    "OPTIONS (password '«never closed»",
    'SET spark.hadoop.fs.s3a.secret.key=«ab/c+d»; SELECT 1',
    '-- keys\nset hivevar:api_key = «abc»',
    'postgresql://ada:«p@ss»@host/db, sc://host/;token=«abc»;use_ssl=true',
    'https://host/file?X-Amz-Signature=«abc»&part=1',
    "SELECT aes_encrypt(concat(a, 'x'), '«0123456789abcdef»', 'GCM'), map('pwd', '«x»')",
    `SELECT '{"client_secret": "«abc»"}' FROM users WHERE password = '«x»'`,
    "SELECT password, 'label', 'token' AS kind, sum(tokens) FROM a JOIN b ON a.token=b.token WHERE c = 'http://h:80/a@b'",
  ];
  for (const marked of cases) assert.equal(hideSecrets(marked.replace(/[«»]/g, '')), marked.replace(/«.*?»/g, MASK));
});

test("an error's excerpt hides a password, and still points at its place", async (t) => {
  const { message } = await sessionFor(t)
    .sql("CREATE TABLE t USING jdbc OPTIONS (password 'hunter2' user)")
    .then(assert.fail, (error) => error);
  const [excerpt, carets] = message.split('\n').slice(-2);
  assert.match(excerpt, /password '\*{7}' user/);
  assert.equal(carets.indexOf('^'), excerpt.indexOf('user'));
});
