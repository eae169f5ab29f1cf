import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { hadoopConfiguration } from '../../dist/runtime/sources/hadoop-configuration.js';

const property = (name, value, more = '') => `<property><name>${name}</name><value>${value}</value>${more}</property>`;
const file = (...parts) => `<?xml version="1.0"?>\n<!-- ours -->\n<configuration>${parts.join('\n')}</configuration>`;

/** `folders` gives the files of the folder that each environment variable names. */
function configure(context, folders, settings = {}) {
  for (const variable of ['HIVE_CONF_DIR', 'SPARK_CONF_DIR', 'HADOOP_CONF_DIR']) {
    const folder = (process.env[variable] = mkdtempSync(join(tmpdir(), 'firesteel-')));
    context.after(() => rmSync(folder, { recursive: true }));
    for (const [name, text] of Object.entries(folders[variable] ?? {})) writeFileSync(join(folder, name), text);
  }
  return hadoopConfiguration({ values: new Map(Object.entries(settings)) });
}

test('settings override files, and later files earlier ones unless those are final', (context) => {
  const keys = ['a', 'b', 'c', 'd', 'e', 'hive.f'];
  const folders = {
    HADOOP_CONF_DIR: {
      'core-site.xml': file(property('a', 'core'), property('b', 'core', '<final>true</final>'), property('c', 'core')),
      'hive-site.xml': file(property('a', 'hidden by HIVE_CONF_DIR')),
    },
    HIVE_CONF_DIR: { 'hive-site.xml': file(...keys.slice(1).map((key) => property(key, 'hive'))) },
  };
  const settings = { 'spark.hadoop.d': 'prefixed', 'spark.hadoop.e': 'prefixed', e: 'plain', 'spark.hive.f': 'spark' };
  const values = keys.map(configure(context, folders, settings).get);
  assert.deepEqual(values, ['core', 'core', 'hive', 'prefixed', 'plain', 'spark']);
});

test('entities, variables and included files are resolved', (context) => {
  process.env.FIRESTEEL_TEST_HOST = 'there';
  const core = file(
    property('text', ' a &amp; <![CDATA[<b>]]> '),
    property('uri', '${scheme}://${env.FIRESTEEL_TEST_HOST}:${env.FIRESTEEL_TEST_UNSET:-80}/${unknown}'),
    property('loop', '${loop}'),
    '<xi:include href="more.xml"/><xi:include href="gone.xml"><xi:fallback/></xi:include>',
  );
  const more = file('<property name="scheme" value="hdfs"/>');
  const { get } = configure(context, { SPARK_CONF_DIR: { 'core-site.xml': core, 'more.xml': more } });
  assert.deepEqual(['text', 'uri', 'other'].map(get), ['a & <b>', 'hdfs://there:80/${unknown}', undefined]);
  assert.throws(() => get('loop'), /loop refers to itself/);
});

test('a broken file is named with its line, and not quoted', (context) => {
  const broken = '<configuration>\n<value>hunter2</valve>';
  assert.throws(
    () => configure(context, { HIVE_CONF_DIR: { 'hive-site.xml': broken } }),
    ({ message }) => /hive-site\.xml: .*line 2/.test(message) && !message.includes('hunter2'),
  );
});
