// Runs the bundle of all modules, with the bytecode that the build saved for it where that fits.
import fs = require('node:fs');
import modules = require('node:module');
import path = require('node:path');
import vm = require('node:vm');

/** Each part runs its modules when it is first asked for. scripts/bundle.js lists them. */
interface Engine {
  api(): unknown;
  commandLine(): unknown;
  worker(): { default: unknown };
}

const SOURCE_FILE = path.join(__dirname, '../../bundle/engine.cjs');
const CACHE_FILE = path.join(__dirname, '../../bundle/engine.cache');

/** For stack traces. It is saved with the bytecode, so a path would be that of the machine that built the package. */
const SCRIPT_NAME = 'firesteel/dist/bundle/engine.cjs';

/**
 * What follows the bytecode in a cache. V8 would take bytecode for any text of the same length, and from a Node that patches V8
 * differently. Comparing a copy of the text is quicker than loading a hash function.
 */
function originOf(source: Buffer): Buffer[] {
  const { version, versions, platform, arch } = process;
  return [source, Buffer.from(`\n${source.length} ${version} ${versions.v8} ${platform} ${arch}`)];
}

function readBytecode(source: Buffer): Buffer | undefined {
  let rest: Buffer;
  try {
    rest = fs.readFileSync(CACHE_FILE);
  } catch {
    return undefined;
  }
  for (const part of originOf(source).reverse()) {
    if (!part.equals(rest.subarray(-part.length))) return undefined;
    rest = rest.subarray(0, -part.length);
  }
  return rest;
}

function start(define: (exports: object, require: NodeJS.Require, filename: string) => void): Engine {
  const engine = {};
  define(engine, modules.createRequire(SOURCE_FILE), SOURCE_FILE);
  return engine as Engine;
}

class EngineScript {
  private readonly source = fs.readFileSync(SOURCE_FILE);
  private readonly script = new vm.Script(this.source.toString('latin1'), {
    filename: SCRIPT_NAME,
    cachedData: readBytecode(this.source),
  });

  /** V8 has checks of its own: it refuses bytecode that was made under other flags. */
  get usesCache(): boolean {
    return this.script.cachedDataRejected === false;
  }

  run(): Engine {
    return start(this.script.runInThisContext());
  }

  /** For the build alone. It saves the functions that have run so far. */
  writeCache(): void {
    fs.writeFileSync(CACHE_FILE, Buffer.concat([this.script.createCachedData(), ...originOf(this.source)]));
  }
}

let loaded: Engine | undefined;

function loadEngine(): Engine {
  // Test runners load modules into a context of their own, whose Date and Map a script would not share.
  const isMainContext = vm.runInThisContext('Object') === Object;
  return (loaded ??= isMainContext ? new EngineScript().run() : start(require(SOURCE_FILE).define));
}

export = { EngineScript, loadEngine };
