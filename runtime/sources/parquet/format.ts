import type { FileFormat } from '../files/format.js';
import { readRowGroup } from './read.js';

export const format: FileFormat = {
  open: async (files, context) => (await import('./table.js')).openTable(files, context),
  read: readRowGroup,
  createWriter: async (spec) => (await import('./write/writer.js')).createParquetWriter(spec),
};
