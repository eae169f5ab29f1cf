// Turns a sorted result into files.
import type { Batch } from '../../../codegen/layout/column.js';
import { readValue } from '../../../codegen/layout/read.js';
import { invalidOption } from '../../../codegen/support/text-format/options.js';
import { byteSizeSetting, numberSetting, type Settings } from '../../../compiler/settings.js';
import { type DataType, INT, type StructField, structType } from '../../../compiler/types/data-type.js';
import { rowCountOf } from '../../kernels/storage.js';
import type { ResultTaker, StoredResult } from '../../scheduler/execution.js';
import type { FileWriter } from '../../sources/files/format.js';
import { fileOptionsOf } from '../../sources/files/options.js';
import { createWriter } from '../../sources/formats.js';
import { optionOf, partitionKey, type Properties } from '../catalog.js';
import { partitionPrinter } from '../partitions.js';
import { type FileRules, FileSequence, type Group, type StagedFile } from './file-sequence.js';
import { Portions } from './portions.js';

const USUAL_FILE_BYTES = 128 * 2 ** 20;

/** A batch has the files' columns, then the partition keys, then perhaps the bucket. Equal keys follow each other. */
interface StagingRequest {
  readonly format: string;
  readonly options: Properties;
  readonly settings: Settings;
  readonly fields: readonly StructField[];
  readonly keyTypes: readonly DataType[];
  readonly isBucketed: boolean;
  /** Whether no rows make an empty file, from which readers get the schema. */
  readonly keepsSchema: boolean;
  readonly create: FileRules['create'];
}

export function targetFileBytes(settings: Settings): number {
  return byteSizeSetting(settings, 'firesteel.files.targetSize', USUAL_FILE_BYTES);
}

/** `runQuery` hands the result to its argument. */
export async function stageFiles(
  request: StagingRequest,
  runQuery: (take: ResultTaker) => Promise<void>,
): Promise<StagedFile[]> {
  const { format, settings, create } = request;
  const spec = { schema: structType(request.fields), options: fileOptionsOf(request.options), settings };
  const newWriter = (): Promise<FileWriter> => createWriter(format, spec);
  const limits = { mostRows: mostRowsPerFile(request), mostBytes: targetFileBytes(settings) };
  // Bad options and types are refused before the query runs.
  const { portionRows } = await newWriter();
  const files = new FileSequence({ ...limits, newWriter, create });
  try {
    await runQuery(async (result) => {
      const portions = new Portions({ ...limits, format, spec, portionRows }, result, files);
      await divideByGroup(result, request, portions).finally(() => portions.close());
    });
    if (files.staged.length === 0 && request.keepsSchema) await files.addEmptyFile();
    await files.finish();
    return files.staged;
  } finally {
    await files.release();
  }
}

async function divideByGroup(result: StoredResult, request: StagingRequest, portions: Portions): Promise<void> {
  const groupAt = groupReader(request);
  const hasKeys = request.keyTypes.length > 0 || request.isBucketed;
  for await (const { stored, owner } of result.pieces) {
    for (const each of stored) {
      const batch = hasKeys ? result.storage.load(each, result.types) : { rowCount: each.rowCount, columns: [] };
      for (let start = 0; start < batch.rowCount;) {
        const group = groupAt(batch, start);
        const end = endOfRun(start, batch.rowCount, (row) => groupAt(batch, row).key === group.key);
        await portions.add(group, each, start, end);
        start = end;
      }
      await result.takeTurn();
    }
    if (owner !== undefined) portions.releaseLater(owner, rowCountOf(stored) > 0);
  }
  await portions.finish();
}

function groupReader({ fields, keyTypes, isBucketed, settings }: StagingRequest): (batch: Batch, row: number) => Group {
  const printers = keyTypes.map((type) => partitionPrinter(type, settings));
  return ({ columns }, row) => {
    const values = keyTypes.map((type, index) => printers[index](readValue(columns[fields.length + index], type, row)));
    const bucket = isBucketed ? Number(readValue(columns[columns.length - 1], INT, row)) : undefined;
    return { values, bucket, key: `${bucket} ${partitionKey(values)}` };
  };
}

/** A binary search, which prints the keys of only a few rows. */
function endOfRun(start: number, rowCount: number, isInRun: (row: number) => boolean): number {
  if (isInRun(rowCount - 1)) return rowCount;
  let [inside, outside] = [start, rowCount - 1];
  while (outside - inside > 1) {
    const middle = (inside + outside) >>> 1;
    if (isInRun(middle)) inside = middle;
    else outside = middle;
  }
  return outside;
}

function mostRowsPerFile({ options, settings }: StagingRequest): number {
  const option = optionOf(options, 'maxRecordsPerFile');
  if (option !== undefined && !/^-?\d+$/.test(option)) invalidOption('maxRecordsPerFile', option, 'a whole number');
  const limit = option === undefined ? numberSetting(settings, 'spark.sql.files.maxRecordsPerFile', 0) : Number(option);
  return limit > 0 ? limit : Infinity;
}
