// Source text cannot show whether `Math` is the global or an import of that name. V8's inspector can.
import type * as Inspector from 'node:inspector';
import { createRequire } from 'node:module';
import type { AnyFunction } from './syntax.js';

const HANDLE = 'firesteel.inspected';

/** The values of those names that a scope around the function declares. Undefined where the inspector cannot tell. */
export function capturedValues(body: AnyFunction, names: ReadonlySet<string>): Map<string, unknown> | undefined {
  const captured = new Map<string, unknown>();
  if (names.size === 0) return captured;
  Reflect.set(globalThis, Symbol.for(HANDLE), { body, captured });
  let session: Inspector.Session | undefined;
  try {
    session = new (createRequire(import.meta.url)('node:inspector') as typeof Inspector).Session();
    session.connect();
    copyVariables(session, names);
    return captured;
  } catch {
    return undefined;
  } finally {
    session?.disconnect();
    Reflect.deleteProperty(globalThis, Symbol.for(HANDLE));
  }
}

function copyVariables(session: Inspector.Session, names: ReadonlySet<string>): void {
  // A session on its own thread answers before `post` returns.
  const ask = <Reply>(method: string, parameters: object): Reply => {
    let reply: unknown;
    session.post(method, parameters, (_, result) => (reply = result));
    return reply as Reply;
  };
  const propertiesOf = (objectId: string | undefined): Inspector.Runtime.GetPropertiesReturnType =>
    ask('Runtime.getProperties', { objectId, ownProperties: true });
  const { objectId } = ask<Inspector.Runtime.EvaluateReturnType>('Runtime.evaluate', {
    expression: `globalThis[Symbol.for('${HANDLE}')]`,
  }).result;
  const body = propertiesOf(objectId).result.find(({ name }) => name === 'body')?.value;
  const chain = propertiesOf(body?.objectId).internalProperties?.find(({ name }) => name === '[[Scopes]]')?.value;
  const scopes = propertiesOf(chain?.objectId).result.flatMap(({ value }) =>
    value?.objectId && value.description !== 'Global' ? value : [],
  );
  // An inner scope comes last, so that its variables hide the outer ones.
  for (const scope of scopes.toReversed()) {
    for (const { name, value } of propertiesOf(scope.objectId).result) {
      if (!names.has(name)) continue;
      ask('Runtime.callFunctionOn', {
        objectId,
        functionDeclaration: 'function (name, value) { this.captured.set(name, value); }',
        arguments: [{ value: name }, value?.objectId ? { objectId: value.objectId } : primitiveArgument(value)],
      });
    }
  }
}

/** NaN, the infinities, -0 and bigints come as text. */
function primitiveArgument(given: Inspector.Runtime.RemoteObject | undefined): Inspector.Runtime.CallArgument {
  return { value: given?.value, unserializableValue: given?.unserializableValue };
}
