// Functions between an XML element and a struct.
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  containsType,
  STRING,
  structField,
  structType,
  type StructType,
  typeSql,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { corruptColumnOf, malformedRecord } from '../../support/text-format/schema.js';
import { recordReader } from '../../support/xml/convert.js';
import { xmlParser } from '../../support/xml/document.js';
import { inferXmlSchema } from '../../support/xml/infer.js';
import { xmlOptions } from '../../support/xml/options.js';
import { XmlPrinter } from '../../support/xml/print.js';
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

function xmlSchema([, schema]: readonly Expression[], context: BindContext): StructType {
  const type = schemaArgument(schema, context);
  if (type.kind !== 'struct') return context.mismatch(`from_xml needs a list of columns, not ${typeSql(type)}.`);
  if (!containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string')) return type;
  return context.mismatch('The keys of a map in from_xml are names, so they must be of type STRING.');
}

function prepareFromXml({ type, constants, settings }: CallSite): Implementation {
  const schema = type as StructType;
  const options = xmlOptions(formatOptionsOf(constants[2]), settings);
  checkMode(options, 'from_xml');
  const corruptColumn = corruptColumnOf(schema, options);
  const [parse, read] = [xmlParser(), recordReader(schema, options)];
  return (text: string) => {
    const root = parse(text);
    const { values, badField } = root ? read(root) : { values: schema.fields.map((): Value => null) };
    if (root && badField === undefined) return values;
    if (options.mode === 'FAILFAST') {
      malformedRecord(text, root ? `${badField} does not fit its type` : 'it is not well-formed XML');
    }
    if (corruptColumn >= 0) values[corruptColumn] = text;
    return values;
  };
}

function inferSchema([sample, givenOptions]: readonly Expression[], context: BindContext): Expression {
  const text = sampleArgument(sample, context);
  const options = xmlOptions(optionsArgument(givenOptions, context), context.settings);
  checkMode(options, context.name);
  const root = xmlParser()(text);
  if (!root && options.mode === 'FAILFAST') malformedRecord(text, 'it is not well-formed XML');
  const schema = root ? inferXmlSchema(root, options) : structType([structField(options.corruptColumn, STRING)]);
  return literal(typeSql(schema), STRING);
}

export const XML_FUNCTIONS: readonly FunctionRecord[] = [
  scalar('from_xml', {
    summary: 'Reads an XML element as a struct. A field `_x` takes the attribute x, and `_VALUE` the text.',
    example: [`from_xml('<log id="7"><wood>oak</wood></log>', '_id INT, wood STRING')`, '{"_id":7,"wood":"oak"}'],
    parameters: ['any', 'any', OPTIONS],
    coerce: coerceParsing,
    display: displayFirstOnly,
    returns: xmlSchema,
    prepare: prepareFromXml,
  }),
  scalar('to_xml', {
    summary: 'Prints a struct as an XML element. A field `_x` gives the attribute x, and `_VALUE` the text.',
    example: ["to_xml(named_struct('_id', 7, '_VALUE', 'oak'))", '<ROW id="7">oak</ROW>'],
    parameters: ['struct', OPTIONS],
    coerce: ([value, options], context) => [value, constantOptions(options, context)],
    display: displayFirstOnly,
    returns: STRING,
    nullable: true,
    prepare: ({ argumentTypes: [type], constants, settings }) => {
      const printer = new XmlPrinter(xmlOptions(formatOptionsOf(constants[1]), settings));
      return (row: Value) => printer.row(type, row);
    },
  }),
  scalar('schema_of_xml', {
    summary: 'The schema that fits a constant sample of XML, as DDL.',
    example: ["schema_of_xml('<log><ring>1</ring><ring>2</ring></log>')", 'STRUCT<ring: ARRAY<BIGINT>>'],
    parameters: ['any', OPTIONS],
    display: displayFirstOnly,
    rewrite: inferSchema,
  }),
];
