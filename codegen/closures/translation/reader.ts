import { generate } from 'astring';
import type * as Js from 'estree';
import { capturedValues } from '../scopes.js';
import { type AnyFunction, type FunctionSyntax, propertyRead, syntaxOf } from '../syntax.js';
import { membership, method, property, standardCall } from './library.js';
import { binary, conditional, logical, unary } from './operators.js';
import { call, choose, constantTerm, literal, refuse, type Sql, type Term, textOf, truthOf } from './terms.js';

type Variables = ReadonlyMap<string, Term>;

const MAX_CALL_DEPTH = 8;
const MAX_SHOWN_LENGTH = 60;

/** Follows a function's text with SQL expressions in place of values. It may neither loop nor assign. */
export class FunctionReader {
  readonly #syntax: FunctionSyntax;
  readonly #captured: ReadonlyMap<string, unknown>;

  constructor(
    body: AnyFunction,
    private readonly depth = 0,
  ) {
    this.#syntax =
      syntaxOf(body) ?? refuse(`is or calls ${body.name || 'a function'}, whose work SQL cannot state exactly`);
    const { node, free } = this.#syntax;
    if (node.async || node.generator) refuse('is a generator, or async');
    if (depth > MAX_CALL_DEPTH) refuse(`calls itself, or calls functions more than ${MAX_CALL_DEPTH} deep`);
    if (node.type === 'FunctionExpression' && free.some(({ name }) => name === node.id?.name))
      refuse('mentions itself');
    this.#captured =
      capturedValues(body, new Set(free.map(({ name }) => name))) ??
      refuse("reads outer names, which only Node's inspector can look up");
  }

  get parameterCount(): number {
    return this.#syntax.node.params.length;
  }

  apply(args: readonly Term[]): Term {
    const { body } = this.#syntax.node;
    const variables = this.#parameters(args);
    return body.type === 'BlockStatement'
      ? this.#run(body.body, variables, () => constantTerm(undefined))
      : this.#value(body, variables);
  }

  /** The truth of what it returns. */
  test(args: readonly Term[]): Sql {
    const { body } = this.#syntax.node;
    return body.type === 'BlockStatement' ? truthOf(this.apply(args)) : this.#test(body, this.#parameters(args));
  }

