import { MODES } from '../../tools/modes.js';
import { DIFFERENT, INEXACT, isValueError, judge, SAME } from './judge.js';
import { shrink } from './shrink.js';

const MOVED_ERROR = 'an error that Spark meets only by moving an expression';
const LOST_ORDER = 'Spark drops the ORDER BY of a LIMIT under a correlated subquery';
const SPARK_REFUSES = 'Spark refuses the query, or fails within';

const LISTED_AS_MISSING = 'format_string of a binary or nested value, listed as missing';

/** Limits and faults of Spark's own, which leave nothing to compare with. */
function isRefusal({ error, message }) {
  if (/^(UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY|MISSING_ATTRIBUTES)/.test(error)) return true;
  return error === '*' && /INTERNAL_ERROR|cannot be cast to class|^key not found|^None\.get/.test(message);
}

/** Where named rules of Spark's optimizer may be the cause: how to run without them, and the verdict if it then agrees. */
function retrialOf({ query, expected }) {
  if (isValueError(expected))
    return { manner: expected.phase === 'planning' ? 'unfolded' : 'unmoved', verdict: MOVED_ERROR };
  return expected.rows && /\(SELECT .* LIMIT /.test(query.text)
    ? { manner: 'projectingLast', verdict: LOST_ORDER }
    : undefined;
}

/** Runs queries on both engines. An outcome is `{ query, expected, actual, verdict }`. */
export class Comparison {
  constructor(spark, firesteel) {
    this.spark = spark;
    this.firesteel = firesteel;
  }

  async compare(query) {
    const [interpreted, actual] = await Promise.all([this.spark.answer(query), this.firesteel.answer(query)]);
    const outcome = await this.outcome(query, interpreted, actual);
    if (outcome.verdict !== DIFFERENT) return outcome;
    // Spark's interpreter and its generated code disagree here and there. Users get the generated code.
    const compiled = await this.outcome(query, await this.spark.answer(query, 'compiled'), actual);
    if (compiled.verdict !== DIFFERENT) return compiled;
    const retrial = retrialOf(compiled);
    if (!retrial) return compiled;
    const { verdict } = await this.outcome(query, await this.spark.answer(query, retrial.manner), actual);
    return verdict === SAME || verdict === INEXACT ? { ...compiled, verdict: retrial.verdict } : compiled;
  }

  async outcome(query, expected, actual) {
    const verdict = await this.verdict(query, expected, actual);
    return { query, expected, actual, verdict };
  }

  async verdict(query, expected, actual) {
    if (isRefusal(expected) && (!actual.error || isValueError(actual))) return SPARK_REFUSES;
    if (actual.error === 'UNSUPPORTED_FEATURE' && /%s of .* in format_string/.test(actual.message))
      return LISTED_AS_MISSING;
    return judge(query, expected, actual, () => this.firesteel.answer(query, MODES.unoptimized));
  }

  /** The outcome of a small query that differs in the same way: in its rows, or by the same errors. */
  async shrink(outcome, mostTries) {
    const differsAlike = async (candidate) => {
      // Most cuts that break the query show here, at a fraction of what Spark would take to say so.
      const actual = await this.firesteel.answer(candidate);
      if (actual.error !== outcome.actual.error) return false;
      const { verdict, expected } = await this.compare(candidate);
      return verdict === DIFFERENT && expected.error === outcome.expected.error;
    };
    return this.compare(await shrink(outcome.query, differsAlike, mostTries));
  }
}
