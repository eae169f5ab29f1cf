// Functions that report on the session, the running task or a type, and those that raise errors.
import { displayOf } from '../../../compiler/analyzer/display.js';
import { fail, unsupported } from '../../../compiler/errors.js';
import { literal } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { SPARK_VERSION } from '../../../compiler/settings.js';
import { catalogString, INT, LONG, NULL, STRING, type DataType } from '../../../compiler/types/data-type.js';
import { addWide, multiplyWide } from '../../support/integer.js';
import { scalar, type ScalarDefinition, type ScalarRecord } from '../record.js';

const IDS_PER_PARTITION = 2 ** 33;

type Definition = Omit<ScalarDefinition, 'summary'>;

function sessionText(read: (context: BindContext) => string): Definition {
  return { parameters: [], rewrite: (_, context) => literal(read(context), STRING) };
}

function taskFact(returns: DataType, prepare: ScalarDefinition['prepare']): Definition {
  return { parameters: [], returns, deterministic: false, prepare };
}

export const SESSION_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('current_schema', {
    summary: 'The name of the current database.',
    example: ['upper(current_schema())', 'DEFAULT'],
    aliases: ['current_database'],
    display: () => 'current_schema()',
    ...sessionText(({ session }) => session.currentDatabase),
  }),
  scalar('current_catalog', {
    summary: 'The name of the current catalog.',
    example: ['upper(current_catalog())', 'SPARK_CATALOG'],
    ...sessionText(() => 'spark_catalog'),
  }),
  scalar('current_user', {
    summary: 'The name of the user who runs the session.',
    example: ['current_user() IS NOT NULL', 'true'],
    aliases: ['user', 'session_user'],
    ...sessionText(({ session }) => session.user),
  }),
  scalar('version', {
    summary: 'The release of Spark that Firesteel follows, and after a space the word `firesteel`.',
    example: ["split(version(), ' ')[0]", SPARK_VERSION],
    ...sessionText(() => `${SPARK_VERSION} firesteel`),
  }),
  scalar('typeof', {
    summary: 'The name of the type of an expression, which is not computed.',
    example: ['typeof(1.5 * 20)', 'decimal(5,1)'],
    parameters: ['any'],
    rewrite: ([{ type }]) => literal(catalogString(type), STRING),
  }),
  scalar('spark_partition_id', {
    summary: 'The number of the partition that holds the row.',
    example: ['spark_partition_id() >= 0', 'true'],
    display: () => 'SPARK_PARTITION_ID()',
    ...taskFact(INT, (_, task) => () => task.partitionIndex),
  }),
  scalar('monotonically_increasing_id', {
    summary: 'A BIGINT that is different for each row and grows within a partition. There are gaps between partitions.',
    example: ['SELECT count(DISTINCT n) FROM (SELECT monotonically_increasing_id() AS n FROM range(5))', '5'],
    ...taskFact(LONG, (_, task) => {
      let row = 0;
      return () => addWide(multiplyWide(task.partitionIndex, IDS_PER_PARTITION), row++);
    }),
  }),
  scalar('input_file_name', {
    summary: 'The file that the row was read from, or an empty string.',
    example: ['length(input_file_name())', '0'],
    ...taskFact(STRING, (_, task) => () => task.inputFile),
  }),
  scalar('raise_error', {
    summary: 'Fails the query with a message.',
    example: ["if(2 > 1, 'fine', raise_error('out of order'))", 'fine'],
    parameters: [STRING],
    display: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
    returns: NULL,
    nulls: 'handle',
    call: (message: string | null) => fail('USER_RAISED_EXCEPTION', String(message)),
  }),
  scalar('assert_true', {
    summary: 'NULL if the condition is true. Otherwise it fails the query, with the message if one is given.',
    example: ["assert_true(2 > 1, 'out of order')", 'NULL'],
    parameters: ['any', { accepts: STRING, optional: true }],
    display: ([condition, message = `'${condition}' is not true!`]) => `assert_true(${condition}, ${message})`,
    rewrite: ([condition, message = literal(`The assertion ${displayOf(condition)} failed.`, STRING)], context) =>
      context.call('if', condition, literal(null, NULL), context.call('raise_error', message)),
  }),
  scalar('reflect', {
    summary: 'Refused: it calls a Java method, and Firesteel has no JVM.',
    aliases: ['java_method', 'try_reflect'],
    parameters: [{ accepts: 'any', repeats: true }],
    rewrite: (_, { name }) =>
      unsupported(`${name}, which needs a JVM. Register a JavaScript function with spark.udf.register`),
  }),
];
