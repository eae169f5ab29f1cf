import { DIFFERENT, INEXACT, isValueError, judge, SAME } from './judge.js';
import { shrink } from './shrink.js';

const MOVED_ERROR = 'an error that Spark meets only by moving an expression';
const SPARK_REFUSES = 'Spark refuses the query, or fails within';

/** Limits and faults of Spark's own, which leave nothing to compare with. */
function isRefusal({ error, message, phase }) {
  if (/^(UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY|MISSING_ATTRIBUTES)/.test(error)) return true;
  return error === '*' && phase !== 'running' && message.includes('INTERNAL_ERROR');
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
    if (compiled.verdict !== DIFFERENT || !isValueError(compiled.expected)) return compiled;
    const asWritten = await this.outcome(query, await this.spark.answer(query, 'asWritten'), actual);
    return asWritten.verdict === SAME || asWritten.verdict === INEXACT ? { ...compiled, verdict: MOVED_ERROR } : compiled;
  }

  async outcome(query, expected, actual) {
    const unoptimized = () => this.firesteel.answer(query, { 'firesteel.optimizer.enabled': 'false' });
    const verdict =
      isRefusal(expected) && !actual.error ? SPARK_REFUSES : await judge(query, expected, actual, unoptimized);
    return { query, expected, actual, verdict };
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
