// Makes page.js and page.css, which the web page and its exported files hold inline.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Their code travels inside the page, so their licences must too. */
const LIBRARIES = ['preact', '@dagrejs/dagre', '@dagrejs/graphlib', 'prismjs'];

export async function bundlePage(outdir) {
  const licences = LIBRARIES.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
  await build({
    entryPoints: { page: 'runtime/ui/page/main.tsx' },
    outdir,
    bundle: true,
    format: 'iife',
    target: 'es2022',
    // The package's main file brings languages that the page does not show.
    alias: { prismjs: 'prismjs/components/prism-core.js', 'prismjs/components': 'prismjs/components' },
    banner: { js: `/*\n${licences.join('\n').replaceAll('\r', '')}*/` },
    minify: true,
    legalComments: 'none',
    logLevel: 'warning',
  });
}
