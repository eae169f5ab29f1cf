// The linter's rule for which folder may import which. docs/architecture.md gives the layers.
import { dirname, relative, resolve, sep } from 'node:path';

/** Each may import from those before it. The bare `runtime` is the engine: every folder that is not named here. */
const LAYERS = ['compiler', 'codegen', 'runtime', 'runtime/api'];
const FRONT_DOORS = ['runtime/cli', 'runtime/connect', 'runtime/serving', 'runtime/thrift', 'runtime/ui'];
const SERVERS = ['runtime/connect', 'runtime/thrift'];
/** A builder gives its session synchronously. This module puts off all that is heavy. */
const REMOTE_SESSION = 'runtime/connect/client/state.js';
const INPUT_AND_THREADS = /^(node:)?(fs|net|https?|child_process|worker_threads)(\/|$)/;

function partOf(path) {
  return [...FRONT_DOORS, ...LAYERS.toReversed()].find((folder) => path.startsWith(`${folder}/`));
}

/** `isEager` says that the target loads whenever the importer does. */
function faultOf(from, target, isEager) {
  const to = partOf(target);
  if (to === from) return undefined;
  if (to === undefined) return `${target} is not part of the package.`;
  if (to === 'runtime/cli') return 'Nothing imports the command line.';
  if (!FRONT_DOORS.includes(to)) {
    const isDownward = FRONT_DOORS.includes(from) || LAYERS.indexOf(to) < LAYERS.indexOf(from);
    return isDownward ? undefined : `${to} lies above this file.`;
  }
  if (from !== 'runtime/api' && !FRONT_DOORS.includes(from)) return `${to} lies above this file.`;
  const mayBeEager =
    from === 'runtime/cli' || target === REMOTE_SESSION || (SERVERS.includes(from) && to === 'runtime/serving');
  return isEager && !mayBeEager ? `${to} is loaded only when it is used. Use import() or import type.` : undefined;
}

export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const placeOf = (path) => relative(context.cwd, path).replaceAll(sep, '/');
    const from = partOf(placeOf(context.filename));

    function check(source, isEager) {
      const specifier = source?.value ?? source?.quasis?.[0].value.cooked;
      if (typeof specifier !== 'string') return;
      const message = specifier.startsWith('.')
        ? faultOf(from, placeOf(resolve(dirname(context.filename), specifier)), isEager)
        : from === 'compiler' && INPUT_AND_THREADS.test(specifier) && 'The compiler does no I/O and has no threads.';
      if (message) context.report({ node: source, message });
    }

    return {
      ImportDeclaration: (node) => check(node.source, node.importKind !== 'type'),
      'ExportAllDeclaration, ExportNamedDeclaration': (node) => check(node.source, node.exportKind !== 'type'),
      'ImportExpression, TSImportType': (node) => check(node.source, false),
      TSExternalModuleReference: (node) => check(node.expression, true),
    };
  },
};
