// Runs `firesteel serve` on a free port of loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { COMMAND } from './fixtures.js';

/** `page` is the address of the web page, if `flags` has `--ui`. */
export async function serve(flags = [], { env = {}, node = process.execPath, command = COMMAND } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'firesteel-serve-'));
  const args = [command, 'serve', '--port', '0', '--master', 'local[1]', ...flags];
  const child = spawn(node, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const closed = once(child, 'close').finally(() => rmSync(cwd, { recursive: true, force: true }));
  const printed = (stream, pattern) =>
    new Promise((resolve, reject) => {
      createInterface(stream).on('line', (line) => pattern.test(line) && resolve(pattern.exec(line)));
      closed.then(() => reject(new Error(`The server ended before it listened:\n${errors}`)), reject);
    });
  const [[address, port], [page]] = await Promise.all([
    printed(child.stdout, /\S+:\/\/[\d.]+:(\d+)/),
    flags.includes('--ui') ? printed(child.stderr, /http:\S+/) : [],
  ]);
  const stop = async () => {
    child.kill();
    await closed;
  };
  return { address, port: Number(port), page, stop };
}