  #parameters(args: readonly Term[]): Variables {
    const { params } = this.#syntax.node;
    return params.reduce<Variables>(
      (known, pattern, at) => this.#bind(pattern, args[at] ?? constantTerm(undefined), known),
      new Map(),
    );
  }

  /** What the statements return. `after` gives the result where they end without that. */
  #run([statement, ...rest]: readonly Js.Statement[], variables: Variables, after: () => Term): Term {
    if (!statement) return after();
    const next = (): Term => this.#run(rest, variables, after);
    switch (statement.type) {
      case 'ReturnStatement':
        return statement.argument ? this.#value(statement.argument, variables) : constantTerm(undefined);
      case 'BlockStatement':
        return this.#run(statement.body, variables, next);
      case 'IfStatement': {
        const { test, consequent, alternate } = statement;
        const [then, otherwise] = [consequent, alternate].map((branch) =>
          branch ? this.#run([branch], variables, next) : next(),
        );
        return conditional(this.#test(test, variables), then, otherwise);
      }
      case 'VariableDeclaration': {
        if (statement.kind === 'var') return unknown(statement);
        const declare = (known: Variables, { id, init }: Js.VariableDeclarator): Variables =>
          this.#bind(id, init ? this.#value(init, known) : constantTerm(undefined), known);
        return this.#run(rest, statement.declarations.reduce(declare, variables), after);
      }
      default:
        return unknown(statement);
    }
  }

  #bind(pattern: Js.Pattern, term: Term, variables: Variables): Variables {
    if (pattern.type === 'Identifier') return new Map(variables).set(pattern.name, term);
    if (pattern.type !== 'ObjectPattern') return unknown(pattern);
    return pattern.properties.reduce(
      (known, entry) =>
        entry.type === 'Property'
          ? this.#bind(entry.value, property(term, keyOf(entry), false), known)
          : unknown(entry),
      variables,
    );
  }

  /** Where only truth counts, the operands of `&&` and `||` may be of different kinds. */
  #test(node: Js.Expression, variables: Variables): Sql {
    if (node.type !== 'LogicalExpression' || node.operator === '??') return truthOf(this.#value(node, variables));
    const [left, right] = [node.left, node.right].map((side) => this.#test(side, variables));
    return node.operator === '&&' ? choose(left, right, literal(false)) : choose(left, literal(true), right);
  }

  #value(node: Js.Node, variables: Variables): Term {
    const value = (part: Js.Node): Term => this.#value(part, variables);
    switch (node.type) {
      case 'Literal':
        return 'regex' in node ? unknown(node) : constantTerm(node.value);
      case 'Identifier':
        return variables.get(node.name) ?? this.#outer(node);
      case 'TemplateLiteral': {
        const texts = node.quasis.map((quasi) => textOf(constantTerm(quasi.value.cooked)));
        const parts = node.expressions.flatMap((part, at) => [textOf(value(part)), texts[at + 1]]);
        return { kind: 'string', sql: call('concat', texts[0], ...parts) };
      }
      case 'UnaryExpression':
        return node.operator === '!'
          ? { kind: 'boolean', sql: call('not', this.#test(node.argument, variables)) }
          : unary(node.operator, value(node.argument));
      case 'BinaryExpression':
        return binary(node.operator, value(node.left), value(node.right));
      case 'LogicalExpression':
        return logical(node.operator, value(node.left), value(node.right));
      case 'ConditionalExpression':
        return conditional(this.#test(node.test, variables), value(node.consequent), value(node.alternate));
      case 'ChainExpression':
        return value(node.expression);
      case 'MemberExpression':
        return property(this.#owner(node, variables), propertyRead(node, node.object) ?? unknown(node), node.optional);
      case 'CallExpression':
        return this.#call(node, variables);
      case 'ArrayExpression':
        return constantTerm(
          node.elements.map((element) => (element?.type === 'Literal' ? element.value : unknown(node))),
        );
      case 'ObjectExpression':
        return {
          kind: 'object',
          properties: new Map(node.properties.flatMap((entry) => this.#entries(entry, variables))),
        };
      default:
        return unknown(node);
    }
  }

  #owner(member: Js.MemberExpression, variables: Variables): Term {
    const owner = this.#value(member.object, variables);
    if (!member.optional && 'sql' in owner && owner.missing === 'perhapsUndefined')
      refuse(`needs ?. at each step of ${generate(member)}`);
    return owner;
  }

  #call(node: Js.SimpleCallExpression | Js.NewExpression, variables: Variables): Term {
    const { callee } = node;
    const args = node.arguments.map((argument) => this.#value(argument, variables));
    if (callee.type === 'MemberExpression') {
      const owner = this.#owner(callee, variables);
      const name = propertyRead(callee, callee.object) ?? unknown(callee);
      const result =
        owner.kind === 'outer' ? membership(owner.value, name, args) : method(owner, name, args, callee.optional);
      if (result) return result;
    }
    const target = this.#value(callee, variables);
    if (target.kind !== 'outer' || typeof target.value !== 'function') return unknown(node);
    return (
      standardCall(target.value, args) ?? new FunctionReader(target.value as AnyFunction, this.depth + 1).apply(args)
    );
  }

  #entries(entry: Js.Property | Js.SpreadElement, variables: Variables): [string, () => Term][] {
    const term = this.#value(entry.type === 'Property' ? entry.value : entry.argument, variables);
    if (entry.type === 'Property') return [[keyOf(entry), () => term]];
    return term.kind === 'object' ? [...term.properties] : unknown(entry);
  }

  /** A variable from outside has the value that it has now. */
  #outer(mention: Js.Identifier): Term {
    const { name } = mention;
    if (this.#captured.has(name)) return constantTerm(this.#captured.get(name));
    return this.#syntax.free.includes(mention) && name in globalThis
      ? constantTerm(Reflect.get(globalThis, name))
      : refuse(`reads ${name}, which has no value there`);
  }
}

function keyOf(entry: Js.Property | Js.AssignmentProperty): string {
  const { key, computed } = entry;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : unknown(entry);
}

function unknown(node: Js.Node): never {
  const text = generate(node).replace(/\s+/g, ' ');
  return refuse(
    `has code that SQL cannot state: ${text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text}`,
  );
}
