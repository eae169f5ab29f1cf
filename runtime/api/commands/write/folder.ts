// A write to a path, of which the catalog knows nothing.
import { fail } from '../../../../compiler/errors.js';
import type { Settings } from '../../../../compiler/settings.js';
import { type FolderLayout, optionOf, type Properties } from '../../../catalog/catalog.js';
import { clearFolder, isOccupied } from '../../../catalog/write/folders.js';
import { folderFinder, placeFiles, writtenPartitions } from '../../../catalog/write/publish.js';
import type { Analysis } from '../../session/analysis.js';
import { checkSetting } from '../../session/known-settings.js';
import type { CommandContext } from '../context.js';
import { withColumns } from '../table-columns.js';
import type { SaveMode, Write } from './commit.js';
import { planRows, sourcesByName, stageRows } from './rows.js';

const OVERWRITE_MODE = 'spark.sql.sources.partitionOverwriteMode';

/** Whether an overwrite replaces only the partitions that get new rows. */
export function overwritesDynamically(options: Properties, { values }: Settings): boolean {
  const mode = optionOf(options, 'partitionOverwriteMode') ?? values.get(OVERWRITE_MODE) ?? 'static';
  return checkSetting(OVERWRITE_MODE, mode).toLowerCase() === 'dynamic';
}

export function folderWrite(
  target: Omit<FolderLayout, 'columns'>,
  query: Analysis,
  mode: SaveMode,
  context: CommandContext,
): Write {
  const location = context.location(target.location);
  const layout = withColumns({ ...target, location, columns: [] }, query.fields, target.partitionBy, context);
  const rows = planRows(layout, sourcesByName(layout, query), query);
  const isDynamic = overwritesDynamically(layout.options, context.settings) && layout.partitionBy.length > 0;
  const needsFreePath = mode === 'ignore' || mode === 'errorifexists';
  const pathIsTaken = (): undefined =>
    mode === 'ignore'
      ? undefined
      : fail('PATH_ALREADY_EXISTS', `${location} exists. Choose another path, or the mode 'overwrite' or 'append'.`);
  return {
    usesCatalog: false,
    async stage(transaction, signal) {
      if (needsFreePath && (await isOccupied(location, transaction))) return pathIsTaken();
      const files = await stageRows(layout, rows, { transaction, keepsSchema: true, signal });
      return async ({ catalog }) => {
        await transaction.lock(location);
        if (needsFreePath && (await transaction.filesUnder(location)).length > 0) return pathIsTaken();
        if (mode === 'overwrite') {
          const replaced = isDynamic ? writtenPartitions(files).map(folderFinder(layout, [])) : [location];
          for (const folder of replaced) await clearFolder(folder, transaction, catalog);
        }
        await placeFiles(layout, files, [], transaction);
      };
    },
  };
}
