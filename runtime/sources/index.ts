export { type FileSource, sameFiles } from './files/file-source.js';
export { type FileTableSpec, openFiles, openPartitions, type PartitionLocation } from './files/open.js';
export { formatOfPath, isFileFormat } from './formats.js';
export { openSource } from './open.js';
