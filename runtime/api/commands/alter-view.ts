import { fail, unsupported } from '../../../compiler/errors.js';
import type { Alteration } from '../../../compiler/plan/command.js';
import type { ViewDefinition } from '../../catalog/catalog.js';
import type { CommandContext, CommandOf } from './context.js';
import { defineStoredView, defineTemporaryView, withEvolvedColumns } from './create-view.js';
import { withProperties } from './properties.js';
import { rename } from './rename.js';
import { printName } from '../../catalog/names.js';

export async function alterView({ name, change }: CommandOf<'alterView'>, context: CommandContext): Promise<void> {
  const view = await context.target(name);
  if (view.kind === 'table') fail('EXPECT_VIEW_NOT_TABLE', `${printName(name)} is a table. Use ALTER TABLE.`);
  if (change.kind === 'rename') return rename(view, change.to, context);
  if (view.kind === 'view') return context.catalog.alterEntry(view, await altered(view, change, context));
  if (change.kind === 'setQuery') return defineTemporaryView(view.name, change, true, context);
  fail('EXPECT_PERMANENT_VIEW_NOT_TEMP', `${printName(name)} is temporary: only its name and its query can change.`);
}

async function altered(view: ViewDefinition, change: Alteration, context: CommandContext): Promise<ViewDefinition> {
  if (change.kind === 'setQuery') return { ...view, ...(await defineStoredView(view, change, context)) };
  if (change.kind === 'setProperties' || change.kind === 'unsetProperties') return withProperties(view, change);
  if (change.kind === 'setSchemaMode')
    return { ...(await withEvolvedColumns(view, context)), schemaMode: change.schemaMode };
  return unsupported('this change to a view');
}
