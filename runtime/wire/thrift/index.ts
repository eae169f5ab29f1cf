// Thrift's binary protocol, for the Hive metastore's client and for our HiveServer2.
//
// The npm package `thrift` is not used. It needs code from the Thrift compiler, makes an object for each i64, and
// parses an unframed message from its start again whenever more bytes arrive, which is quadratic. The code for Parquet's
// footers speaks the compact protocol, which shares no encoding with this one.
export * from './messages.js';
export { ThriftReader } from './reader.js';
export { MessageSplitter, type SplitterOptions } from './splitter.js';
export * from './structs.js';
export * from './types.js';
export { WIRE } from './wire.js';
export { ThriftWriter } from './writer.js';
