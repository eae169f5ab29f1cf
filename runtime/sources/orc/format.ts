import type { FileFormat } from '../files/format.js';
import { readStripe } from './read.js';

export const format: FileFormat = {
  open: async (files, context) => (await import('./table.js')).openTable(files, context),
  read: readStripe,
  createWriter: async (spec) => (await import('./write/writer.js')).createOrcWriter(spec),
};
