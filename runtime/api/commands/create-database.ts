import { fail } from '../../../compiler/errors.js';
import { GLOBAL_TEMPORARY_DATABASE } from '../session/scope.js';
import { checkStoredName, type CommandContext, type CommandOf } from './context.js';
import { checkedLocation } from './locations.js';

export async function createDatabase(command: CommandOf<'createDatabase'>, context: CommandContext): Promise<void> {
  const name = context.databaseName(command.name);
  checkStoredName(name);
  if (name === GLOBAL_TEMPORARY_DATABASE) {
    fail('SCHEMA_ALREADY_EXISTS', `${name} holds the global temporary views. Choose another name.`);
  }
  if (command.ifNotExists && (await context.catalog.findDatabase(name))) return;
  const { comment, location, properties } = command;
  await context.catalog.createDatabase({ name, comment, properties, location: checkedLocation(location) });
}
