// The current database and the settings under which the text of a view or a function is read.
import { unsupported } from '../../../../compiler/errors.js';
import { isMeaningfulSetting } from '../../../../compiler/settings.js';
import { CATALOG_NAME, type Properties, type ViewDefinition } from '../../catalog.js';
import { loadList, type Pair, storeList, under } from './parameters.js';

type Surroundings = Pick<ViewDefinition, 'queryDatabase' | 'settings'>;

const ANSI = 'spark.sql.ansi.enabled';
const NAMESPACE = { count: 'catalogAndNamespace.numParts', item: 'catalogAndNamespace.part' };
const SETTING = 'sqlConfig.';

export function storeSurroundings({ queryDatabase, settings }: Surroundings): Pair[] {
  const stored = [[ANSI, 'true'], ...settings].map(([key, value]): Pair => [SETTING + key, value]);
  return [...storeList(NAMESPACE, [CATALOG_NAME, queryDatabase]), ...stored];
}

/** `database` is the object's own. `isAnsi` holds where the setting was not stored. */
export function loadSurroundings(parameters: Properties, database: string, isAnsi: boolean): Surroundings {
  const [catalog = CATALOG_NAME, queryDatabase = parameters.get('default.database') ?? database] = loadList(
    NAMESPACE,
    parameters,
  );
  if (catalog !== CATALOG_NAME) unsupported(`names in the catalog ${catalog}`);
  const stored = [...under(SETTING, parameters)].filter(([key]) => isMeaningfulSetting(key));
  return { queryDatabase: queryDatabase.toLowerCase(), settings: new Map([[ANSI, String(isAnsi)], ...stored]) };
}
