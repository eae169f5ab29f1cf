// The readers' inner loops, in AssemblyScript. files/kernels.ts loads them, and owns their memory. Every array has
// 128 bytes to spare after its end, so that a loop may read or write a whole vector at its last element.
export { decompressSnappy } from './snappy';
export { findZeros, lastRunHeader, lastRunStart, pickCodes, readCodes } from './hybrid';
export { findValues, flagCode, gather1, gather16, gather4, gather8, spreadCodes } from './rows';
export { findByteArrays, floatsToDoubles, int32ToDoubles, safeInt64ToDoubles } from './plain';
export { pickOffsets, unpackOffsets } from './offsets';
export { selectByBits } from './key-bits';
export { consumedEnd, useCells } from './cells';
export { splitCsv } from './csv';
export { useCsvDialect } from './csv-dialect';
export { splitJsonLines } from './json';
export { indexJsonNames } from './json-names';
export {
  classifyCells,
  combinedStatus,
  parseBooleans,
  parseDates,
  parseDoubles,
  parseLongs,
  parseScaled,
} from './cell-values';
