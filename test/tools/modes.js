/** Settings that change how a query runs, and must not change its answer. */
export const MODES = {
  default: {},
  unoptimized: { 'firesteel.optimizer.enabled': false },
  unfused: { 'spark.sql.codegen.wholeStage': false },
  pool: { 'firesteel.pool.always': true },
  spill: { 'firesteel.spill.always': true },
  shuffleHash: { 'firesteel.join.strategy': 'shuffleHash' },
  merge: { 'firesteel.join.strategy': 'merge' },
  nestedLoop: { 'firesteel.join.strategy': 'nestedLoop' },
};
