import type { Identifier } from 'estree';
import type { DataType } from '../../compiler/types/data-type.js';
import type { Block } from '../emit/block.js';
import { type Code, constant } from '../emit/template.js';
import { Operand, placeholder, type Slice } from './operand.js';

/** Variables for a value that one of several paths assigns. It is null until one does. */
export class Result {
  private readonly isNull: Identifier;
  private readonly variables: readonly Identifier[];

  constructor(
    block: Block,
    private readonly type: DataType,
    private readonly name: string,
    private readonly asSlice: boolean,
  ) {
    this.isNull = block.variable(`${name} is null`, constant(true));
    this.variables = asSlice
      ? [
          block.variable(`${name} bytes`, block.unit.helper('NO_BYTES')),
          block.variable(`${name} start`, 0),
          block.variable(`${name} end`, 0),
        ]
      : [block.variable(name, placeholder(block, type))];
  }

  assign(block: Block, operand: Operand): void {
    if (operand.isNull?.type === 'Literal') return block.add`${this.isNull} = true;`;
    const sources: readonly Code[] = this.asSlice ? operand.slice(block) : [operand.value(block)];
    this.variables.forEach((variable, index) => block.add`${variable} = ${sources[index]};`);
    block.add`${this.isNull} = ${operand.isNull ?? constant(false)};`;
  }

  /** `nullable` is false when every path assigned a value that cannot be null. */
  operand(nullable = true): Operand {
    const { type, name, variables } = this;
    const isNull = nullable ? this.isNull : undefined;
    return this.asSlice
      ? new Operand(type, name, isNull, { slice: () => variables as unknown as Slice })
      : Operand.of(type, name, variables[0], isNull);
  }
}
