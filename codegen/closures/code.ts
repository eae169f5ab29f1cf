// Decides whether a function can be copied to the workers, and makes it again on any thread.
import type { Identifier } from 'estree';
import { fail } from '../../compiler/errors.js';
import type { UserCode } from '../../compiler/plan/user-function.js';
import { instantiate } from '../emit/instantiate.js';
import { describeValue } from '../values/properties.js';
import { ADAPTERS } from './adapters.js';
import { Broadcast, pack, unpack } from './pack.js';
import { capturedValues } from './scopes.js';
import { type AnyFunction, type FunctionSyntax, propertyRead, syntaxOf } from './syntax.js';

const STANDARD_GLOBALS = new Set(
  `undefined NaN Infinity Math Number String Boolean BigInt Array Object JSON Date RegExp Map Set Intl Error TypeError
   RangeError SyntaxError parseInt parseFloat isNaN isFinite encodeURI decodeURI encodeURIComponent decodeURIComponent
   Uint8Array Int32Array Float64Array ArrayBuffer DataView`.split(/\s+/),
);

/** Syntax whose meaning depends on where, or in which mode, the function was written. */
const CONTEXTUAL_SYNTAX = new Map([
  ['ThisExpression', 'this'],
  ['MetaProperty', 'import.meta or new.target'],
  ['ImportExpression', 'import()'],
  ['Super', 'super'],
]);

/** A worker gets a copy of the code, and so finds nothing here. */
const originals = new WeakMap<UserCode, unknown>();

/** `owner` is the `this` of a method. */
export function codeOf(body: AnyFunction, owner?: object): UserCode {
  if (typeof body !== 'function') fail('NOT_CALLABLE', `A function is needed here, but got ${describeValue(body)}.`);
  if (/^Async/.test(Reflect.get(body, Symbol.toStringTag) ?? ''))
    fail('UNSUPPORTED_FEATURE', 'A function in a query cannot be async. Fetch the data first, and join with it.');
  const syntax = syntaxOf(body);
  const code = syntax
    ? classify(body, syntax)
    : local('is native, bound, or not valid in strict mode. Write it as an arrow function');
  originals.set(code, owner ? body.bind(owner) : body);
  return code;
}

export function localCode(original: unknown, obstacle: string): UserCode {
  const code = local(obstacle);
  originals.set(code, original);
  return code;
}

export function valueCode(value: unknown): UserCode {
  return { kind: 'value', packed: pack(value) };
}

export function adapted(adapter: keyof typeof ADAPTERS, ...parts: UserCode[]): UserCode {
  return { kind: 'adapted', adapter, parts };
}

export function revive(code: UserCode): unknown {
  if (originals.has(code)) return originals.get(code);
  switch (code.kind) {
    case 'value':
      return unpack(code.packed);
    case 'adapted':
      return Reflect.apply(ADAPTERS[code.adapter as keyof typeof ADAPTERS], undefined, code.parts.map(revive));
    case 'portable': {
      const make = instantiate<(...captured: unknown[]) => unknown>(`return ${code.source};`);
      return make(...code.captured.map((packed) => ({ value: unpack(packed) })));
    }
    case 'local':
      return fail('INTERNAL_ERROR', 'A function of the calling thread reached a worker.');
  }
}

function local(obstacle: string): UserCode {
  return { kind: 'local', obstacle };
}

function classify(body: AnyFunction, syntax: FunctionSyntax): UserCode {
  for (const node of syntax.parents.keys()) {
    const isArguments = node.type === 'Identifier' && node.name === 'arguments';
    const word = isArguments ? 'arguments' : CONTEXTUAL_SYNTAX.get(node.type);
    if (word) return local(`uses ${word}. Pass what it needs as parameters`);
  }
  const captured = capturedValues(body, new Set(syntax.free.map(({ name }) => name)));
  if (!captured) return local("reads outer names, which only Node's inspector can tell from globals. Allow that");
  const isShared = (mention: Identifier): boolean =>
    captured.has(mention.name)
      ? captured.get(mention.name) instanceof Broadcast &&
        propertyRead(syntax.parents.get(mention), mention) === 'value'
      : isStandard(mention, syntax);
  const outer = new Set(syntax.free.filter((mention) => !isShared(mention)).map(({ name }) => name));
  if (outer.size > 0) {
    const advice = 'Move that into the function, pass it as an argument, or wrap data in sparkContext.broadcast()';
    return local(`reads ${[...outer].join(', ')} from outside itself. ${advice}`);
  }
  return {
    kind: 'portable',
    source: `(${[...captured.keys()].join(', ')}) => ${syntax.expression}`,
    captured: Array.from(captured.values(), (broadcast) => (broadcast as Broadcast<unknown>).packed),
  };
}

/** Whether a worker has the same global, which it has not if the program has replaced or added to it. */
function isStandard(mention: Identifier, { parents }: FunctionSyntax): boolean {
  if (!STANDARD_GLOBALS.has(mention.name)) return false;
  const value: unknown = Reflect.get(globalThis, mention.name);
  const key = propertyRead(parents.get(mention), mention);
  const member = key === undefined ? undefined : Object.getOwnPropertyDescriptor(Object(value), key);
  const isNative = (part: unknown): boolean =>
    typeof part !== 'function' || /^function \w+\(\) { \[native/.test(String(part));
  return isNative(value) && isNative(member?.value) && !member?.enumerable;
}
