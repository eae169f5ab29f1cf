// Joins the compiled modules into one script, and saves its bytecode. Node takes about a millisecond to load each of
// several hundred modules, and the main thread and every worker would pay that at start.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';
import { writeEntries } from './bundle-entries.js';
import { bundlePage } from './bundle-page.js';
import { bundleTypes } from './bundle-types.js';
import { withHoistedConstants } from './hoist-constants.js';
import { licenceComment } from './licences.js';

const OUTPUT = 'dist/bundle';

/** Every query needs these, so they are part of the script. Other packages are loaded when they are used. */
const LIBRARIES = ['acorn', 'astring', 'ohm-js'];

/** `require` makes esbuild put off running a module until it is called. */
const PARTS = `
exports.api = () => require('./runtime/api/index.js');
exports.commandLine = () => require('./runtime/cli/main.js');
exports.worker = () => require('./runtime/scheduler/worker.js');`;

/** The file is one function: its value as a script, and its export `define` as a module. */
const PRELUDE = `(this === globalThis ? {} : this).define = (function (exports, require, __filename) {
'use strict';
const { importModule } = require('../runtime/start/import-module.cjs');
const moduleUrl = (place) => new URL(place, require('node:url').pathToFileURL(__filename)).href;`;

/** An `import(` of anything but our own modules, Node's and Piscina, for which `require` is quicker. */
const OUTSIDE_IMPORT = /(?<![\w'.])import\((?!'(\.|node:|piscina'))/g;
const LAZY_REQUIRE = /createRequire\(import\.meta\.url\)(?=\('[^.])/g;

const fitToScript = {
  name: 'fit-to-script',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => (LIBRARIES.includes(path) ? undefined : { external: true }));
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (relative('dist', path).startsWith('..')) return undefined;
      // A module finds its grammar, WebAssembly or page beside the place where it was compiled to.
      const place = JSON.stringify(relative(OUTPUT, path).replaceAll(sep, '/'));
      const contents = readFileSync(path, 'utf8')
        .replaceAll(OUTSIDE_IMPORT, 'importModule(')
        .replaceAll(LAZY_REQUIRE, 'require')
        .replaceAll('import.meta.url', `moduleUrl(${place})`);
      return { contents };
    });
  },
};

/**
 * The script is read a byte to a character, which is the quickest way. esbuild leaves other characters in regular expressions, raw ones
 * included, where an escape means the same.
 */
function inAscii(text) {
  return text.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** esbuild wraps each module in an object with its path as the key, which gives V8 a thousand hidden classes to make. */
function withPlainWrappers(text) {
  return text.replace(/=\s*__esm\(\{\s*"[^"]+"\(/g, '=__esm({load(');
}

/** esbuild writes a class that names itself as `Row = class _Row`, and users would see that name. */
function withOwnClassNames(text) {
  const classes = [...text.matchAll(/(\w+)\s*=\s*class _(\w+)/g)];
  const shared = new Set(classes.filter(([, variable, name]) => variable !== name).map(([, , name]) => name));
  const names = classes.map(([, , name]) => name).filter((name) => !shared.has(name));
  return text.replace(new RegExp(`\\b_(${names.join('|')})\\b`, 'g'), '$1');
}

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT);
const { outputFiles } = await build({
  stdin: { contents: PARTS, resolveDir: 'dist' },
  write: false,
  bundle: true,
  format: 'cjs',
  platform: 'node',
  supported: { 'dynamic-import': false },
  plugins: [fitToScript],
  banner: { js: `${licenceComment(LIBRARIES)}\n${PRELUDE}` },
  footer: { js: '});' },
  // It is not minified, since Node prints the line that threw above an uncaught error.
  logLevel: 'warning',
});
writeFileSync(
  `${OUTPUT}/engine.cjs`,
  inAscii(withHoistedConstants(withOwnClassNames(withPlainWrappers(outputFiles[0].text)))),
);
writeEntries(OUTPUT);
await bundlePage(OUTPUT);
await bundleTypes(OUTPUT);
// Bytecode fits only the flags that it was made under, and most programs set none.
execFileSync(process.execPath, ['scripts/save-bytecode.js'], {
  env: { ...process.env, NODE_OPTIONS: '' },
  stdio: ['ignore', 'ignore', 'inherit'],
});
