// Writes the package's entry points. All of them load the one script, so `import` and `require` share its classes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import engineScript from '../dist/runtime/start/engine-script.cjs';

const LOAD_ENGINE = `require('../runtime/start/engine-script.cjs').loadEngine()`;

/** An `import` of CommonJS would first start the lexer that looks for its exports. */
const IMPORT_LOADER = `import { createRequire } from 'node:module';`;
const MAKE_REQUIRE = 'const require = createRequire(import.meta.url);';

/** In a bundle, the file is missing, and in a CommonJS bundle `import.meta.url` is too. */
const checkPlace = (requireCode) => `try {
  ${requireCode}.resolve('./engine.cjs');
} catch (cause) {
  throw new Error('The files of firesteel are missing. If this program is bundled, mark the package firesteel as external.', { cause });
}`;

export function writeEntries(folder) {
  const names = Object.keys(engineScript.loadEngine().api()).join(', ');
  const entries = {
    'index.js': [
      IMPORT_LOADER,
      checkPlace('createRequire(import.meta.url)'),
      MAKE_REQUIRE,
      `export const { ${names} } = ${LOAD_ENGINE}.api();`,
    ],
    'index.cjs': [
      checkPlace('require'),
      `require('../runtime/start/import-module.cjs').noteRequired();`,
      `module.exports = ${LOAD_ENGINE}.api();`,
    ],
    'cli.js': [
      '#!/usr/bin/env node',
      IMPORT_LOADER,
      MAKE_REQUIRE,
      `await ${LOAD_ENGINE}.commandLine().runCommandLine(process.argv.slice(2));`,
    ],
  };
  for (const [name, lines] of Object.entries(entries))
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`, { mode: name === 'cli.js' ? 0o755 : 0o644 });
}
