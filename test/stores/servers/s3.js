// As much of S3 as Firesteel uses, in memory: one bucket, with pages of a chosen size.
import { createHash, randomUUID } from 'node:crypto';
import { serve } from './http.js';

// No test may reach for AWS's metadata service, and the client's note on Node's version is noise here.
process.env.AWS_EC2_METADATA_DISABLED = 'true';
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

export const BUCKET = 'lake';
const SMALLEST_PART = 5 * 2 ** 20;

export function s3Settings(authority) {
  return {
    'spark.hadoop.fs.s3a.endpoint': `http://${authority}`,
    'spark.hadoop.fs.s3a.path.style.access': 'true',
    'spark.hadoop.fs.s3a.access.key': 'test-access-key',
    'spark.hadoop.fs.s3a.secret.key': 'test-secret-key',
  };
}

const escape = (text) => String(text).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const textsOf = (body, name) =>
  [...String(body).matchAll(new RegExp(`<${name}>(.*?)</${name}>`, 'gs'))].map(([, text]) =>
    text.replace(/&(\w+);/g, (_, entity) => ENTITIES[entity]),
  );

function xml(name, value) {
  if (value === undefined) return '';
  if (Array.isArray(value)) return value.map((each) => xml(name, each)).join('');
  const children = typeof value === 'object' && Object.entries(value).map((entry) => xml(...entry));
  return `<${name}>${children ? children.join('') : escape(value)}</${name}>`;
}

export const s3Error = (status, Code, Message = Code) => ({ status, body: xml('Error', { Code, Message }) });

export async function fakeS3({ pageSize = 1000 } = {}) {
  const objects = new Map();
  const uploads = new Map();
  const put = (key, content) => {
    const body = Buffer.from(content);
    objects.set(key, { body, etag: `"${createHash('md5').update(body).digest('hex')}"`, modified: new Date() });
    return objects.get(key).etag;
  };

  function list({ prefix = '', delimiter, 'continuation-token': token = '', 'max-keys': most = pageSize }) {
    const nameOf = (key) => (delimiter && key.slice(0, key.indexOf('/', prefix.length) + 1)) || key;
    const all = [...new Set([...objects.keys()].filter((key) => key.startsWith(prefix)).map(nameOf))].sort();
    const rest = all.filter((name) => name > Buffer.from(token, 'base64').toString());
    const page = rest.slice(0, Math.min(most, pageSize));
    const isPrefix = (name) => delimiter && name.endsWith('/') && name !== prefix;
    const encode = (name) => encodeURIComponent(name).replaceAll('%20', '+');
    const describe = (key, { body, etag, modified } = objects.get(key)) => ({
      Key: encode(key),
      Size: body.length,
      ETag: etag,
      LastModified: modified.toISOString(),
    });
    return xml('ListBucketResult', {
      EncodingType: 'url',
      IsTruncated: rest.length > page.length,
      NextContinuationToken: rest.length > page.length ? Buffer.from(page.at(-1)).toString('base64') : undefined,
      Contents: page.filter((name) => !isPrefix(name)).map((key) => describe(key)),
      CommonPrefixes: page.filter(isPrefix).map((name) => ({ Prefix: encode(name) })),
    });
  }

  function onBucket({ query, body }) {
    if ('delete' in query) {
      for (const key of textsOf(body, 'Key')) objects.delete(key);
      return xml('DeleteResult', {});
    }
    if (!('uploads' in query)) return list(query);
    const Upload = [...uploads].map(([UploadId, { key }]) => ({ Key: key, UploadId }));
    return xml('ListMultipartUploadsResult', { Upload: Upload.filter(({ Key }) => Key.startsWith(query.prefix)) });
  }

  function onUpload(key, { method, query, body }) {
    const upload = uploads.get(query.uploadId);
    if (upload?.key !== key) return s3Error(404, 'NoSuchUpload');
    if (method === 'PUT') {
      upload.parts.set(query.partNumber, body);
      return { headers: { etag: `"${query.partNumber}"` } };
    }
    const parts = textsOf(body, 'PartNumber').map((number) => upload.parts.get(number));
    if (parts.slice(0, -1).some((part) => part.length < SMALLEST_PART)) return s3Error(400, 'EntityTooSmall');
    uploads.delete(query.uploadId);
    if (method === 'DELETE') return { status: 204 };
    return { body: xml('CompleteMultipartUploadResult', { ETag: put(key, Buffer.concat(parts)) }) };
  }

  function get(key, { range, 'if-match': wanted }) {
    if (!objects.has(key)) return s3Error(404, 'NoSuchKey');
    const { body, etag, modified } = objects.get(key);
    if (wanted && wanted !== etag) return s3Error(412, 'PreconditionFailed');
    const headers = { etag, 'last-modified': modified.toUTCString() };
    if (!range) return { headers, body };
    const [start, last] = range.match(/\d+/g).map(Number);
    headers['content-range'] = `bytes ${start}-${last}/${body.length}`;
    return { status: 206, headers, body: body.subarray(start, last + 1) };
  }

  const server = await serve((request) => {
    const { method, path, query, headers, body } = request;
    const [, bucket, key] = /^\/([^/]*)\/?(.*)$/s.exec(path);
    if (bucket !== BUCKET) return s3Error(404, 'NoSuchBucket');
    if (key === '') return { body: onBucket(request) };
    if (query.uploadId) return onUpload(key, request);
    if (method === 'GET' || method === 'HEAD') return get(key, headers);
    if (method === 'DELETE') return (objects.delete(key), { status: 204 });
    if (method === 'POST') {
      const UploadId = randomUUID();
      uploads.set(UploadId, { key, parts: new Map() });
      return { body: xml('InitiateMultipartUploadResult', { UploadId }) };
    }
    if (headers['if-none-match'] && objects.has(key)) return s3Error(412, 'PreconditionFailed');
    const source = headers['x-amz-copy-source'];
    if (!source) return { headers: { etag: put(key, body) } };
    const original = objects.get(decodeURIComponent(source).slice(BUCKET.length + 1));
    return { body: xml('CopyObjectResult', { ETag: put(key, original.body) }) };
  });
  return Object.assign(server, {
    root: `s3a://${BUCKET}`,
    settings: s3Settings(server.authority),
    put: async (key, content) => void put(key, content),
    remove: async (key) => void objects.delete(key),
    names: async () => [...objects.keys()].sort(),
    uploadCount: async () => uploads.size,
  });
}

/** Whether a request asks for bytes of a file. */
export const isS3Read = ({ headers }) => headers.range !== undefined;
