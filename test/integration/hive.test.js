// The real Hive metastore on Derby, shared with Spark. The metastore listens on all interfaces and cannot be told
// otherwise, so it runs with all its clients in a network namespace that has nothing but loopback.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { installDebian, installSpark } from './tools/install.js';

test('Firesteel and Spark share a Hive metastore', () => {
  installDebian('iproute2');
  const { env } = installSpark();
  delete env.NODE_TEST_CONTEXT;
  const scenarios = fileURLToPath(new URL('hive/scenarios.js', import.meta.url));
  const namespace = process.getuid() === 0 ? ['--net'] : ['--net', '--map-root-user'];
  const inside = [
    'sh',
    '-c',
    'ip link set lo up && exec "$@"',
    'sh',
    process.execPath,
    '--test-reporter=spec',
    scenarios,
  ];
  const { status, error } = spawnSync('unshare', [...namespace, ...inside], { env, stdio: 'inherit' });
  assert.ifError(error);
  assert.equal(status, 0);
});
