// Installs the package as users do, outside the checkout. It needs the npm registry.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../../tools/fixtures.js';

/** What the program printed. */
export function succeed(program, args, cwd) {
  const { status, stdout, stderr } = run(program, args, { cwd, timeout: 900_000 });
  assert.equal(status, 0, `${program} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

/** Makes the folder a project that depends on `source`. */
export function installIn(folder, source, flags = []) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...flags, source], folder);
  return folder;
}

/** Installs the tarball of the present build, without optional dependencies, and gives the path of its command line. */
export function installPackage(folder) {
  const packed = succeed('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], ROOT);
  installIn(folder, `./${packed.trim().split('\n').at(-1)}`, ['--omit=optional']);
  return join(folder, 'node_modules/firesteel/dist/bundle/cli.js');
}
