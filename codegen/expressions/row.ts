import { fail } from '../../compiler/errors.js';
import type { Attribute, ColumnId } from '../../compiler/plan/expression.js';
import type { Block } from '../emit/block.js';
import type { Operand } from './operand.js';

export type Loader = (block: Block) => Operand;

/** The columns that an operator hands on. A column costs nothing until something loads it. */
export class Row {
  private readonly loaders: ReadonlyMap<ColumnId, Loader>;

  constructor(
    entries: Iterable<readonly [ColumnId, Loader]>,
    private readonly outer?: Row,
  ) {
    this.loaders = new Map(entries);
  }

  with(entries: Iterable<readonly [ColumnId, Loader]>): Row {
    return new Row(entries, this);
  }

  load(block: Block, column: Attribute): Operand {
    const loader = this.loaders.get(column.id);
    if (loader) return loader(block);
    return (
      this.outer?.load(block, column) ??
      fail('INTERNAL_ERROR', `The plan reads ${column.name}#${column.id} where it does not exist.`)
    );
  }
}
