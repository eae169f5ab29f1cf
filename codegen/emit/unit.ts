import { generate } from 'astring';
import type { Program } from 'estree';
import type { Origin } from '../../compiler/errors.js';
import type { Binding, SharedOrigin } from '../bindings.js';
import { Block } from './block.js';
import { HELPERS } from './helpers.js';
import { Names } from './names.js';
import { type Code, identifier, js, member } from './template.js';

/** One generated function, `(columns, bindings, start, end)`, with all that it needs from outside. */
export class Unit {
  readonly names = new Names([
    'helpers',
    'columns',
    'bindings',
    'start',
    'end',
    'pipeline',
    'row',
    ...Object.keys(HELPERS),
  ]);
  readonly bindings: Binding[] = [];
  /** By a join's id, its table and the row of it that has matched, for the code inside the join's loop. */
  readonly matches = new Map<number, { readonly table: Code; readonly row: Code }>();
  /** The function's top level. What is the same for a whole batch is declared here. */
  readonly top = new Block(this);
  private readonly texts = new Map<string, SharedOrigin['text']>();
  private readonly outside = new Block(this);

  helper(name: keyof typeof HELPERS): Code {
    const local = identifier(name);
    return this.outside.remember(name, () => {
      this.outside.add`const ${local} = ${member(js`helpers`, name)};`;
      return local;
    });
  }

  bind(hint: string, binding: Binding): Code {
    return this.top.constant(hint, js`bindings[${this.bindings.push(binding) - 1}]`);
  }

  shareOrigin(origin: Origin | undefined): SharedOrigin | undefined {
    if (!origin) return undefined;
    const { sql, start, end, method } = origin;
    const text = this.texts.get(sql) ?? { sql };
    this.texts.set(sql, text);
    return { text, start, end, method };
  }

  print(name: string): string {
    this.outside.add`return function ${identifier(name)}(columns, bindings, start, end) { ${this.top} };`;
    const program: Program = { type: 'Program', sourceType: 'script', body: this.outside.statements };
    return generate(program);
  }
}
