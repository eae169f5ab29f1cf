import type { FileSource } from './file-source.js';

/** One table from sets of files with one schema and different formats. It takes its name from the first. */
export function unionOfFiles(sources: readonly FileSource[]): FileSource {
  if (sources.length === 1) return sources[0];
  const total = (figure: 'rowCount' | 'sizeInBytes'): number =>
    sources.reduce((sum, { statistics }) => sum + statistics[figure], 0);
  const union: FileSource = {
    ...sources[0],
    files: sources.flatMap(({ files }) => files),
    statistics: { rowCount: total('rowCount'), sizeInBytes: total('sizeInBytes') },
    prunesNestedFields: sources.every(({ prunesNestedFields }) => prunesNestedFields),
    planSplits: async (request) => (await Promise.all(sources.map((source) => source.planSplits(request)))).flat(),
    async refresh() {
      const refreshed = await Promise.all(sources.map((source) => source.refresh()));
      return refreshed.every((source, index) => source === sources[index]) ? union : unionOfFiles(refreshed);
    },
  };
  return union;
}
