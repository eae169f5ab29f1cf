// The process of an engine that runs in Node. It loads that engine alone.
import { createInterface } from 'node:readline';
import type { Engine, Reply, Rows, Setup } from './protocol.js';

async function start(setup: Setup): Promise<Engine> {
  const module = (await import(`./engines/${setup.engine}.js`)) as { start(setup: Setup): Engine | Promise<Engine> };
  return module.start(setup);
}

async function timed(work: () => Promise<() => Rows>): Promise<Reply> {
  const began = performance.now();
  try {
    const spell = await work();
    const seconds = (performance.now() - began) / 1000;
    return { seconds, rows: spell(), peakBytes: process.resourceUsage().maxRSS * 1024 };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

let engine: Engine | undefined;

async function serve(request: Setup | string): Promise<() => Rows> {
  if (typeof request === 'string') return (engine as Engine)(request);
  engine = await start(request);
  return () => [];
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await timed(() => serve(JSON.parse(line) as Setup | string))));
}
process.exit();
