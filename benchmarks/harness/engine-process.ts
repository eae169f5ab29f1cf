import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { giveUp } from '../options.js';
import { PYTHON, projectFile, runsInPython } from './peers.js';
import type { Reply, Setup } from './protocol.js';

const NODE_ENGINE = fileURLToPath(new URL('node-engine.js', import.meta.url));
const PYTHON_ENGINE = projectFile('benchmarks/harness/python_engine.py');

/** Node reads extra certificates as it starts, which can take longer than all the rest of a start. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

interface Running {
  readonly child: ChildProcessByStdio<Writable, Readable, null>;
  readonly replies: AsyncIterator<string>;
  readonly exited: Promise<unknown>;
}

/** An engine in a process of its own. A crash or a query that takes too long ends it, and it can start again. */
export class EngineProcess {
  private running: Running | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly limitSeconds: number,
  ) {}

  /** Gives the seconds from the start of the process until its tables are known. */
  async start(): Promise<number> {
    const began = performance.now();
    const [program, script] = runsInPython(this.setup.engine)
      ? [PYTHON, PYTHON_ENGINE]
      : [process.execPath, NODE_ENGINE];
    const child = spawn(program, [script], { cwd: tmpdir(), env: ENVIRONMENT, stdio: ['pipe', 'pipe', 'inherit'] });
    // The missing reply tells of a process that has gone.
    child.stdin.on('error', () => {});
    const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    this.running = { child, replies, exited: new Promise((resolve) => child.on('exit', resolve)) };
    const reply = await this.ask(this.setup);
    if ('error' in reply) giveUp(`${this.setup.engine} did not start: ${reply.error}`);
    return (performance.now() - began) / 1000;
  }

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  async stop(): Promise<void> {
    this.running?.child.stdin.end();
    await this.running?.exited;
    this.running = undefined;
  }

  async ask(request: Setup | string): Promise<Reply> {
    const { child, replies } = this.running as Running;
    const timer = setTimeout(() => child.kill('SIGKILL'), this.limitSeconds * 1000);
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const line = await replies.next();
    clearTimeout(timer);
    if (!line.done) return JSON.parse(line.value) as Reply;
    this.running = undefined;
    return { error: child.killed ? `There was no answer in ${this.limitSeconds} s.` : 'The process ended.' };
  }
}
