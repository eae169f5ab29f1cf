// A server cannot run JavaScript. A user's function goes there as SQL expressions, or the query is refused.
import { FunctionTranslator } from '../../../codegen/closures/translation/index.js';
import { printSql } from '../../../codegen/closures/translation/print.js';
import { type Argument, refuse, Untranslatable } from '../../../codegen/closures/translation/terms.js';
import { fail } from '../../../compiler/errors.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import {
  mapUnresolvedExpressionChildren,
  type UnresolvedExpression,
} from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import {
  BOOLEAN,
  type DataType,
  DOUBLE,
  STRING,
  type StructField,
  typeSql,
} from '../../../compiler/types/data-type.js';
import { aliased, named } from '../../api/column/nodes.js';
import type { Scope } from '../../api/session/scope.js';
import { wordsOf } from './statement.js';
import { mapExpressions, rewriter } from './step-expressions.js';
import { quoteName } from '../../../compiler/analyzer/names.js';

type Node = UnresolvedExpression;

/** Gives the names and types of expressions over a step's input. */
export type Describer = (nodes: readonly Node[]) => Promise<readonly StructField[]>;

const MAX_INFERRED_PARAMETERS = 5;
const ADVICE = 'Write it with columns and functions, or collect the rows and call it here.';

/** Why SQL text cannot call a registered function. */
const obstacles = new WeakMap<object, string>();

/** The step with each call of a user's function replaced by what it computes. */
export async function inlineFunctions<Step extends UnresolvedPlan>(
  step: Step,
  scope: Scope,
  describe: Describer,
): Promise<Step> {
  const calls: { node: Node; signature: FunctionSignature; inLambda: boolean }[] = [];
  const search = (node: Node, inLambda: boolean): Node => {
    mapUnresolvedExpressionChildren(node, (child) => search(child, inLambda || node.kind === 'lambda'));
    const signature = signatureOf(node, scope);
    if (signature) calls.push({ node, signature, inLambda });
    return node;
  };
  mapExpressions(step, (node) => search(node, false));
  if (calls.length === 0) return step;
  const replacements = new Map<Node, Node>();
  const names = new Map<Node, string>();
  const replace = rewriter((node) => replacements.get(node));
  // Inner calls come first.
  for (const { node, signature, inLambda } of calls) {
    if (node.kind !== 'call' || replacements.has(node)) continue;
    const translator = refusing(signature, () =>
      inLambda ? refuse('is called inside a lambda of columns') : translatorOf(signature),
    );
    const values = node.args.map(replace);
    const fields = values.length === 0 ? [] : await describe(values);
    const args = values.map((sql, at): Argument => ({ sql, type: fields[at].type }));
    replacements.set(
      node,
      refusing(signature, () =>
        fields.length === values.length
          ? translator.translate(args, returnTypeOf(signature))
          : refuse('is called with a star'),
      ),
    );
    names.set(
      node,
      `${signature.user?.name}(${node.args.map((arg, at) => names.get(arg) ?? fields[at].name).join(', ')})`,
    );
  }
  return mapExpressions(step, replace, (item) => {
    const name = names.get(item);
    return name === undefined ? replace(item) : aliased(replace(item), name);
  });
}

/** The statement that lets SQL text call the function. Undefined if there is none, and then `checkCallsIn` says why. */
export function definitionSql(name: string, signature: FunctionSignature): string | undefined {
  try {
    const translator = translatorOf(signature);
    const returns = returnTypeOf(signature);
    const { args, body } = onlyReading(translator, returns);
    const parameters = args.map(({ sql, type }) => `${printSql(sql)} ${typeSql(type)}`).join(', ');
    return `CREATE OR REPLACE TEMPORARY FUNCTION ${quoteName(name)}(${parameters}) RETURNS ${typeSql(returns)} RETURN ${printSql(body)}`;
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    obstacles.set(signature, error.reason);
    return undefined;
  }
}

export function checkCallsIn(text: string, { names }: Scope): void {
  const { functions } = names.value;
  if (!functions?.size) return;
  for (const { word, isCalled } of wordsOf(text)) {
    const definition = isCalled ? functions.get(word.toLowerCase()) : undefined;
    const obstacle = definition && obstacles.get(definition);
    if (obstacle !== undefined) cannotRun(word, obstacle);
  }
}

/** A SQL function declares its parameters' types. They are the one choice under which the body makes sense. */
function onlyReading(translator: FunctionTranslator, returns: DataType): { args: readonly Argument[]; body: Node } {
  if (translator.parameterCount > MAX_INFERRED_PARAMETERS)
    refuse(`has more than ${MAX_INFERRED_PARAMETERS} parameters, which SQL text cannot pass`);
  const failures: Untranslatable[] = [];
  for (const types of [
    [DOUBLE, STRING],
    [DOUBLE, STRING, BOOLEAN],
  ]) {
    const readings = choices(types, translator.parameterCount).flatMap((chosen) => {
      const args = chosen.map((type, at) => ({ sql: named(`argument_${at + 1}`), type }));
      try {
        return [{ args, body: translator.translate(args, returns) }];
      } catch (error) {
        if (!(error instanceof Untranslatable)) throw error;
        failures.push(error);
        return [];
      }
    });
    if (readings.length === 1) return readings[0];
    if (readings.length > 1)
      refuse('does not show whether its parameters are numbers or strings, which a call from SQL text needs');
  }
  // A complaint about the code says more than one about a wrongly assumed type.
  throw failures.find(({ reason }) => !/\ba (?:number|boolean)\b/.test(reason)) ?? failures[0];
}

function choices(types: readonly DataType[], count: number): DataType[][] {
  return count === 0 ? [[]] : choices(types, count - 1).flatMap((chosen) => types.map((type) => [...chosen, type]));
}

function signatureOf(node: Node, { names }: Scope): FunctionSignature | undefined {
  if (node.kind !== 'call') return undefined;
  const routine =
    node.routine ??
    (node.builtIn || node.name.length > 1 ? undefined : names.value.functions?.get(node.name[0].toLowerCase()));
  return routine && routine.kind !== 'sql' && routine.user ? routine : undefined;
}

function translatorOf({ kind, user }: FunctionSignature): FunctionTranslator {
  if (kind === 'scalar' && user) return new FunctionTranslator(user);
  if (user?.name === 'rdd') refuse('belongs to an RDD, or to map without an encoding');
  return refuse(kind === 'aggregate' ? 'combines rows' : 'gives any number of rows');
}

/** A user declares it, and so it does not depend on the arguments. */
function returnTypeOf({ returns }: FunctionSignature): DataType {
  return returns as DataType;
}

function refusing<Value>({ user }: FunctionSignature, translate: () => Value): Value {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) cannotRun(user?.name ?? 'UDF', error.reason);
    throw error;
  }
}

function cannotRun(name: string, obstacle: string): never {
  return fail(
    'UNSUPPORTED_FEATURE',
    `A remote session runs JavaScript only as SQL, and the function ${name} ${obstacle}. ${ADVICE}`,
  );
}
