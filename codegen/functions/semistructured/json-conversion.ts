// Functions between JSON text and typed values.
import { fail } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  arrayType,
  containsType,
  isNested,
  STRING,
  structType,
  typeSql,
  type DataType,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { JsonConverters, type NodeConverter } from '../../support/json/convert.js';
import { JsonKind, ROOT } from '../../support/json/document.js';
import { finishJsonType, jsonTypeInferrer } from '../../support/json/infer.js';
import { jsonOptions } from '../../support/json/options.js';
import { jsonPrinter } from '../../support/json/print.js';
import { JsonScanner } from '../../support/json/scanner.js';
import { corruptColumnOf, malformedRecord } from '../../support/text-format/schema.js';
import { decodeUtf8, encodeUtf8 } from '../../support/utf8.js';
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

function jsonSchema([, schema]: readonly Expression[], context: BindContext): DataType {
  const type = schemaArgument(schema, context);
  if (!isNested(type)) context.mismatch(`from_json gives a STRUCT, an ARRAY or a MAP, not ${typeSql(type)}.`);
  if (containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string')) {
    context.mismatch('The keys of a map in JSON are strings.');
  }
  return type;
}

/** An array of structs takes a lone object as its one element. */
function rootConverter(type: DataType, converters: JsonConverters): NodeConverter {
  const convert = converters.converterFor(type);
  if (type.kind !== 'array' || type.element.kind !== 'struct') return convert;
  const convertElement = converters.converterFor(type.element);
  return (document, node) =>
    document.kinds[node] === JsonKind.Object ? [convertElement(document, node) ?? null] : convert(document, node);
}

function prepareFromJson({ type, constants, settings }: CallSite): Implementation {
  const options = jsonOptions(formatOptionsOf(constants[2]), settings);
  checkMode(options, 'from_json');
  const corruptColumn = type.kind === 'struct' ? corruptColumnOf(type, options) : -1;
  const nulls = type.kind === 'struct' ? type.fields.map(() => null) : null;
  const scanner = new JsonScanner(options.syntax);
  const converters = new JsonConverters(options, false);
  const convert = rootConverter(type, converters);
  return (bytes: Uint8Array, start: number, end: number) => {
    const outcome = scanner.scan(bytes, start, end);
    if (outcome === 'blank') return null;
    converters.problem = outcome === 'malformed' ? scanner.syntaxError : undefined;
    const value = outcome === 'value' ? convert(scanner, ROOT) : undefined;
    const problem = value === null ? 'it is null' : converters.problem;
    if (problem !== undefined && options.mode === 'FAILFAST') malformedRecord(decodeUtf8(bytes, start, end), problem);
    if (corruptColumn < 0) return value ?? nulls;
    const corruptText = problem === undefined ? null : decodeUtf8(bytes, start, end);
    return ((value ?? nulls) as Value[]).with(corruptColumn, corruptText);
  };
}

function inferSchema([sample, givenOptions]: readonly Expression[], context: BindContext): Expression {
  const bytes = encodeUtf8(sampleArgument(sample, context));
  const options = jsonOptions(optionsArgument(givenOptions, context), context.settings);
  const scanner = new JsonScanner(options.syntax);
  const outcome = scanner.scan(bytes, 0, bytes.length);
  if (outcome === 'malformed') fail('MALFORMED_RECORD_IN_PARSING', `The sample is not JSON: ${scanner.syntaxError}.`);
  const inferred = outcome === 'blank' ? STRING : jsonTypeInferrer(options)(scanner, ROOT);
  return literal(typeSql(finishJsonType(inferred, options) ?? emptyFormOf(inferred)), STRING);
}

function emptyFormOf(type: DataType): DataType {
  if (type.kind === 'struct') return structType([]);
  return type.kind === 'array' && type.element.kind === 'struct' ? arrayType(structType([])) : STRING;
}

export const JSON_CONVERSION_FUNCTIONS: readonly FunctionRecord[] = [
  scalar('from_json', {
    summary:
      'Reads JSON text as a struct, an array or a map with the given schema. It takes the options of JSON files.',
    example: [`from_json('{"id":7,"extra":true}', 'id INT, tag STRING')`, '{"id":7,"tag":null}'],
    parameters: ['any', 'any', OPTIONS],
    coerce: coerceParsing,
    display: (names, args, context) =>
      jsonSchema(args, context).kind === 'map' ? 'entries' : displayFirstOnly(names, args, context),
    returns: jsonSchema,
    nulls: 'propagateOrNull',
    strings: 'bytes',
    prepare: prepareFromJson,
  }),
  scalar('to_json', {
    summary: 'Prints a struct, an array or a map as JSON. It takes the options of JSON files.',
    example: ["to_json(named_struct('id', 7, 'tags', array('new')))", '{"id":7,"tags":["new"]}'],
    parameters: ['any', OPTIONS],
    coerce: ([value, options], context) => {
      if (!isNested(value.type) && value.type.kind !== 'null') {
        context.mismatch(`to_json takes a STRUCT, an ARRAY or a MAP, not ${typeSql(value.type)}.`);
      }
      return [value, constantOptions(options, context)];
    },
    display: displayFirstOnly,
    returns: STRING,
    nullable: true,
    prepare: ({ argumentTypes: [type], constants, settings }) =>
      jsonPrinter(type, jsonOptions(formatOptionsOf(constants[1]), settings)),
  }),
  scalar('schema_of_json', {
    summary: 'The schema that fits a constant sample of JSON, as DDL.',
    example: [`schema_of_json('{"id":7,"sizes":[1.5]}')`, 'STRUCT<id: BIGINT, sizes: ARRAY<DOUBLE>>'],
    parameters: ['any', OPTIONS],
    display: displayFirstOnly,
    rewrite: inferSchema,
  }),
];
