// Joins the compiled modules into a few files. Node takes about a millisecond to load each of several hundred
// modules, and the main thread and every worker would pay that at start.
import { readFileSync, rmSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';
import { bundlePage } from './bundle-page.js';

const OUTPUT = 'dist/bundle';

/** A module finds its grammar, WebAssembly or page beside the place where it was compiled to. */
const keepModuleUrls = {
  name: 'keep-module-urls',
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      const place = JSON.stringify(relative(OUTPUT, path).replaceAll(sep, '/'));
      return {
        contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', `new URL(${place}, import.meta.url).href`),
      };
    });
  },
};

rmSync(OUTPUT, { recursive: true, force: true });
await build({
  entryPoints: {
    index: 'dist/runtime/api/index.js',
    cli: 'dist/runtime/cli/main.js',
    worker: 'dist/runtime/scheduler/worker.js',
  },
  outdir: OUTPUT,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [keepModuleUrls],
  // Names stay, for stack traces. Less text is quicker to load.
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'warning',
});
await bundlePage(OUTPUT);
