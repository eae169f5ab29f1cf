import { SAFE_DIGITS } from '../../../codegen/support/decimal.js';
import { fieldFinder } from '../../../codegen/support/json/convert.js';
import { type JsonDocument, JsonKind } from '../../../codegen/support/json/document.js';
import type { ArrayType, DataType, StructType } from '../../../compiler/types/data-type.js';

/** True only if the node would leave an inferred type as it is. Nearly all do, and this allocates nothing. */
export type FitTest = (document: JsonDocument, node: number) => boolean;

export function fitTest(type: DataType): FitTest {
  const test = presentTest(type);
  return (document, node) => document.kinds[node] === JsonKind.Null || test(document, node);
}

function presentTest(type: DataType): FitTest {
  switch (type.kind) {
    case 'string':
      return () => true;
    case 'boolean':
      return ({ kinds }, node) => kinds[node] === JsonKind.True || kinds[node] === JsonKind.False;
    case 'long':
      return ({ kinds, starts, ends }, node) =>
        kinds[node] === JsonKind.Integer && ends[node] - starts[node] <= SAFE_DIGITS;
    case 'double':
      return (document, node) => document.isNumber(node);
    case 'array':
      return arrayTest(type);
    case 'struct':
      return structTest(type);
    default:
      return () => false;
  }
}

function arrayTest({ element }: ArrayType): FitTest {
  const fits = fitTest(element);
  return (document, node) => {
    const { kinds, nexts } = document;
    if (kinds[node] !== JsonKind.Array) return false;
    for (let item = node + 1; item < nexts[node]; item = nexts[item]) if (!fits(document, item)) return false;
    return true;
  };
}

function structTest({ fields }: StructType): FitTest {
  const tests = fields.map(({ type }) => fitTest(type));
  const positionOf = fieldFinder(fields.map(({ name }) => name));
  return (document, node) => {
    const { kinds, nexts } = document;
    if (kinds[node] !== JsonKind.Object) return false;
    for (let name = node + 1; name < nexts[node]; name = nexts[name + 1]) {
      const position = positionOf(document, name);
      if (position < 0 || !tests[position](document, name + 1)) return false;
    }
    return true;
  };
}
