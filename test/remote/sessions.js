import { SparkSession } from 'firesteel';

export function remoteSessionFor(test, address, settings = {}) {
  const spark = SparkSession.builder()
    .remote(address)
    .config({ 'spark.sql.session.timeZone': 'UTC', ...settings })
    .create();
  test.after(() => spark.stop());
  return spark;
}

/** For `assert.rejects` and `assert.throws`. A subclass of the class counts. */
export function failure(errorClass, message = /./) {
  return { name: 'FiresteelError', errorClass: new RegExp(`^${errorClass}(\\.|$)`), message };
}
