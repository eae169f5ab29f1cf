// What the compiler knows of a DataFrame's rows, and how transformations change it.
import type { Column } from '../column/column.js';
import type { Row } from '../values/rows.js';

export type FieldOf<Shape> = keyof Shape & string;

/** A name with a dot, a star or backticks is checked only when the query is. */
type Path = '*' | `${string}.${string}` | `\`${string}\``;
export type NameIn<Shape> = FieldOf<Shape> | Path;
export type ColumnIn<Shape> = NameIn<Shape> | Column;
export type ColumnsIn<Shape> = readonly (ColumnIn<Shape> | readonly ColumnIn<Shape>[])[];

export type ValueOf<Shape, Name> = Name extends keyof Shape ? Shape[Name] : unknown;

type Flat<Shape> = { [Key in keyof Shape]: Shape[Key] } & {};
type Field<Name extends string, Value> = Name extends Path ? Row : { [Key in Name]: Value };

type Item<Shape, Given> = Given extends '*'
  ? Shape
  : Given extends string
    ? Field<Given, ValueOf<Shape, Given>>
    : Given extends Column<infer Value, infer Name>
      ? string extends Name
        ? Row
        : Field<Name, Value>
      : Row;

type Items<Shape, Given> = Given extends readonly [infer First, ...infer Rest]
  ? Item<Shape, First> & Items<Shape, Rest>
  : Given extends readonly []
    ? unknown
    : Row;

export type Selected<Shape, Given> = string extends keyof Shape ? Row : Flat<Items<Shape, Given>>;

/** Where a name is not known, the result is untyped. */
type IfKnown<Shape, Name, Result> = string extends keyof Shape | Name ? Row : Flat<Result>;

export type Without<Shape, Name> = IfKnown<Shape, Name, Omit<Shape, Name & string>>;
export type With<Shape, Name extends string, Value> = IfKnown<
  Shape,
  Name,
  Omit<Shape, Name> & { [Key in Name]: Value }
>;
export type Renamed<Shape, From extends string, To extends string> = IfKnown<
  Shape,
  From | To,
  Omit<Shape, From> & { [Key in To]: ValueOf<Shape, From> }
>;
