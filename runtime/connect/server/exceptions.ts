// The JVM exception that Spark throws for an error class. Clients choose their own exception by it.
import { FiresteelError } from '../../../compiler/errors.js';
import { sqlStateOf } from '../../serving/sql-states.js';

const RUNTIME = 'java.lang.RuntimeException';
const ILLEGAL_ARGUMENT = 'java.lang.IllegalArgumentException';
const ANALYSIS = 'org.apache.spark.sql.AnalysisException';

/** Each with its superclasses, up to `java.lang.Exception`. */
const HIERARCHIES = {
  analysis: [ANALYSIS],
  parse: ['org.apache.spark.sql.catalyst.parser.ParseException', ANALYSIS],
  arithmetic: ['org.apache.spark.SparkArithmeticException', 'java.lang.ArithmeticException', RUNTIME],
  numberFormat: [
    'org.apache.spark.SparkNumberFormatException',
    'java.lang.NumberFormatException',
    ILLEGAL_ARGUMENT,
    RUNTIME,
  ],
  dateTime: ['org.apache.spark.SparkDateTimeException', 'java.time.DateTimeException', RUNTIME],
  index: ['org.apache.spark.SparkArrayIndexOutOfBoundsException', 'java.lang.ArrayIndexOutOfBoundsException', RUNTIME],
  argument: ['org.apache.spark.SparkIllegalArgumentException', ILLEGAL_ARGUMENT, RUNTIME],
  noElement: ['org.apache.spark.SparkNoSuchElementException', 'java.util.NoSuchElementException', RUNTIME],
  noClass: ['org.apache.spark.SparkClassNotFoundException', 'java.lang.ClassNotFoundException'],
  upgrade: ['org.apache.spark.SparkUpgradeException', RUNTIME],
  runtime: ['org.apache.spark.SparkRuntimeException', RUNTIME],
  handle: ['org.apache.spark.SparkSQLException', 'java.sql.SQLException'],
  plan: ['org.apache.spark.sql.connect.common.InvalidPlanInput'],
  general: ['org.apache.spark.SparkException'],
} as const;

type Kind = keyof typeof HIERARCHIES;

/** The classes whose SQLSTATE does not tell. A name with a dot is more exact than one without. */
const CLASSES_BY_KIND: Readonly<Partial<Record<Kind, string>>> = {
  analysis: `AS_OF_JOIN CANNOT_MODIFY_CONFIG CANNOT_MODIFY_STATIC_CONFIG FAILED_FUNCTION_CALL INSERT_COLUMN_ARITY_MISMATCH
    LOCAL_RELATION_SIZE_LIMIT_EXCEEDED TRANSPOSE_EXCEED_ROW_LIMIT VIEW_EXCEED_MAX_NESTED_DEPTH`,
  argument: `CANNOT_BE_EMPTY CONVERSION_INVALID_INPUT ILLEGAL_DAY_OF_WEEK INVALID_CONF_VALUE INVALID_INTERVAL_FORMAT
    INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION INVALID_URL UNRECOGNIZED_STATISTIC`,
  arithmetic: 'DATETIME_OVERFLOW',
  dateTime: 'CANNOT_PARSE_TIMESTAMP DATETIME_FIELD_OUT_OF_BOUNDS INVALID_FRACTION_OF_SECOND INVALID_TIMEZONE',
  general: 'COMPARATOR_RETURNS_NULL MALFORMED_RECORD_IN_PARSING SCALAR_SUBQUERY_TOO_MANY_ROWS',
  handle: 'INVALID_CURSOR INVALID_HANDLE OPERATION_CANCELED',
  index: 'INVALID_ARRAY_INDEX INVALID_ARRAY_INDEX_IN_ELEMENT_AT INVALID_BITMAP_POSITION',
  noClass: 'DATA_SOURCE_NOT_FOUND',
  noElement: 'SQL_CONF_NOT_FOUND',
  plan: 'CONNECT_INVALID_PLAN',
  runtime: `COLLECTION_SIZE_LIMIT_EXCEEDED EXCEED_LIMIT_LENGTH INVALID_INDEX_OF_ZERO NOT_NULL_ASSERT_VIOLATION
    UNSUPPORTED_FEATURE.AES_MODE`,
  upgrade: 'INCONSISTENT_BEHAVIOR_CROSS_VERSION',
};

const KINDS = new Map(
  Object.entries(CLASSES_BY_KIND).flatMap(([kind, names]) => names.split(/\s+/).map((name) => [name, kind as Kind])),
);

const parseFailures = new WeakSet<FiresteelError>();

/** What fails in Spark's parser is a ParseException, whatever its class. */
export function whileParsing<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (error instanceof FiresteelError) parseFailures.add(error);
    throw error;
  }
}

export function exceptionClassesOf(error: FiresteelError): string[] {
  return [
    ...HIERARCHIES[parseFailures.has(error) ? 'parse' : kindOf(error)],
    'java.lang.Exception',
    'java.lang.Throwable',
    'java.lang.Object',
  ];
}

function kindOf({ errorClass, reason }: FiresteelError): Kind {
  if (errorClass === 'CAST_INVALID_INPUT') return castKind(reason);
  if (errorClass === 'PARSE_SYNTAX_ERROR') return 'parse';
  // With a subclass, it is the argument of a function in a row.
  if (errorClass === 'INVALID_PARAMETER_VALUE') return 'argument';
  const listed = KINDS.get(errorClass) ?? KINDS.get(errorClass.split('.')[0]);
  if (listed) return listed;
  const state = sqlStateOf(errorClass) ?? '';
  if (/^(22003|22012|22015)/.test(state)) return 'arithmetic';
  if (/^(21|22|23|P0)/.test(state)) return 'runtime';
  return /^(42|0A|2B|3F)/.test(state) ? 'analysis' : 'general';
}

/** One class stands for three exceptions, by the type that the message names last. */
function castKind(reason: string): Kind {
  const target = reason.match(/\b(DATE|TIMESTAMP|BOOLEAN|\w*INT|FLOAT|DOUBLE|DECIMAL)/g)?.at(-1) ?? '';
  return target === 'BOOLEAN' ? 'runtime' : /DATE|TIMESTAMP/.test(target) ? 'dateTime' : 'numberFormat';
}
