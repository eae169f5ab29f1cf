import type { DataType } from '../../compiler/types/data-type.js';
import type { Block } from '../emit/block.js';
import { type Code, constant, js } from '../emit/template.js';
import { layoutOf } from '../layout/column.js';
import { widePartCount } from '../layout/wide.js';

/** A string or binary value as a range of bytes. */
export type Slice = readonly [bytes: Code, start: Code, end: Code];

/** A wide value as the doubles that hold it in memory. */
export type Parts = readonly [nearest: Code, middle: Code, low: Code];

/** The forms in which a value is at hand. Each is emitted at most once in a scope, and only if it is asked for. */
export interface Forms {
  readonly value?: (block: Block) => Code;
  readonly slice?: (block: Block) => Slice;
  /** A DataView over the slice's bytes, where they stay the same for many rows. */
  readonly words?: () => Code;
  readonly parts?: (block: Block) => Parts;
}

export const ZERO = constant(0);

/** Whether the type's values are sometimes bigints. */
export function mayBeBig(type: DataType): boolean {
  return layoutOf(type) === 'wide' && widePartCount(type) > 1;
}

/** A SQL value in generated code. When it is null, its forms still hold something harmless of the right kind. */
export class Operand {
  constructor(
    readonly type: DataType,
    readonly name: string,
    /** Undefined when it is never null. */
    readonly isNull: Code | undefined,
    private readonly forms: Forms,
  ) {}

  static of(type: DataType, name: string, value: Code, isNull?: Code): Operand {
    return new Operand(type, name, isNull, { value: () => value });
  }

  /** From code that gives a `Value`, null included. */
  static ofNullable(block: Block, type: DataType, name: string, code: Code): Operand {
    const result = block.constant(`${name} or null`, code);
    const value = (inner: Block): Code => inner.constant(name, js`${result} ?? ${placeholder(inner, type)}`);
    return new Operand(type, name, js`${result} === null`, { value });
  }

  get hasSlice(): boolean {
    return this.forms.slice !== undefined;
  }

  get hasWords(): boolean {
    return this.forms.words !== undefined;
  }

  get hasParts(): boolean {
    return this.forms.parts !== undefined;
  }

  value(block: Block): Code {
    const { value = this.valueFromSlice } = this.forms;
    return block.remember(value === this.valueFromSlice ? this.forms : value, () => value.call(this, block));
  }

  /** The `Value`, null included, as functions that handle nulls take it. */
  nullableValue(block: Block): Code {
    return this.isNull ? js`${this.isNull} ? null : ${this.value(block)}` : this.value(block);
  }

  slice(block: Block): Slice {
    return block.remember(
      this.forms.slice ?? this.forms,
      () => this.forms.slice?.(block) ?? this.sliceFromValue(block),
    );
  }

  /** The slice, with a DataView in the place of its bytes. Only for an operand that `hasWords`. */
  words(block: Block): Slice {
    const [, start, end] = this.slice(block);
    return [(this.forms.words as () => Code)(), start, end];
  }

  parts(block: Block): Parts {
    if (!mayBeBig(this.type)) return [this.value(block), ZERO, ZERO];
    return block.remember(
      this.forms.parts ?? this.forms,
      () => this.forms.parts?.(block) ?? this.partsFromValue(block),
    );
  }

  /** The same value, known not to be null or null under another test. */
  withNullTest(isNull: Code | undefined): Operand {
    return new Operand(this.type, this.name, isNull, this.forms);
  }

  private valueFromSlice(block: Block): Code {
    const [bytes, start, end] = this.slice(block);
    return block.constant(
      this.name,
      this.type.kind === 'binary'
        ? js`${bytes}.slice(${start}, ${end})`
        : js`${block.unit.helper('decodeUtf8')}(${bytes}, ${start}, ${end})`,
    );
  }

  private sliceFromValue(block: Block): Slice {
    const value = this.value(block);
    if (this.type.kind === 'binary') return [value, ZERO, js`${value}.length`];
    const buffer = block.unit.bind(`${this.name} buffer`, { kind: 'sliceBuffer' });
    block.add`${buffer}.clear().appendText(${value});`;
    return [js`${buffer}.bytes`, ZERO, js`${buffer}.end`];
  }

  private partsFromValue(block: Block): Parts {
    const value = this.value(block);
    const { unit } = block;
    return [
      block.constant(`${this.name} nearest`, js`typeof ${value} === 'number' ? ${value} : Number(${value})`),
      js`${unit.helper('wideMiddle')}(${value})`,
      widePartCount(this.type) === 3 ? js`${unit.helper('wideLow')}(${value})` : ZERO,
    ];
  }
}

/** What a variable holds while its value is null. It has the value's JavaScript type, so V8 keeps numbers unboxed. */
export function placeholder(block: Block, type: DataType): Code {
  switch (layoutOf(type)) {
    case 'flag':
      return constant(false);
    case 'bytes':
      return type.kind === 'binary' ? block.unit.helper('NO_BYTES') : constant('');
    case 'list':
    case 'struct':
      return constant(null);
    default:
      return ZERO;
  }
}

/** The fields of a `ByteSlice` object, copied at once because its owner reuses it. */
export function unpackSlice(block: Block, name: string, object: Code): Slice {
  return [
    block.constant(`${name} bytes`, js`${object}.bytes`),
    block.constant(`${name} start`, js`${object}.start`),
    block.constant(`${name} end`, js`${object}.end`),
  ];
}
