import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { sparkPython } from '../../tools/ask-spark.js';
import { TIME_ZONE } from './settings.js';

const SCRIPT = fileURLToPath(new URL('spark_oracle.py', import.meta.url));

/** Apache Spark in a child process, which starts at the first request and takes one request at a time. */
export class SparkProcess {
  async request(message) {
    if (!this.child) this.start();
    this.child.stdin.write(`${JSON.stringify(message)}\n`);
    const { value, done } = await this.replies.next();
    if (done) throw new Error(`Spark ended:\n${this.log}`);
    return JSON.parse(value);
  }

  start() {
    const python = sparkPython();
    this.folder = mkdtempSync(join(tmpdir(), 'firesteel-oracle-'));
    this.child = spawn(python, [SCRIPT, TIME_ZONE], { cwd: this.folder });
    this.closed = once(this.child, 'close');
    this.log = '';
    this.child.stderr.on('data', (text) => (this.log = (this.log + text).slice(-4000)));
    this.replies = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  async stop() {
    if (!this.child) return;
    this.child.stdin.end();
    await this.closed;
    rmSync(this.folder, { recursive: true, force: true });
  }
}
