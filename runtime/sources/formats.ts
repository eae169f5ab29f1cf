import { fail, unsupported } from '../../compiler/errors.js';
import type { FileFormat, FileWriter, InferredTypes, InferTask, WriterSpec } from './files/format.js';

const FORMATS: Record<string, { readonly extensions: readonly string[]; load(): Promise<{ format: FileFormat }> }> = {
  parquet: { extensions: ['parquet', 'parq', 'pq'], load: () => import('./parquet/format.js') },
  orc: { extensions: ['orc'], load: () => import('./orc/format.js') },
  csv: { extensions: ['csv', 'tsv'], load: () => import('./csv/format.js') },
  json: { extensions: ['json', 'jsonl', 'ndjson'], load: () => import('./json/format.js') },
  hive: { extensions: [], load: () => import('./hive/format.js') },
  text: { extensions: ['txt', 'log'], load: () => import('./text/format.js') },
};

const loaded = new Map<string, Promise<{ format: FileFormat }>>();

export function isFileFormat(name: string): boolean {
  return Object.hasOwn(FORMATS, name.toLowerCase());
}

export function isJdbc(name: string | undefined): boolean {
  return name?.toLowerCase() === 'jdbc';
}

export async function loadFormat(name: string): Promise<FileFormat> {
  if (!isFileFormat(name)) {
    fail('DATA_SOURCE_NOT_FOUND', `There is no format '${name}'. Use one of ${Object.keys(FORMATS).join(', ')}.`);
  }
  const key = name.toLowerCase();
  if (!loaded.has(key)) loaded.set(key, FORMATS[key].load());
  return (await (loaded.get(key) as Promise<{ format: FileFormat }>)).format;
}

export async function createWriter(name: string, spec: WriterSpec): Promise<FileWriter> {
  return (await loadFormat(name)).createWriter?.(spec) ?? unsupported(`writing the format ${name}`);
}

export async function inferTypes(task: InferTask): Promise<InferredTypes> {
  return (await loadFormat(task.format)).infer?.(task as never) ?? unsupported(`inferring types in ${task.format}`);
}

/** The format that a file's name suggests. An ending such as `.gz` may follow the format's. */
export function formatOfPath(path: string): string | undefined {
  const endings = path.toLowerCase().split('.').slice(1).slice(-2).reverse();
  return endings.flatMap((ending) =>
    Object.keys(FORMATS).filter((name) => FORMATS[name].extensions.includes(ending)),
  )[0];
}
