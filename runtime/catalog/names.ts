// Names and text as SQL spells them.
import { quoteIfNeeded } from '../../compiler/types/data-type.js';
import type { TableName } from './catalog.js';

export function printName(name: TableName | readonly string[]): string {
  return ('database' in name ? [name.database, name.name] : name).map(quoteIfNeeded).join('.');
}

export function stringSql(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
