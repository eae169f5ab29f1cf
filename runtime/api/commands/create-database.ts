import { fail } from '../../../compiler/errors.js';
import { isTaken } from '../../catalog/errors.js';
import { GLOBAL_TEMPORARY_DATABASE } from '../session/scope.js';
import { checkStoredName, type CommandContext, type CommandOf } from './context.js';

export async function createDatabase(command: CommandOf<'createDatabase'>, context: CommandContext): Promise<void> {
  const name = context.databaseName(command.name);
  checkStoredName(name);
  if (name === GLOBAL_TEMPORARY_DATABASE) {
    fail('SCHEMA_ALREADY_EXISTS', `${name} holds the global temporary views. Choose another name.`);
  }
  const { comment, properties } = command;
  const location =
    command.location === undefined ? undefined : context.location(command.location, context.catalog.warehouse);
  try {
    await context.atomically(({ catalog }) => catalog.createDatabase({ name, comment, properties, location }));
  } catch (error) {
    if (!command.ifNotExists || !isTaken(error)) throw error;
  }
}
