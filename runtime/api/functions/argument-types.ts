import type { Column, Operand } from '../column/column.js';
import type { SettingValue } from '../conf.js';
import type { Decimal } from '../../../codegen/values/decimal.js';

/** A column, a string that names one, or another JavaScript value that stands for itself. */
export type Argument =
  | Exclude<Operand, object>
  | Column
  | Decimal
  | Date
  | Uint8Array
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | FormatOptions;

/** Like `Argument`, but a string is text. */
export type Text = Argument;

/** It is called once, to build the expression. */
export type Lambda = (first: Column, second: Column, third: Column) => Operand;

export type FormatOptions = Readonly<Record<string, SettingValue>>;
