// Joins the declarations that the package's exports need into one file. The rest would make users' compilers check
// the engine's insides, and ask for packages that only the build has.
import { isAbsolute, join } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import engineScript from '../dist/runtime/start/engine-script.cjs';

/** The plugin exports every class as a value, even one of which the package gives only the type. */
const markTypes = {
  name: 'mark-types',
  renderChunk(code) {
    const values = engineScript.loadEngine().api();
    const marked = (item) => (item.split(' as ').at(-1) in values ? item : `type ${item}`);
    return code.replace(/^export \{ (.*) \};$/m, (_, list) => `export { ${list.split(', ').map(marked).join(', ')} };`);
  },
};

/** A class whose constructor is internal would otherwise seem to have one that takes nothing. */
const closeConstructors = {
  name: 'close-constructors',
  renderChunk: (code) =>
    code.replace(/^(declare class [^]*?\{\n)([^]*?^\})/gm, (whole, head, body) =>
      /^\s+(\w+ )?constructor\(/m.test(body) ? whole : `${head}    protected constructor();\n${body}`,
    ),
};

export async function bundleTypes(folder) {
  const bundle = await rollup({
    input: 'dist/runtime/api/index.d.ts',
    external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier),
    treeshake: { moduleSideEffects: false },
    plugins: [dts(), markTypes, closeConstructors],
  });
  for (const name of ['index.d.ts', 'index.d.cts']) await bundle.write({ file: join(folder, name), format: 'es' });
  await bundle.close();
}
