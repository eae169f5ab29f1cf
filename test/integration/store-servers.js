// Hadoop's mini cluster and moto on loopback. Tests reach them through a proxy that counts bytes and drops connections.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { paginateListObjectsV2, S3 } from '@aws-sdk/client-s3';
import { isHdfsRead } from '../stores/servers/hdfs.js';
import { proxyTo } from '../stores/servers/http.js';
import { BUCKET, isS3Read, s3Settings } from '../stores/servers/s3.js';
import { ROOT } from '../tools/fixtures.js';
import { installDebian, installPython } from './tools/install.js';
import { freePort, HOST, startServer } from './tools/processes.js';

const USER = 'tester';
// Without jaxb-api the cluster starts, and WebHDFS fails.
const POM = `<project><modelVersion>4.0.0</modelVersion>
<groupId>firesteel</groupId><artifactId>cluster</artifactId><version>1</version><dependencies>
<dependency><groupId>org.apache.hadoop</groupId><artifactId>hadoop-client-minicluster</artifactId><version>3.4.2</version></dependency>
<dependency><groupId>javax.xml.bind</groupId><artifactId>jaxb-api</artifactId><version>2.3.1</version></dependency>
</dependencies></project>`;

/** `open` gives the empty store behind a proxy of its own, as test/stores/behaviours.js wants it. */
function storeAt(port, server, { empty, ...direct }, addressed) {
  return {
    stop: server.stop,
    async open(test) {
      await empty();
      const proxy = await proxyTo(port);
      test.after(() => proxy.close());
      return Object.assign(proxy, direct, addressed(proxy.authority));
    },
  };
}

export async function startMoto() {
  const python = installPython('moto', 'moto[server]==5.2.7');
  const port = await freePort();
  const credentials = { accessKeyId: 'test', secretAccessKey: 'test' };
  const client = new S3({ endpoint: `http://${HOST}:${port}`, region: 'us-east-1', forcePathStyle: true, credentials });
  const Bucket = BUCKET;
  const server = await startServer(python, ['-m', 'moto.server', '-H', HOST, '-p', String(port)], {
    ready: () => client.createBucket({ Bucket }),
  });
  const direct = {
    isRead: isS3Read,
    put: (Key, Body) => client.putObject({ Bucket, Key, Body }),
    remove: (Key) => client.deleteObject({ Bucket, Key }),
    uploadCount: async () => (await client.listMultipartUploads({ Bucket })).Uploads?.length ?? 0,
    async names() {
      const names = [];
      for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket }))
        names.push(...Contents.map(({ Key }) => Key));
      return names.sort();
    },
    async empty() {
      await fetch(`http://${HOST}:${port}/moto-api/reset`, { method: 'POST' });
      await client.createBucket({ Bucket });
    },
  };
  return storeAt(port, server, direct, (authority) => ({ root: `s3a://${BUCKET}`, settings: s3Settings(authority) }));
}

function installHadoop() {
  const folder = join(ROOT, '.peers/hadoop');
  if (!existsSync(join(folder, 'lib/hadoop-client-minicluster-3.4.2.jar'))) {
    installDebian('maven');
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'pom.xml'), POM);
    const goal = ['-B', '-q', 'dependency:copy-dependencies', '-DoutputDirectory=lib'];
    execFileSync('mvn', goal, { cwd: folder, stdio: 'inherit' });
  }
  return join(folder, 'lib/*');
}

export async function startHdfs() {
  const [rpcPort, port] = [await freePort(), await freePort()];
  const cwd = mkdtempSync(join(tmpdir(), 'firesteel-hdfs-'));
  const proxy = await proxyTo(port);
  const call = async (method, name, query, body) => {
    const path = name.split('/').map(encodeURIComponent).join('/');
    const answer = await fetch(`http://${proxy.authority}/webhdfs/v1/${path}?${query}&user.name=${USER}`, {
      method,
      body,
    });
    if (!answer.ok) throw new Error(await answer.text());
    return answer.text();
  };
  const put = (name, content) =>
    name.endsWith('/')
      ? call('PUT', name, 'op=MKDIRS')
      : call('PUT', name, 'op=CREATE&overwrite=true', new Blob([content]));
  const remove = (name) => call('DELETE', name, 'op=DELETE&recursive=true');
  const list = async (folder) => JSON.parse(await call('GET', folder, 'op=LISTSTATUS')).FileStatuses.FileStatus;
  const namesIn = async (folder) => {
    const nameOf = ({ type, pathSuffix }) =>
      type === 'FILE' ? folder + pathSuffix : namesIn(`${folder}${pathSuffix}/`);
    const names = (await Promise.all((await list(folder)).map(nameOf))).flat();
    return names.length === 0 && folder !== '' ? [folder] : names.sort();
  };
  const java = ['-Xmx1g', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', installHadoop()];
  const cluster = ['org.apache.hadoop.test.MiniDFSClusterManager', '-format', '-nnport', rpcPort, '-httpport', port];
  const server = await startServer('java', [...java, ...cluster.map(String)], {
    cwd,
    env: { ...process.env, HADOOP_USER_NAME: USER },
    seconds: 600,
    ready: () => put('ready', 'yes'),
  }).catch((error) => (proxy.close(), Promise.reject(error)));
  const stop = async () => {
    proxy.close();
    await server.stop();
    rmSync(cwd, { recursive: true, force: true });
  };
  const direct = {
    isRead: isHdfsRead,
    put,
    remove,
    names: () => namesIn(''),
    uploadCount: async () => 0,
    empty: async () => Promise.all((await list('')).map(({ pathSuffix }) => remove(pathSuffix))),
  };
  const settings = { 'firesteel.hdfs.user': USER };
  return storeAt(port, { stop }, direct, (authority) => ({ root: `webhdfs://${authority}`, settings }));
}
