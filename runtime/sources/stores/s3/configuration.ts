// Hadoop's fs.s3a. settings for one bucket. No error here shows the value of a key or of the endpoint.
import { fail, unsupported } from '../../../../compiler/errors.js';
import { StoreOptions } from '../options.js';

const PREFIX = 'fs.s3a.';
const SMALLEST_PART_BYTES = 5 * 2 ** 20;
const USUAL_PART_BYTES = 8 * 2 ** 20;
const LARGEST_PART_BYTES = 2 ** 30;

export interface Keys {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}

interface Encryption {
  readonly ServerSideEncryption?: 'AES256' | 'aws:kms' | 'aws:kms:dsse';
  readonly SSEKMSKeyId?: string;
}

/** Plain data, by which buckets are told apart. */
export interface BucketConfiguration {
  readonly bucket: string;
  readonly endpoint: string | undefined;
  readonly region: string;
  readonly usesPathStyle: boolean;
  /** With `discovered`, the client looks where AWS's tools do. */
  readonly credentials: Keys | 'anonymous' | 'discovered';
  readonly encryption: Encryption;
  readonly partBytes: number;
  readonly deletesInBulk: boolean;
  readonly attempts: number;
  readonly timeoutMilliseconds: number;
}

export function bucketConfiguration(bucket: string, lookUp: (key: string) => string | undefined): BucketConfiguration {
  if (!/^\w[\w.-]*$/.test(bucket))
    fail('INVALID_PARAMETER_VALUE', `'${bucket}' is no bucket's name. Write the path as s3a://bucket/folder.`);
  const options = new StoreOptions(
    (key) => lookUp(`${PREFIX}bucket.${bucket}.${key.slice(PREFIX.length)}`) ?? lookUp(key),
  );
  const endpoint = endpointOf(options);
  const partBytes = options.byteSize('fs.s3a.multipart.size', USUAL_PART_BYTES);
  return {
    bucket,
    endpoint,
    region:
      options.text('fs.s3a.endpoint.region') ??
      /\bs3[.-](?:\w+\.)?([a-z]{2}(?:-[a-z]+)+-\d+)\./.exec(endpoint ?? '')?.[1] ??
      (process.env.AWS_REGION || process.env.AWS_DEFAULT_REGION || 'us-east-1'),
    // A bucket cannot be put in front of these hosts. The client sees to that itself for an IP address.
    usesPathStyle: options.flag('fs.s3a.path.style.access', false) || /\/\/localhost[:/]/.test(endpoint ?? ''),
    credentials: credentialsOf(options),
    encryption: encryptionOf(options),
    partBytes: Math.min(Math.max(partBytes, SMALLEST_PART_BYTES), LARGEST_PART_BYTES),
    deletesInBulk: options.flag('fs.s3a.multiobjectdelete.enable', true),
    attempts: options.attempts('fs.s3a.attempts.maximum'),
    timeoutMilliseconds: options.timeout('fs.s3a.connection.timeout', 'ms'),
  };
}

function endpointOf(options: StoreOptions): string | undefined {
  const given = options.text('fs.s3a.endpoint');
  // The central endpoint stands for whichever region has the bucket.
  if (given === undefined || /^(https:\/\/)?s3\.amazonaws\.com\/?$/.test(given)) return undefined;
  const protocol = options.flag('fs.s3a.connection.ssl.enabled', true) ? 'https' : 'http';
  const text = given.includes('://') ? given : `${protocol}://${given}`;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.username + url.password + url.search === '') return url.href;
  return fail('INVALID_CONF_VALUE', 'fs.s3a.endpoint takes a host, or an address such as https://host:9000.');
}

function credentialsOf(options: StoreOptions): BucketConfiguration['credentials'] {
  const accessKeyId = options.text('fs.s3a.access.key');
  const secretAccessKey = options.text('fs.s3a.secret.key');
  if ((accessKeyId === undefined) !== (secretAccessKey === undefined))
    fail('INVALID_CONF_VALUE', 'Set both fs.s3a.access.key and fs.s3a.secret.key, or neither.');
  const keys =
    accessKeyId && secretAccessKey
      ? { accessKeyId, secretAccessKey, sessionToken: options.text('fs.s3a.session.token') }
      : undefined;
  const providers = options.list('fs.s3a.aws.credentials.provider');
  if (providers.length === 0) return keys ?? environmentKeys() ?? 'discovered';
  let mayDiscover = false;
  for (const provider of providers) {
    const name = provider.slice(provider.lastIndexOf('.') + 1);
    if (name.startsWith('Anonymous')) return 'anonymous';
    const found = /^(Simple|Temporary)AWS/.test(name)
      ? keys
      : name.startsWith('Environment')
        ? environmentKeys()
        : null;
    if (found) return found;
    if (found === undefined) continue;
    if (!/^(Default|Profile|IAMInstance|InstanceProfile|EC2Container|Container|WebIdentity)/.test(name))
      unsupported(`the credentials provider ${provider}. Set fs.s3a.access.key and fs.s3a.secret.key instead`);
    mayDiscover = true;
  }
  if (mayDiscover) return 'discovered';
  return fail(
    'INVALID_CONF_VALUE',
    'The providers in fs.s3a.aws.credentials.provider have no keys. Set fs.s3a.access.key and fs.s3a.secret.key.',
  );
}

function environmentKeys(): Keys | undefined {
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey, AWS_SESSION_TOKEN } = process.env;
  if (!accessKeyId || !secretAccessKey) return undefined;
  return { accessKeyId, secretAccessKey, sessionToken: AWS_SESSION_TOKEN || undefined };
}

/** A kind that is not built is refused, since the files would otherwise be stored in the clear. */
function encryptionOf(options: StoreOptions): Encryption {
  const algorithm =
    options.text('fs.s3a.encryption.algorithm') ?? options.text('fs.s3a.server-side-encryption-algorithm');
  const SSEKMSKeyId = options.text('fs.s3a.encryption.key') ?? options.text('fs.s3a.server-side-encryption.key');
  switch (algorithm?.toUpperCase()) {
    case undefined:
      return {};
    case 'AES256':
    case 'SSE-S3':
      return { ServerSideEncryption: 'AES256' };
    case 'SSE-KMS':
      return { ServerSideEncryption: 'aws:kms', SSEKMSKeyId };
    case 'DSSE-KMS':
      return { ServerSideEncryption: 'aws:kms:dsse', SSEKMSKeyId };
    default:
      return unsupported('this fs.s3a.encryption.algorithm. It takes AES256, SSE-KMS or DSSE-KMS');
  }
}
