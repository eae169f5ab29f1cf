import { fail } from '../../compiler/errors.js';

/** Loads an optional peer dependency. `user` begins the sentence that says that it is missing. */
export async function loadPeer<Module>(name: string, user: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    return fail('DATA_SOURCE_NOT_FOUND', `${user} needs the package ${name}. Install it with: npm install ${name}`);
  }
}
