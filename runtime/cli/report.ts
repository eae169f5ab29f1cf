import { FiresteelError } from '../../compiler/errors.js';
import { UsageError } from './usage.js';

/** Only a fault of our own gets a stack. */
export function reportError(error: unknown): void {
  const isExpected =
    error instanceof FiresteelError || error instanceof UsageError || (error instanceof Error && 'syscall' in error);
  console.error(isExpected ? error.message : error);
}
