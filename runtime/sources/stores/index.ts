import { unsupported } from '../../../compiler/errors.js';
import { Recent } from '../../../compiler/recent.js';
import type { Settings } from '../../../compiler/settings.js';
import { type RemotePath, splitRemote } from '../files/urls.js';
import { hadoopConfiguration } from '../hadoop-configuration.js';
import { clusterConfiguration } from './hdfs/configuration.js';
import { bucketConfiguration } from './s3/configuration.js';
import type { Store } from './store.js';

const MOST_STORES_KEPT = 64;

/** By the text of their configuration, so that a thread's queries share connections. */
const stores = new Recent<string, Promise<Store>>(MOST_STORES_KEPT);

/** By URI scheme. */
const CONNECTORS: Record<string, (location: RemotePath, settings: Settings) => Promise<Store>> = {
  hdfs: connectHdfs,
  webhdfs: connectHdfs,
  swebhdfs: connectHdfs,
  s3: connectS3,
  s3a: connectS3,
  s3n: connectS3,
};

/** It checks no policy: paths that users name go through `fileSystemFor`. */
export async function storeFor(path: string, settings: Settings): Promise<Store> {
  const location = splitRemote(path);
  if (!Object.hasOwn(CONNECTORS, location.scheme)) unsupported(`${location.scheme}:// paths`);
  return CONNECTORS[location.scheme](location, settings);
}

function connectHdfs(location: RemotePath, settings: Settings): Promise<Store> {
  const configuration = clusterConfiguration(location, hadoopConfiguration(settings).get, settings);
  return shared(configuration, async () => (await import('./hdfs/store.js')).openHdfs(configuration));
}

function connectS3({ authority }: RemotePath, settings: Settings): Promise<Store> {
  const configuration = bucketConfiguration(authority, hadoopConfiguration(settings).get);
  return shared(configuration, async () => (await import('./s3/store.js')).openS3(configuration));
}

function shared(configuration: object, connect: () => Promise<Store>): Promise<Store> {
  const key = JSON.stringify(configuration);
  return stores.get(key) ?? stores.set(key, connect());
}
