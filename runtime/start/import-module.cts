// The bundle's `import()` of packages and users' modules. On Node 20, code that came from saved bytecode has none.

/** Programs get objects of these, which must come from the build that they load themselves. */
const SHARED_PACKAGES = ['apache-arrow'];

let isRequired = false;

/** Says that the program loaded Firesteel with `require`. */
function noteRequired(): void {
  isRequired = true;
}

async function importModule(specifier: string): Promise<unknown> {
  return isRequired && SHARED_PACKAGES.includes(specifier) ? require(specifier) : import(specifier);
}

export = { importModule, noteRequired };
