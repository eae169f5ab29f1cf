import { adapted, localCode } from '../../../codegen/closures/code.js';
import { parseTypeOrSchema } from '../../../compiler/parser/index.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { UserCode } from '../../../compiler/plan/user-function.js';
import {
  BOOLEAN,
  type DataType,
  DOUBLE,
  INT,
  LONG,
  STRING,
  type StructType,
} from '../../../compiler/types/data-type.js';
import { aliased, cast, named } from '../column/nodes.js';
import { dataTypeOf, schemaOf } from '../schema.js';
import { activeSettings } from '../session/active.js';
import { Query } from '../session/query.js';
import { refuseArgument } from '../checks.js';

/** How values become rows: an object's properties are columns, and any other value is the one column `value`. */
export class Encoder<Shape extends object = object> {
  /** Only for the compiler. */
  declare readonly shape?: Shape;

  /** @internal */
  constructor(
    readonly type: DataType,
    /** @internal */
    readonly rowPrototype?: object,
  ) {}
}

export const Encoders = {
  BOOLEAN: new Encoder<{ value: boolean }>(BOOLEAN),
  INT: new Encoder<{ value: number }>(INT),
  LONG: new Encoder<{ value: number }>(LONG),
  DOUBLE: new Encoder<{ value: number }>(DOUBLE),
  STRING: new Encoder<{ value: string }>(STRING),

  /** Plain objects with these columns. */
  object<Shape extends object>(schema: string | StructType): Encoder<Shape> {
    return new Encoder(schemaOf(schema, activeSettings()));
  },

  /** Instances of a class, with its methods and getters. The constructor is not called. */
  bean<Shape extends object>(
    type: abstract new (...args: never[]) => Shape,
    schema: string | StructType,
  ): Encoder<Shape> {
    if (!type?.prototype) refuseArgument('Encoders.bean takes a class', type);
    return new Encoder(schemaOf(schema, activeSettings()), type.prototype as object);
  },
};

/** An encoder, a type such as `'int'`, or columns such as `'name STRING, age INT'`. */
export type Encoding<Shape extends object = object> = Encoder<Shape> | string | DataType;

export function encoderOf(given: Encoding): Encoder {
  if (given instanceof Encoder) return given;
  return new Encoder(typeof given === 'string' ? parseTypeOrSchema(given, activeSettings()) : dataTypeOf(given));
}

/** The encoder's columns, found by name and cast to its types. */
export function conformed({ state, plan }: Query, { type, rowPrototype }: Encoder): Query {
  return Object.assign(new Query(state, castColumns(plan, type)), { rowPrototype });
}

function castColumns(child: UnresolvedPlan, type: DataType): UnresolvedPlan {
  if (type.kind === 'struct')
    return {
      kind: 'project',
      child,
      items: type.fields.map((field) => aliased(cast(named(field.name), field.type), field.name)),
    };
  const items = [aliased(cast(named('value'), type), 'value')];
  return { kind: 'project', child: { kind: 'toDF', child, columns: ['value'] }, items };
}

/** Makes a plain object the row that the query's functions expect. */
export function rowReviver({ rowPrototype }: Query): UserCode {
  if (!rowPrototype) return adapted('same');
  const obstacle = `takes instances of ${rowPrototype.constructor.name}. Read only their columns, or use Encoders.object`;
  return adapted('instance', localCode(rowPrototype, obstacle));
}
