// A format in the metastore: three Java classes for Hive, or the name of one of Spark's data sources.
import { unsupported } from '../../../../compiler/errors.js';
import { isFileFormat, isJdbc } from '../../../sources/formats.js';
import { DELIMITED_SERDE, HIVE_TEXT, hiveTextOptions, readingProperties } from '../../../sources/hive/options.js';
import type { FileFormatting, Properties } from '../../catalog.js';
import type { HiveStorage } from '../client/objects.js';
import { NO_PARAMETERS, without } from './parameters.js';

interface Classes {
  readonly serde: string;
  readonly inputFormat: string;
  readonly outputFormat: string;
}

const HIVE_IO = 'org.apache.hadoop.hive.ql.io';
const CLASSES: ReadonlyMap<string, Classes> = new Map(
  Object.entries({
    parquet: {
      serde: `${HIVE_IO}.parquet.serde.ParquetHiveSerDe`,
      inputFormat: `${HIVE_IO}.parquet.MapredParquetInputFormat`,
      outputFormat: `${HIVE_IO}.parquet.MapredParquetOutputFormat`,
    },
    orc: {
      serde: `${HIVE_IO}.orc.OrcSerde`,
      inputFormat: `${HIVE_IO}.orc.OrcInputFormat`,
      outputFormat: `${HIVE_IO}.orc.OrcOutputFormat`,
    },
    [HIVE_TEXT]: {
      serde: DELIMITED_SERDE,
      inputFormat: 'org.apache.hadoop.mapred.TextInputFormat',
      outputFormat: `${HIVE_IO}.HiveIgnoreKeyTextOutputFormat`,
    },
  }),
);
/** What Spark gives a view, and a table that Hive cannot read. */
const OPAQUE: Classes = {
  serde: DELIMITED_SERDE,
  inputFormat: 'org.apache.hadoop.mapred.SequenceFileInputFormat',
  outputFormat: `${HIVE_IO}.HiveSequenceFileOutputFormat`,
};
const SPARK_PACKAGES = /^(org\.apache\.spark\.sql\.(execution\.datasources\.|hive\.)?|com\.databricks\.spark\.)/;

export function hasHiveClasses(format: string): boolean {
  return CLASSES.has(format.toLowerCase());
}

/** The parts of a storage descriptor that tell the format. Without a format, Hive cannot read the files. */
export function storeFormat(format: string | undefined, options: Properties): HiveStorage {
  const { serde, inputFormat, outputFormat } = CLASSES.get(format?.toLowerCase() ?? '') ?? OPAQUE;
  const parameters = new Map([['serialization.format', '1'], ...options]);
  if (format === HIVE_TEXT) {
    parameters.delete('serde');
    // Hive 2 knows only the misspelled key, and Hive 3 only the other.
    const between = options.get('colelction.delim') ?? options.get('collection.delim');
    if (between !== undefined) parameters.set('colelction.delim', between).set('collection.delim', between);
  }
  return { inputFormat, outputFormat, serde: { library: serde, parameters } };
}

function serdeOptions({ serde }: HiveStorage): Map<string, string> {
  const options = without(/^path$/i, serde?.parameters ?? NO_PARAMETERS);
  const fallback = options.get('serialization.format');
  if (fallback === '1' || options.has('field.delim')) options.delete('serialization.format');
  return options;
}

/** `inherited` are the options of a partition's table. The table's parameters override all others, as in Hive. */
export function loadHiveFormat(
  storage: HiveStorage,
  parameters: Properties,
  inherited = NO_PARAMETERS,
): FileFormatting {
  const library = storage.serde?.library ?? DELIMITED_SERDE;
  const [format, classes] =
    [...CLASSES].find(([, { serde }]) => serde === library) ?? unsupported(`the SerDe ${library}`);
  if (storage.inputFormat !== classes.inputFormat) unsupported(`the input format ${storage.inputFormat}`);
  if (format !== HIVE_TEXT) return { format, options: serdeOptions(storage) };
  return {
    format,
    options: hiveTextOptions([...inherited, ...serdeOptions(storage), ...readingProperties(parameters)]),
  };
}

export function loadSparkFormat(provider: string, storage: HiveStorage): FileFormatting {
  const format = SPARK_PACKAGES.test(provider) ? provider.replace(SPARK_PACKAGES, '').split('.')[0] : provider;
  if (!isFileFormat(format) && !isJdbc(format)) unsupported(`the data source ${provider}`);
  return { format, options: serdeOptions(storage) };
}
