// What the commands have in common in reading their flags.
import { readFile } from 'node:fs/promises';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { nearestNames } from '../../compiler/suggest.js';
import { UsageError } from './usage.js';

type Flags = NonNullable<ParseArgsConfig['options']>;

/** `advise` says what to write in place of a word that belongs to no flag. */
export function parseFlags<Known extends Flags>(
  args: readonly string[],
  options: Known,
  advise: (word: string) => string,
): ReturnType<typeof parseArgs<{ options: Known; tokens: true }>> {
  for (const token of parseArgs({ args: [...args], options, tokens: true, strict: false }).tokens) {
    if (token.kind === 'positional')
      throw new UsageError(`Unexpected argument '${token.value}'. ${advise(token.value)}`);
    if (token.kind !== 'option' || Object.hasOwn(options, token.name)) continue;
    const nearest =
      token.name.length > 1 ? ` The nearest is --${nearestNames(token.name, Object.keys(options))[0]}.` : '';
    throw new UsageError(`Unknown option '${token.rawName}'.${nearest}`);
  }
  try {
    return parseArgs({ args: [...args], options, tokens: true });
  } catch (error) {
    throw new UsageError((error as Error).message, { cause: error });
  }
}

/** Reads the values of a flag such as `--conf KEY=VALUE`. */
export function pairs(flag: string, shape: string, texts: readonly string[] = []): [string, string][] {
  return texts.map((text) => {
    const equals = text.indexOf('=');
    if (equals <= 0) throw new UsageError(`${flag} takes ${shape}, but got ${text}.`);
    return [text.slice(0, equals), text.slice(equals + 1)];
  });
}

/** The settings that flags of their own stand for. */
export function settingsOfFlags({
  master,
  remote,
  ui,
}: {
  master?: string;
  remote?: string;
  ui?: boolean;
}): [string, string][] {
  const values = { 'spark.master': master, 'spark.remote': remote, 'spark.ui.enabled': ui ? 'true' : undefined };
  return Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]]));
}

/** The bytes of the file that a flag names. */
export function readFlagFile(flag: string, path: string): Promise<Buffer> {
  return readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(`${flag} names ${path}, which cannot be read: ${causeOf(error)}.`, { cause: error });
  });
}

/** Why a file could not be read. */
export function causeOf(error: NodeJS.ErrnoException): string {
  return { ENOENT: 'there is no such file', EISDIR: 'it is a folder' }[error.code ?? ''] ?? error.message;
}
