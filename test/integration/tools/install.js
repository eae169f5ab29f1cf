// Installs what a test needs, unless it is there: Debian's packages, and Python's into .peers.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../tools/fixtures.js';

const POLICY = '/usr/sbin/policy-rc.d';

/** Without the policy file, apt would start a package's own service too. */
export function installDebian(...names) {
  const states = spawnSync('dpkg-query', ['-W', '-f=${db:Status-Status}\n', ...names], { encoding: 'utf8' });
  if (states.status === 0 && /^(installed\n)+$/.test(states.stdout)) return;
  const hasPolicy = existsSync(POLICY);
  if (!hasPolicy) writeFileSync(POLICY, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  try {
    const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], options);
  } finally {
    if (!hasPolicy) rmSync(POLICY);
  }
}

function installInto(folder, packages) {
  const python = join(folder, 'bin/python');
  if (!existsSync(python)) execFileSync('python3', ['-m', 'venv', folder], { stdio: 'inherit' });
  execFileSync(python, ['-m', 'pip', 'install', '-q', '--disable-pip-version-check', ...packages], {
    stdio: 'inherit',
  });
  return python;
}

/** The whole of PySpark: its Python, the folder of its jars and scripts, and an environment that keeps it on loopback. */
export function installSpark(...others) {
  const python = installInto(join(ROOT, '.peers'), ['pyspark[connect]==4.1.1', 'pandas<3', ...others]);
  const locate = 'import importlib.util as u; print(u.find_spec("pyspark").submodule_search_locations[0])';
  const home = execFileSync(python, ['-c', locate], { encoding: 'utf8' }).trim();
  return {
    python,
    home,
    env: { ...process.env, SPARK_HOME: home, PYSPARK_PYTHON: python, SPARK_LOCAL_IP: '127.0.0.1' },
  };
}

/** The Python of an environment of this name, with these packages and without Spark's jars. */
export function installPython(name, ...packages) {
  return installInto(join(ROOT, '.peers/environments', name), packages);
}
