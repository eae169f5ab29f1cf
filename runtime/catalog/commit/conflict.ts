import { fail } from '../../../compiler/errors.js';

export function conflict(cause: string): never {
  return fail('CONCURRENT_WRITE_CONFLICT', `${cause}. This write has changed nothing: run it again.`);
}
