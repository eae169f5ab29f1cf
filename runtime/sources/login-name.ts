import { userInfo } from 'node:os';

/** Undefined in a container that runs under a user id without a name. */
export function loginName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}
