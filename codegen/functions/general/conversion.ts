import * as types from '../../../compiler/types/data-type.js';
import { bindCast } from '../../../compiler/analyzer/bind-cast.js';
import { scalar, type Example, type ScalarRecord } from '../record.js';

function conversion(name: string, type: types.DataType, example: Example): ScalarRecord {
  return scalar(name, {
    summary: `The same as \`CAST(x AS ${types.typeSql(type)})\`.`,
    example,
    parameters: ['any'],
    display: ([operand]) => operand,
    rewrite: ([operand], context) => bindCast(operand, type, 'explicit', context),
  });
}

export const CONVERSION_FUNCTIONS: readonly ScalarRecord[] = [
  conversion('boolean', types.BOOLEAN, ["boolean('yes')", 'true']),
  conversion('tinyint', types.BYTE, ["tinyint(' 12 ')", '12']),
  conversion('smallint', types.SHORT, ['smallint(true)', '1']),
  conversion('int', types.INT, ['int(-7.9)', '-7']),
  conversion('bigint', types.LONG, ['bigint(4E10)', '40000000000']),
  conversion('float', types.FLOAT, ['float(1 / 3)', '0.33333334']),
  conversion('double', types.DOUBLE, ["double('25e6')", '2.5E7']),
  conversion('decimal', types.decimalType(10, 0), ['decimal(7.5)', '8']),
  conversion('date', types.DATE, ["date('2024-3-9')", '2024-03-09']),
  conversion('timestamp', types.TIMESTAMP, ["timestamp('2024-03-09T08:15')", '2024-03-09 08:15:00']),
  conversion('binary', types.BINARY, ["hex(binary('ok'))", '6F6B']),
  conversion('string', types.STRING, ['string(array(1, NULL))', '[1, null]']),
];
