import { fakeHdfs, isHdfsRead } from './hdfs.js';
import { fakeS3, isS3Read } from './s3.js';

const opener = (start, isRead) => async (test, options) => {
  const store = await start(options);
  test.after(() => store.close());
  return Object.assign(store, { isRead });
};

/** Each starts an empty store that ends with the test. */
export const FAKES = { S3: opener(fakeS3, isS3Read), HDFS: opener(fakeHdfs, isHdfsRead) };
