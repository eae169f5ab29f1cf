// What CREATE FUNCTION defines.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { SqlRoutine } from '../../../compiler/analyzer/context.js';
import { fail } from '../../../compiler/errors.js';
import { parseStatement } from '../../../compiler/parser/index.js';
import type { CreateFunction, ExternalFunction } from '../../../compiler/plan/command.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import { type Settings, storedUnder } from '../../../compiler/settings.js';
import { fullName, type StoredFunction } from '../../catalog/catalog.js';
import { checkPath } from '../../sources/confinement.js';

/** A body in SQL is read under the database and the settings that held when it was defined. */
export type FunctionDefinition =
  FunctionSignature | (SqlRoutine & { readonly database: string; readonly settings: Settings });

export async function definitionOf(
  name: string,
  given: CreateFunction['definition'],
  { database, settings, folder }: { database: string; settings: Settings; folder: string },
): Promise<FunctionDefinition> {
  if (given.kind === 'external') return importFunction(name, given, folder, settings);
  return {
    kind: 'sql',
    name,
    parameters: given.parameters,
    returns: given.returns,
    body: given.body.node,
    database,
    settings,
  };
}

export function storedDefinition(stored: StoredFunction, reader: Settings): Promise<FunctionDefinition> {
  const { sql, queryDatabase: database, folder = '.' } = stored;
  const settings = storedUnder(stored.settings, reader);
  const statement = parseStatement(sql, settings);
  if (statement.kind !== 'createFunction')
    fail('CORRUPTED_CATALOG_FUNCTION', `The stored text of ${stored.name} defines no function.`);
  return definitionOf(fullName(stored).join('.'), statement.definition, { database, settings, folder });
}

async function importFunction(
  name: string,
  { className, resources }: ExternalFunction,
  folder: string,
  settings: Settings,
): Promise<FunctionSignature> {
  if (settings.policy?.allowsModules === false) {
    fail(
      'INSUFFICIENT_PERMISSIONS',
      `${name} would load a JavaScript module on the server. Its operator can allow that with --allow-modules.`,
    );
  }
  const refuse = (reason: string): never => fail('CANNOT_LOAD_FUNCTION_CLASS', `${name} cannot be loaded: ${reason}`);
  const [resource] = resources;
  if (resources.length !== 1 || resource.type !== 'file')
    refuse("there are no Java classes here. Name a module's export: AS 'name' USING FILE 'module.mjs'.");
  const path = resolve(folder, resource.path);
  checkPath(path, settings);
  const exports = (await import(pathToFileURL(path).href).catch((error: unknown) => refuse(String(error)))) as Record<
    string,
    unknown
  >;
  const { renamed, signatureOfFunction } = await import('./functions.js');
  const signature =
    signatureOfFunction(exports[className]) ??
    refuse(`${path} has no export ${className} that udf, udaf or udtf made.`);
  return renamed(signature, name);
}
