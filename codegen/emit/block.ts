import type { Identifier, Statement } from 'estree';
import { type Code, type Hole, statements } from './template.js';
import type { Unit } from './unit.js';

/**
 * A scope of generated code under construction. An inner block joins its parent only once it is complete, so what is
 * added to the parent meanwhile lands before it.
 */
export class Block {
  readonly statements: Statement[] = [];
  private readonly known = new Map<unknown, unknown>();

  constructor(
    readonly unit: Unit,
    private readonly parent?: Block,
  ) {}

  inner(): Block {
    return new Block(this.unit, this);
  }

  add(text: TemplateStringsArray, ...holes: Hole[]): void {
    this.statements.push(...statements(text, holes));
  }

  /** A name for a value. What is already a name or a literal stays as it is. */
  constant(hint: string, value: Code): Code {
    if (value.type === 'Identifier' || value.type === 'Literal') return value;
    const name = this.unit.names.fresh(hint);
    this.add`const ${name} = ${value};`;
    return name;
  }

  variable(hint: string, initial: Hole): Identifier {
    const name = this.unit.names.fresh(hint);
    this.add`let ${name} = ${initial};`;
    return name;
  }

  /** What `make` gave for this key here or in an enclosing block, so that nothing in scope is computed twice. */
  remember<Result>(key: unknown, make: () => Result): Result {
    const found = this.recall(key);
    if (found !== undefined) return found as Result;
    const result = make();
    this.known.set(key, result);
    return result;
  }

  private recall(key: unknown): unknown {
    return this.known.get(key) ?? this.parent?.recall(key);
  }

  /** Runs `emit` in a block that is entered only if the test holds, or right here when there is no test. */
  when(test: Code | undefined, emit: (block: Block) => void): void {
    if (!test) return emit(this);
    const body = this.inner();
    emit(body);
    this.add`if (${test}) { ${body} }`;
  }

  /** A block that `leave` jumps out of. It keeps long chains of alternatives flat. */
  labelled(hint: string, emit: (block: Block, leave: { statements: Statement[] }) => void): void {
    const label = this.unit.names.fresh(hint);
    const body = this.inner();
    emit(body, { statements: [{ type: 'BreakStatement', label }] });
    this.statements.push({ type: 'LabeledStatement', label, body: { type: 'BlockStatement', body: body.statements } });
  }
}
