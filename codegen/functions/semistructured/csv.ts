// Functions between a CSV record and a struct.
import { fail } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  childTypes,
  NULL,
  STRING,
  structField,
  structType,
  typeSql,
  type StructType,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { cellConverter } from '../../support/csv/convert.js';
import { cellTypeInferrer } from '../../support/csv/infer.js';
import { csvOptions } from '../../support/csv/options.js';
import { csvPrinter } from '../../support/csv/print.js';
import { CsvSplitter } from '../../support/csv/split.js';
import { corruptColumnOf, malformedRecord } from '../../support/text-format/schema.js';
import { scalar, type CallSite, type FunctionRecord, type Implementation } from '../record.js';
import {
  checkMode,
  coerceParsing,
  constantOptions,
  displayFirstOnly,
  formatOptionsOf,
  OPTIONS,
  optionsArgument,
  sampleArgument,
  schemaArgument,
} from './arguments.js';

function csvSchema([, schema]: readonly Expression[], context: BindContext): StructType {
  const type = schemaArgument(schema, context);
  if (type.kind === 'struct') return type;
  return fail('INVALID_SCHEMA.NON_STRUCT_TYPE', `from_csv needs a list of columns, not ${typeSql(type)}.`);
}

function prepareFromCsv({ type, constants, settings }: CallSite): Implementation {
  const schema = type as StructType;
  const options = csvOptions(formatOptionsOf(constants[2]), settings);
  checkMode(options, 'from_csv');
  const corruptColumn = corruptColumnOf(schema, options);
  const fields = schema.fields.filter((_field, position) => position !== corruptColumn);
  const converters = fields.map((field) => cellConverter(field.type, options));
  const splitter = new CsvSplitter(options);
  return (record: string) => {
    const cells = splitter.split(record);
    let problem = cells.length === fields.length ? undefined : `it has ${cells.length} cells, not ${fields.length}`;
    const values = converters.map((convert, position): Value => {
      const value = convert(cells[position] ?? null);
      if (value === undefined) problem ??= `${fields[position].name} is not a valid ${typeSql(fields[position].type)}`;
      return value ?? null;
    });
    if (problem !== undefined && options.mode === 'FAILFAST') malformedRecord(record, problem);
    if (corruptColumn >= 0) values.splice(corruptColumn, 0, problem === undefined ? null : record || null);
    return values;
  };
}

function inferSchema([sample, givenOptions]: readonly Expression[], context: BindContext): Expression {
  const record = sampleArgument(sample, context);
  if (record === '') fail('MALFORMED_CSV_RECORD', 'schema_of_csv needs a record that is not empty.');
  const options = csvOptions(optionsArgument(givenOptions, context), context.settings);
  const infer = cellTypeInferrer(options);
  const fields = new CsvSplitter(options).split(record).map((cell, position) => {
    const type = infer(NULL, cell);
    return structField(`_c${position}`, type.kind === 'null' ? STRING : type);
  });
  return literal(typeSql(structType(fields)), STRING);
}

export const CSV_FUNCTIONS: readonly FunctionRecord[] = [
  scalar('from_csv', {
    summary: 'Reads one CSV record as a struct with the given schema. It takes the options of CSV files.',
    example: ["from_csv('7;new', 'id INT, tag STRING', map('sep', ';'))", '{"id":7,"tag":"new"}'],
    parameters: ['any', 'any', OPTIONS],
    coerce: coerceParsing,
    display: displayFirstOnly,
    returns: csvSchema,
    prepare: prepareFromCsv,
  }),
  scalar('to_csv', {
    summary: 'Prints a struct as one CSV record. It takes the options of CSV files.',
    example: ["to_csv(struct(7, 'red, new'))", '7,"red, new"'],
    parameters: ['struct', OPTIONS],
    coerce: ([value, options], context) => [value, constantOptions(options, context)],
    display: displayFirstOnly,
    returns: STRING,
    nulls: 'propagateOrNull',
    prepare: ({ argumentTypes: [type], constants, settings }) => {
      const print = csvPrinter(childTypes(type), csvOptions(formatOptionsOf(constants[1]), settings, 'write'));
      return (row: readonly Value[]) => print(row) || null;
    },
  }),
  scalar('schema_of_csv', {
    summary: 'The schema that fits a constant sample of CSV, as DDL.',
    example: ["schema_of_csv('7,2024-08-15')", 'STRUCT<_c0: INT, _c1: DATE>'],
    parameters: ['any', OPTIONS],
    display: displayFirstOnly,
    rewrite: inferSchema,
  }),
];
