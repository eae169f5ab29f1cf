// As much of WebHDFS as Firesteel uses, in memory. One server plays the name node and the data node.
import { posix } from 'node:path';
import { serve } from './http.js';

const json = (value, status = 200) => ({ status, body: JSON.stringify(value) });

export const hdfsError = (status, exception, message = exception) =>
  json({ RemoteException: { exception, message } }, status);

/** Whether a request asks a data node for bytes of a file. */
export const isHdfsRead = ({ query }) => query.op === 'OPEN' && 'length' in query && 'namenoderpcaddress' in query;

export async function fakeHdfs({ pageSize = 1000 } = {}) {
  let lastId = 0;
  const nodes = new Map([['/', { id: lastId, modified: 0 }]]);
  const below = (path) =>
    [...nodes.keys()].filter((other) => other !== path && other.startsWith(posix.join(path, '/')));
  const add = (path, body) => {
    if (!nodes.has(posix.dirname(path))) add(posix.dirname(path));
    if (body || !nodes.has(path)) nodes.set(path, { id: ++lastId, modified: Date.now(), body });
  };
  const statusOf = (path, pathSuffix) => {
    const { id, modified, body } = nodes.get(path);
    const type = body ? 'FILE' : 'DIRECTORY';
    return { pathSuffix, type, length: body?.length ?? 0, modificationTime: modified, fileId: id, permission: '755' };
  };

  const operations = {
    GETFILESTATUS: (path) => json({ FileStatus: statusOf(path, '') }),
    LISTSTATUS_BATCH(path, { startAfter = '' }) {
      const children = below(path).filter((other) => posix.dirname(other) === path);
      const names = children.map((child) => posix.basename(child)).filter((name) => name > startAfter);
      const page = names.sort().slice(0, pageSize);
      const FileStatus = page.map((name) => statusOf(posix.join(path, name), name));
      const remainingEntries = names.length - page.length;
      return json({ DirectoryListing: { partialListing: { FileStatuses: { FileStatus } }, remainingEntries } });
    },
    OPEN: (path, { offset = 0, length = Infinity }) => ({
      body: nodes.get(path).body.subarray(Number(offset), Number(offset) + Number(length)),
    }),
    CREATE: (path, _query, body) => (add(path, body), { status: 201 }),
    MKDIRS: (path) => (add(path), json({ boolean: true })),
    RENAME(path, { destination }) {
      const boolean = nodes.has(path) && !nodes.has(destination) && nodes.has(posix.dirname(destination));
      if (boolean) nodes.set(destination, nodes.get(path)).delete(path);
      return json({ boolean });
    },
    DELETE(path, { recursive }) {
      if (recursive !== 'true' && below(path).length > 0) return hdfsError(403, 'PathIsNotEmptyDirectoryException');
      for (const other of below(path)) nodes.delete(other);
      return json({ boolean: nodes.delete(path) });
    },
  };

  const server = await serve(({ method, target, path: full, query, body }) => {
    const path = full.slice('/webhdfs/v1'.length);
    if (method === 'GET' && !nodes.has(path)) return hdfsError(404, 'FileNotFoundException');
    if (['OPEN', 'CREATE'].includes(query.op) && !('namenoderpcaddress' in query))
      return { status: 307, headers: { location: `http://${server.authority}${target}&namenoderpcaddress=here` } };
    return operations[query.op](path, query, body);
  });
  return Object.assign(server, {
    root: `webhdfs://${server.authority}`,
    settings: {},
    put: async (name, content) =>
      name.endsWith('/') ? add(`/${name.slice(0, -1)}`) : add(`/${name}`, Buffer.from(content)),
    remove: async (name) => void nodes.delete(`/${name}`),
    /** Files, and empty folders with a slash at the end. */
    names: async () =>
      below('/')
        .flatMap((path) => (nodes.get(path).body ? path.slice(1) : below(path).length > 0 ? [] : `${path.slice(1)}/`))
        .sort(),
    uploadCount: async () => 0,
  });
}
