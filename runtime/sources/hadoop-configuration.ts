// Hadoop's and Hive's settings: those of the XML files, under those of the session. It works on any thread.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as Xml from '@rgrove/parse-xml';
import { fail } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import { loginName } from './login-name.js';

export interface HadoopConfiguration {
  /** Takes Hadoop's own key, such as `fs.defaultFS`. */
  get(key: string): string | undefined;
}

/** A later file overrides an earlier one. Each is taken from the first folder that has it. */
const HADOOP_FOLDERS = ['SPARK_CONF_DIR', 'HADOOP_CONF_DIR'];
const FILES: Readonly<Record<string, readonly string[]>> = {
  'core-site.xml': HADOOP_FOLDERS,
  'hdfs-site.xml': HADOOP_FOLDERS,
  'hive-site.xml': ['HIVE_CONF_DIR', ...HADOOP_FOLDERS],
};
const DEEPEST = 20;

interface Property {
  readonly name: string;
  readonly value: string;
  /** Later files cannot override it. */
  readonly isFinal: boolean;
}

const configurations = new WeakMap<Settings['values'], HadoopConfiguration>();

/** From the strongest: the setting `KEY`, `spark.hadoop.KEY`, `spark.KEY` for Hive's keys, and the files. */
export function hadoopConfiguration({ values }: Pick<Settings, 'values'>): HadoopConfiguration {
  const known = configurations.get(values);
  if (known) return known;
  const stored = readFiles();
  const prefixed = (key: string): string | undefined =>
    values.get(`spark.hadoop.${key}`) ?? (key.startsWith('hive.') ? values.get(`spark.${key}`) : undefined);
  const expanded = (key: string, depth: number): string | undefined => {
    if (depth > DEEPEST) fail('INVALID_CONF_VALUE', `The Hadoop setting ${key} refers to itself.`);
    const variable = (name: string): string | undefined => systemVariable(name) ?? expanded(name, depth + 1);
    const value = stored.get(key)?.value;
    return prefixed(key) ?? value?.replace(/\$\{([^}$\s]+)\}/g, (whole, name: string) => variable(name) ?? whole);
  };
  const configuration = { get: (key: string) => values.get(key) ?? expanded(key, 0) };
  configurations.set(values, configuration);
  return configuration;
}

/** Such as `user.name`, `env.HOME` or `env.PORT:-9083`. */
function systemVariable(name: string): string | undefined {
  if (name === 'user.name') return loginName();
  const [, variable, colon, fallback] = /^env\.(\w+)(?:(:?)-(.*))?$/.exec(name) ?? [];
  if (variable === undefined) return undefined;
  return colon ? process.env[variable] || fallback : (process.env[variable] ?? fallback);
}

function readFiles(): Map<string, Property> {
  const merged = new Map<string, Property>();
  for (const [file, variables] of Object.entries(FILES)) {
    const folders = variables.flatMap((variable) => process.env[variable] || []);
    const path = folders.map((folder) => join(folder, file)).find(isFile);
    for (const property of path === undefined ? [] : propertiesOfFile(path, 0)) {
      if (!merged.get(property.name)?.isFinal) merged.set(property.name, property);
    }
  }
  return merged;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function propertiesOfFile(path: string, depth: number): Property[] {
  if (depth > DEEPEST) cannotRead(path, 'it includes itself');
  const root = parseFile(path);
  if (root?.name !== 'configuration' && depth === 0) cannotRead(path, 'its outermost element is not <configuration>');
  return root ? propertiesIn(root, path, depth) : [];
}

function parseFile(path: string): Xml.XmlElement | null {
  // A session chooses its catalog without waiting, and most sessions have no such file.
  const { parseXml } = createRequire(import.meta.url)('@rgrove/parse-xml') as typeof Xml;
  try {
    return parseXml(readFileSync(path, 'utf8')).root;
  } catch (error) {
    // The lines after the first quote the file, which may hold a password.
    return cannotRead(path, (error as Error).message.split('\n')[0]);
  }
}

function propertiesIn(element: Xml.XmlElement, path: string, depth: number): Property[] {
  const children = element.children.filter((child): child is Xml.XmlElement => child.type === 'element');
  if (element.name === 'property') {
    const part = (name: string): string | undefined =>
      children.find((child) => child.name === name)?.text ?? element.attributes[name];
    const [name, value] = [part('name')?.trim(), part('value')?.trim()];
    return name && value ? [{ name, value, isFinal: part('final')?.trim() === 'true' }] : [];
  }
  if (/(^|:)include$/.test(element.name)) {
    const included = resolve(dirname(path), (element.attributes.href ?? '').replace(/^file:(\/\/)?/, ''));
    const hasFallback = children.some(({ name }) => /(^|:)fallback$/.test(name));
    if (isFile(included) || !hasFallback) return propertiesOfFile(included, depth + 1);
  }
  return children.flatMap((child) => propertiesIn(child, path, depth));
}

function cannotRead(path: string, cause: string): never {
  return fail('INVALID_CONF_VALUE', `Cannot read the Hadoop configuration ${path}: ${cause}.`);
}
