import { FiresteelError } from '../../compiler/errors.js';
import { hideSecrets } from '../../compiler/secrets.js';
import { sqlStateOf } from '../serving/sql-states.js';

interface ErrorFields {
  readonly errorMessage: string;
  readonly sqlState: string;
  readonly errorCode: number;
}

/** SQL's state for an error that has no other. */
const GENERAL_ERROR = 'HY000';

/** What a client is told of an error. The message starts with the class. */
export function errorFields(error: unknown): ErrorFields {
  const { message, errorClass } =
    error instanceof FiresteelError ? error : new FiresteelError('INTERNAL_ERROR', hideSecrets(String(error)));
  return { errorMessage: message, sqlState: sqlStateOf(errorClass) ?? GENERAL_ERROR, errorCode: 0 };
}

export function wrongToken(): FiresteelError {
  return new FiresteelError(
    'INSUFFICIENT_PERMISSIONS',
    "The password is wrong. Give the server's token as the password.",
  );
}
