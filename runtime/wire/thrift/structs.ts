// Structs, declared by field number. A union or an exception is a struct on the wire.
import type { ThriftType } from './types.js';
import { malformed, WIRE } from './wire.js';

export interface Field<Value, IsRequired extends boolean = boolean> {
  readonly id: number;
  readonly type: ThriftType<Value>;
  readonly isRequired: IsRequired;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;

type FieldValue<Declared> = Declared extends Field<infer Value> ? Value : never;
type RequiredNames<Declared extends Fields> = {
  [Name in keyof Declared]: Declared[Name]['isRequired'] extends true ? Name : never;
}[keyof Declared];

export type StructValue<Declared extends Fields> = {
  readonly [Name in RequiredNames<Declared>]: FieldValue<Declared[Name]>;
} & { readonly [Name in Exclude<keyof Declared, RequiredNames<Declared>>]?: FieldValue<Declared[Name]> };

export function required<Value>(id: number, type: ThriftType<Value>): Field<Value, true> {
  return { id, type, isRequired: true };
}

export function optional<Value>(id: number, type: ThriftType<Value>): Field<Value, false> {
  return { id, type, isRequired: false };
}

/** A field that is not declared, or that arrives with another type, is skipped. */
export function struct<Declared extends Fields>(declared: Declared): ThriftType<StructValue<Declared>> {
  const fields = Object.entries(declared).map(([name, field]) => ({ name, ...field }));
  const byId = new Map(fields.map((field) => [field.id, field]));
  const requiredFields = fields.filter(({ isRequired }) => isRequired);
  const lacks = (name: string, id: number): never => malformed(`a struct lacks its field ${id}, ${name}`);
  return {
    wire: WIRE.struct,
    read(input) {
      const value: Record<string, unknown> = {};
      input.enter();
      for (let wire = input.byte(); wire !== WIRE.stop; wire = input.byte()) {
        const field = byId.get(input.i16());
        if (field?.type.wire === wire) value[field.name] = field.type.read(input);
        else input.skip(wire);
      }
      input.leave();
      for (const { name, id } of requiredFields) if (value[name] === undefined) lacks(name, id);
      return value as StructValue<Declared>;
    },
    write(output, value: Readonly<Record<string, unknown>>) {
      for (const { name, id, type, isRequired } of fields) {
        if (value[name] === undefined) {
          if (isRequired) lacks(name, id);
          continue;
        }
        output.byte(type.wire);
        output.i16(id);
        type.write(output, value[name]);
      }
      output.byte(WIRE.stop);
    },
  };
}
