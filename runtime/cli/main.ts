import { createRequire } from 'node:module';
import { reportError } from './report.js';
import { USAGE, UsageError } from './usage.js';

const FAILED = 1;
const MISUSED = 2;

async function main(line: readonly string[]): Promise<void> {
  const [command, ...args] = line;
  if (command === '--version') {
    console.log((createRequire(import.meta.url)('../../../package.json') as { version: string }).version);
  } else if (['--help', '-h', '-H', 'help'].includes(command)) {
    console.log(USAGE);
  } else if (command === 'sql') {
    await (await import('./sql.js')).sqlCommand(args, { likeSparkSql: false });
  } else if (command === 'serve') {
    await (await import('./serve.js')).serveCommand(args);
  } else if (command === undefined || command.startsWith('-')) {
    await (await import('./sql.js')).sqlCommand(line, { likeSparkSql: true });
  } else {
    throw new UsageError(
      `There is no command ${command}. The commands are sql and serve. SQL goes after -e, and a script after -f.`,
    );
  }
}

function report(error: unknown): void {
  process.exitCode = error instanceof UsageError ? MISUSED : FAILED;
  reportError(error);
  if (error instanceof UsageError) console.error('Run firesteel --help for the commands and options.');
}

export async function runCommandLine(line: readonly string[]): Promise<void> {
  // A reader such as `head` closes the pipe once it has enough.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') report(error);
    process.exit();
  });
  process.removeAllListeners('warning').on('warning', ({ message }) => console.error(`Warning: ${message}`));
  await main(line).catch(report);
}
