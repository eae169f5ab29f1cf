// Makes page.js and page.css, which the web page and its exported files hold inline.
import { build } from 'esbuild';
import { licenceComment } from './licences.js';

const LIBRARIES = ['preact', '@dagrejs/dagre', '@dagrejs/graphlib', 'prismjs'];

export async function bundlePage(outdir) {
  await build({
    entryPoints: { page: 'runtime/ui/page/main.tsx' },
    outdir,
    bundle: true,
    format: 'iife',
    target: 'es2022',
    // The package's main file brings languages that the page does not show.
    alias: { prismjs: 'prismjs/components/prism-core.js', 'prismjs/components': 'prismjs/components' },
    banner: { js: licenceComment(LIBRARIES) },
    minify: true,
    legalComments: 'none',
    logLevel: 'warning',
  });
}
