import { builtInFunctions } from '../../../codegen/evaluate.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import { Column } from '../column/column.js';
import { call } from '../column/nodes.js';
import { argumentNode, takesText } from './arguments.js';
import type { BuiltInFunctions } from './declarations.js';
import * as special from './special.js';

function fromRecord(name: string): (...given: unknown[]) => Column {
  return (...given) => {
    const signature = builtInFunctions.lookup(name) as FunctionSignature;
    // An array in the place of a list of columns stands for its elements.
    const isList = given.length === 1 && signature.parameters.some((parameter) => Object(parameter).repeats === true);
    const args = (isList ? given.flat() : given).slice(
      0,
      isList ? undefined : given.findLastIndex((arg) => arg !== undefined) + 1,
    );
    return new Column(call(name, ...args.map((arg, at) => argumentNode(arg, takesText(signature, name, at)))));
  };
}

const names = builtInFunctions.names().filter((name) => /^\w+$/.test(name));
const fromRecords = Object.fromEntries(names.map((name) => [name, fromRecord(name)])) as unknown as BuiltInFunctions;

/** Every built-in function under its SQL name, and those that only Spark's DataFrame API has. */
export const functions: Readonly<BuiltInFunctions & typeof special> = Object.assign(fromRecords, special);
