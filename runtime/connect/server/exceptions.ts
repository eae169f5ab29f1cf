// The JVM exception that Spark throws for an error class. Clients choose their own exception by it.
import type { FiresteelError } from '../../../compiler/errors.js';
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
  unsupported: [
    'org.apache.spark.SparkUnsupportedOperationException',
    'java.lang.UnsupportedOperationException',
    RUNTIME,
  ],
  noElement: ['org.apache.spark.SparkNoSuchElementException', 'java.util.NoSuchElementException', RUNTIME],
  upgrade: ['org.apache.spark.SparkUpgradeException', RUNTIME],
  runtime: ['org.apache.spark.SparkRuntimeException', RUNTIME],
  handle: ['org.apache.spark.SparkSQLException', 'java.sql.SQLException'],
  plan: ['org.apache.spark.sql.connect.common.InvalidPlanInput'],
  general: ['org.apache.spark.SparkException'],
} as const;

type Kind = keyof typeof HIERARCHIES;

/** The classes whose SQLSTATE does not tell. A name with a dot is more exact than one without. */
const CLASSES_BY_KIND: Readonly<Partial<Record<Kind, string>>> = {
  parse: `PARSE_SYNTAX_ERROR`,
};

const KINDS = new Map(
  Object.entries(CLASSES_BY_KIND).flatMap(([kind, names]) => names.split(/\s+/).map((name) => [name, kind as Kind])),
);

export function exceptionClassesOf(error: FiresteelError): string[] {
  return [...HIERARCHIES[kindOf(error)], 'java.lang.Exception', 'java.lang.Throwable', 'java.lang.Object'];
}

function kindOf({ errorClass, reason }: FiresteelError): Kind {
  if (errorClass === 'CAST_INVALID_INPUT') return castKind(reason);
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
