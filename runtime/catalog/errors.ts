import { fail, FiresteelError, type Origin } from '../../compiler/errors.js';
import type { Obstacle, TableName } from './catalog.js';
import { printName } from './names.js';

/** Fails for a table, a view or a partition that has an obstacle. */
export function usable<Subject extends { readonly obstacle?: Obstacle }>(subject: Subject): Subject {
  return subject.obstacle ? fail(subject.obstacle.errorClass, subject.obstacle.reason) : subject;
}

/** Whether the error says that a name or a folder is in use. */
export function isTaken(error: unknown): boolean {
  return error instanceof FiresteelError && error.errorClass.endsWith('_ALREADY_EXISTS');
}

export function databaseNotFound(name: readonly string[]): never {
  return fail('SCHEMA_NOT_FOUND', `There is no database ${printName(name)}. SHOW DATABASES lists those that exist.`);
}

export function databaseExists(name: string): never {
  return fail(
    'SCHEMA_ALREADY_EXISTS',
    `The database ${printName([name])} exists. Choose another name, or add IF NOT EXISTS.`,
  );
}

export function databaseNotEmpty(name: string): never {
  return fail(
    'SCHEMA_NOT_EMPTY',
    `The database ${printName([name])} holds tables, views or functions. Add CASCADE to drop them too.`,
  );
}

export function tableNotFound(name: TableName | readonly string[], origin?: Origin): never {
  return fail(
    'TABLE_OR_VIEW_NOT_FOUND',
    `There is no table or view ${printName(name)}. SHOW TABLES lists those that exist.`,
    origin,
  );
}

export function tableExists(name: TableName): never {
  return fail(
    'TABLE_OR_VIEW_ALREADY_EXISTS',
    `A table or view ${printName(name)} exists. Drop it first, or choose another name.`,
  );
}

export function functionExists(name: TableName): never {
  return fail(
    'ROUTINE_ALREADY_EXISTS',
    `A function ${printName(name)} exists. Add OR REPLACE, or choose another name.`,
  );
}
