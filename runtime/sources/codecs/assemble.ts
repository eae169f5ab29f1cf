// A build step: assembles each .wat file under runtime/ into a .wasm file at the same place under dist/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import loadWabt from 'wabt';

const wabt = await loadWabt();
for (const name of readdirSync('runtime', { recursive: true, encoding: 'utf8' })) {
  if (!name.endsWith('.wat')) continue;
  const module = wabt.parseWat(name, readFileSync(join('runtime', name), 'utf8'));
  module.validate();
  writeFileSync(join('dist/runtime', name.replace(/wat$/, 'wasm')), module.toBinary({}).buffer);
}
