// Finds the web addresses of a cluster's name nodes in Hadoop's configuration.
import { fail } from '../../../../compiler/errors.js';
import type { Settings } from '../../../../compiler/settings.js';
import { type RemotePath, splitRemote } from '../../files/urls.js';
import { StoreOptions } from '../options.js';
import { loginName } from '../../login-name.js';

const USUAL_PORTS = { rpc: 8020, http: 9870, https: 9871 };

type Protocol = 'http' | 'https';

/** Plain data, by which clusters are told apart. */
export interface ClusterConfiguration {
  /** Such as `http://host:9870`. One of them is active. */
  readonly nameNodes: readonly string[];
  readonly user: string | undefined;
  readonly delegationToken: string | undefined;
  readonly attempts: number;
  readonly timeoutMilliseconds: number;
  readonly localDirectory: string | undefined;
}

export function clusterConfiguration(
  location: RemotePath,
  lookUp: (key: string) => string | undefined,
  { values }: Settings,
): ClusterConfiguration {
  const options = new StoreOptions(lookUp);
  const nameNodes = nameNodesOf(location, options);
  return {
    nameNodes,
    user: values.get('firesteel.hdfs.user') || process.env.HADOOP_USER_NAME || loginName(),
    delegationToken: values.get('firesteel.hdfs.delegationToken') || undefined,
    attempts: options.attempts('dfs.http.client.retry.max.attempts') + nameNodes.length - 1,
    timeoutMilliseconds: options.timeout('dfs.webhdfs.socket.read-timeout', 'ms'),
    localDirectory: values.get('spark.local.dir')?.split(',')[0].trim() || undefined,
  };
}

function nameNodesOf({ scheme, authority }: RemotePath, options: StoreOptions): string[] {
  if (authority === '') return nameNodesOf(defaultCluster(options) ?? noHost(scheme), options);
  const isSecure =
    scheme === 'hdfs' ? /^HTTPS_ONLY$/i.test(options.text('dfs.http.policy') ?? '') : scheme !== 'webhdfs';
  const protocol = isSecure ? 'https' : 'http';
  const services = options.list('dfs.nameservices');
  // Hadoop ignores a port after the name of a service.
  const name = authority.replace(/:\d+$/, '');
  if (services.includes(name) || options.text(`dfs.ha.namenodes.${name}`))
    return suffixesOf(name, options).map((suffix) => configuredAddress(suffix, protocol, options));
  if (scheme !== 'hdfs') return [webAddress(authority, protocol)];
  const isNamed = (suffix: string): boolean => isSameNode(options.text(`dfs.namenode.rpc-address${suffix}`), authority);
  const suffix = services.flatMap((service) => suffixesOf(service, options)).find(isNamed);
  if (suffix !== undefined) return [configuredAddress(suffix, protocol, options)];
  // The plain key describes the default cluster, and must not lead the paths of another one there.
  const plain = options.text(`dfs.namenode.${protocol}-address`);
  const usual = options.text('dfs.namenode.rpc-address') ?? defaultCluster(options)?.authority;
  const applies = plain !== undefined && (usual ? isSameNode(usual, authority) : true);
  return [webAddress(applies ? withHost(plain, authority) : hostOf(authority), protocol)];
}

function defaultCluster(options: StoreOptions): RemotePath | undefined {
  const text = options.text('fs.defaultFS') ?? options.text('fs.default.name') ?? '';
  return /^(hdfs|s?webhdfs):\/\/[^/]/i.test(text) ? splitRemote(text) : undefined;
}

function noHost(scheme: string): never {
  return fail(
    'INVALID_CONF_VALUE',
    `The ${scheme}:/ path names no host, and fs.defaultFS names no HDFS. Add a host, or set HADOOP_CONF_DIR.`,
  );
}

/** What the keys of each of a service's name nodes end with. */
function suffixesOf(service: string, options: StoreOptions): string[] {
  const nodes = options.list(`dfs.ha.namenodes.${service}`);
  return nodes.length === 0 ? [`.${service}`] : nodes.map((node) => `.${service}.${node}`);
}

function configuredAddress(suffix: string, protocol: Protocol, options: StoreOptions): string {
  const key = `dfs.namenode.${protocol}-address${suffix}`;
  const [web, rpc] = [options.text(key), options.text(`dfs.namenode.rpc-address${suffix}`)];
  if (rpc !== undefined) return webAddress(web === undefined ? hostOf(rpc) : withHost(web, rpc), protocol);
  return webAddress(web ?? fail('INVALID_CONF_VALUE', `The Hadoop configuration lacks ${key}. Add it.`), protocol);
}

function hostOf(address: string): string {
  return address.replace(/:\d+$/, '');
}

/** A server's own file often says that it listens everywhere. */
function withHost(address: string, other: string): string {
  return address.replace(/^0\.0\.0\.0(?=:|$)/, () => hostOf(other));
}

function isSameNode(left: string | undefined, right: string): boolean {
  const full = (address: string): string => withPort(address, USUAL_PORTS.rpc).toLowerCase();
  return left !== undefined && full(left) === full(right);
}

function withPort(address: string, port: number): string {
  return /:\d+$/.test(address) ? address : `${address}:${port}`;
}

function webAddress(address: string, protocol: Protocol): string {
  const text = `${protocol}://${withPort(address, USUAL_PORTS[protocol])}`;
  if (/^[\w.:[\]-]+$/.test(address) && URL.canParse(text)) return text;
  return fail('INVALID_PARAMETER_VALUE', `'${address}' is no address of a name node. Write it as host:port.`);
}
