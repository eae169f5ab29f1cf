// `spark.sql`, with its parameters and the DataFrames that its text names.
import { resolveExpression } from '../../../../compiler/analyzer/index.js';
import { fail, unsupported } from '../../../../compiler/errors.js';
import type { Command } from '../../../../compiler/plan/command.js';
import { type Literal, literal } from '../../../../compiler/plan/expression.js';
import { isConstant } from '../../../../compiler/plan/expression-tree.js';
import type { UnresolvedExpression } from '../../../../compiler/plan/unresolved-expression.js';
import type { CommonTable, UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import { DataFrame } from '../../../api/dataframe.js';
import { Query } from '../../../api/session/query.js';
import { Resolver } from '../../../api/session/resolver.js';
import type { Scope } from '../../../api/session/scope.js';
import { type Literals, parseText, startCommand } from '../../../api/session/statement.js';
import { literalFromProto } from '../../protocol/literals.js';
import type * as proto from '../../protocol/messages.js';
import { malformed } from '../../protocol/wire.js';
import { whileParsing } from '../exceptions.js';
import { expressionOf } from './expressions.js';
import type { Translation } from './translation.js';

/** A command starts at once. */
export function sqlFrame(given: proto.SQL, references: readonly proto.Relation[], translation: Translation): DataFrame {
  const { state } = translation.session.spark;
  const text = given.query;
  const scope = { ...state.capture(), source: { sql: text } };
  const parameters = parametersOf(given, scope, translation);
  const tables = references.map((reference) => commonTableOf(reference, translation));
  const statement = whileParsing(() => parseText(state, text, scope, parameters));
  if (statement.kind === 'query')
    return new DataFrame(new Query(state, withTables(statement.plan, tables), scope, parameters));
  const outcome = startCommand(state, readingTables(statement, tables), parameters, text, translation.signal);
  // Its failure belongs to this request, and must not fail the session's next.
  outcome.catch(() => undefined);
  return new DataFrame(Query.ofCommand(state, outcome));
}

function parametersOf(given: proto.SQL, scope: Scope, translation: Translation): Literals {
  const literals = [...Object.entries(given.args), ...Object.entries(given.posArgs)];
  const expressions = [...Object.entries(given.namedArguments), ...Object.entries(given.posArguments)];
  const constantOf = (name: string, node: UnresolvedExpression): [string, Literal] => {
    const context = new Resolver(translation.session.spark.state).contextOf(scope);
    const resolved = node.kind === 'name' ? undefined : resolveExpression(node, context);
    if (resolved && isConstant(resolved)) return [name, literal(context.functions.evaluate(resolved), resolved.type)];
    return fail(
      'INVALID_SQL_ARG',
      `The parameter ${name} must be a constant, or an array, map or struct of constants.`,
    );
  };
  return new Map([
    ...literals.map(([name, value]) => constantOf(name, literalFromProto(value))),
    ...expressions.map(([name, value]) => constantOf(name, expressionOf(value, translation))),
  ]);
}

function commonTableOf({ relType }: proto.Relation, translation: Translation): CommonTable {
  if (relType.case !== 'subqueryAlias') malformed('A DataFrame that SQL text names needs an alias.');
  return { name: relType.value.alias, plan: translation.plan(relType.value.input) };
}

function withTables(child: UnresolvedPlan, tables: readonly CommonTable[]): UnresolvedPlan {
  return tables.length === 0 ? child : { kind: 'with', recursive: false, tables, child };
}

function readingTables(command: Command, tables: readonly CommonTable[]): Command {
  if (tables.length === 0) return command;
  if (command.kind === 'createView' && command.lifetime !== 'permanent') {
    return { ...command, query: { ...command.query, node: withTables(command.query.node, tables) } };
  }
  if (
    (command.kind === 'createTable' || command.kind === 'insert' || command.kind === 'insertDirectory') &&
    command.query
  ) {
    return { ...command, query: withTables(command.query, tables) };
  }
  return unsupported('a DataFrame as an argument of this statement. Name it with createOrReplaceTempView');
}
