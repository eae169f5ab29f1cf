// Starts and stops the servers of a test, on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';

export const HOST = '127.0.0.1';
const KEPT_OUTPUT = 4000;

export async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Resolves once something listens on the port. */
export async function reachPort(port) {
  const socket = connect(port, HOST);
  await once(socket, 'connect').finally(() => socket.destroy());
}

/**
 * Starts a program, and calls `ready` until it no longer rejects; its value is `client`. A program that ends or takes
 * too long fails with the end of its output. Other options are those of `spawn`.
 */
export async function startServer(program, args, { ready, stopSignal = 'SIGTERM', seconds = 300, ...options }) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => (output = (output + text).slice(-KEPT_OUTPUT)));
  }
  await once(child, 'spawn');
  const exit = once(child, 'exit');
  const stop = async () => {
    child.kill(stopSignal);
    await exit;
  };
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    await setTimeout(200);
    try {
      return { client: await ready(), stop, pid: child.pid };
    } catch (cause) {
      if (child.exitCode === null && child.signalCode === null && Date.now() < deadline) continue;
      await stop();
      throw new Error(`${program} did not get ready:\n${output}`, { cause });
    }
  }
}
