#!/usr/bin/env node
import { createRequire } from 'node:module';
import { FiresteelError } from '../../compiler/errors.js';
import { USAGE, UsageError } from './usage.js';

const FAILED = 1;
const MISUSED = 2;

async function main([command, ...args]: readonly string[]): Promise<void> {
  if (command === '--version') {
    console.log((createRequire(import.meta.url)('../../../package.json') as { version: string }).version);
  } else if (command === '--help' || command === '-h' || command === 'help') {
    console.log(USAGE);
  } else if (command === 'sql') {
    await (await import('./sql.js')).sqlCommand(args);
  } else if (command === 'serve') {
    await (await import('./serve.js')).serveCommand(args);
  } else {
    throw new UsageError(command === undefined ? 'Name a command.' : `There is no command ${command}.`);
  }
}

function report(error: unknown): void {
  process.exitCode = error instanceof UsageError ? MISUSED : FAILED;
  const isExpected = error instanceof FiresteelError || (error instanceof Error && 'syscall' in error);
  if (error instanceof UsageError)
    console.error(`${error.message}\nRun firesteel --help for the commands and options.`);
  else console.error(isExpected ? error.message : error);
}

// A reader such as `head` closes the pipe once it has enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') report(error);
  process.exit();
});
process.removeAllListeners('warning').on('warning', ({ message }) => console.error(`Warning: ${message}`));

await main(process.argv.slice(2)).catch(report);
