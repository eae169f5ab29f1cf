// A target prepares its samples, and returns a function that makes one trial from a random generator.
export { catalog } from './catalog.js';
export { connect } from './connect.js';
export { codecs, csv, json, orc, parquet } from './files.js';
export { patterns } from './patterns.js';
export { sql } from './sql.js';
export { thrift } from './thrift.js';
