// The connection to one bucket.
import type { S3, S3ClientConfig, S3ServiceException } from '@aws-sdk/client-s3';
import { fail } from '../../../../compiler/errors.js';
import { splitRemote } from '../../files/urls.js';
import { loadPeer } from '../../peers.js';
import { Refusal } from '../errors.js';
import { type Attempt, type Purpose, Requests } from '../requests.js';
import type { BucketConfiguration } from './configuration.js';

/** They come with a status that otherwise means that there is no hope. */
const PASSING_CODES = /^(RequestTimeout|InternalError|SlowDown|ConditionalRequestConflict|OperationAborted)$/;

export interface Call {
  readonly client: S3;
  /** Names the object at the purpose's path. */
  readonly object: { readonly Bucket: string; readonly Key: string };
  readonly options: { readonly abortSignal: AbortSignal };
  readonly attempt: Attempt;
}

export class Bucket {
  private readonly requests: Requests;

  private constructor(
    readonly configuration: BucketConfiguration,
    private readonly client: S3,
  ) {
    const { attempts, timeoutMilliseconds, credentials } = configuration;
    const secrets = typeof credentials === 'string' ? [] : Object.values(credentials).filter(Boolean);
    this.requests = new Requests({ attempts, timeoutMilliseconds, secrets, advice });
  }

  static async connect(configuration: BucketConfiguration): Promise<Bucket> {
    const { S3 } = await loadPeer('@aws-sdk/client-s3', 'S3', () => import('@aws-sdk/client-s3'));
    return new Bucket(configuration, new S3(clientOptions(configuration)));
  }

  call<Result>(purpose: Purpose, action: (call: Call) => Promise<Result>): Promise<Result> {
    const object = { Bucket: this.configuration.bucket, Key: keyOf(purpose.path) };
    return this.requests.run(purpose, (attempt) =>
      action({ client: this.client, object, options: { abortSignal: attempt.signal }, attempt }).catch(
        (error: unknown) => Promise.reject(translated(error, purpose)),
      ),
    );
  }
}

export function keyOf(path: string): string {
  return splitRemote(path).path.slice(1);
}

function clientOptions({ endpoint, region, usesPathStyle, credentials }: BucketConfiguration): S3ClientConfig {
  const options: S3ClientConfig = {
    endpoint,
    region,
    forcePathStyle: usesPathStyle,
    followRegionRedirects: endpoint === undefined,
    // Our own repeats also cover an answer that breaks off.
    maxAttempts: 1,
    // Many servers other than AWS's refuse the newer checksums. The signature covers the body.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  };
  if (credentials === 'discovered') return options;
  // The client notes things on the object that it is given.
  if (credentials !== 'anonymous') return { ...options, credentials: { ...credentials } };
  return {
    ...options,
    credentials: { accessKeyId: '', secretAccessKey: '' },
    signer: { sign: async (request) => request },
  };
}

function translated(error: unknown, { verb, path }: Purpose): unknown {
  if (!(error instanceof Error)) return error;
  const { name, message, $metadata, $fault } = error as Partial<S3ServiceException> & Error;
  if (name === 'CredentialsProviderError') {
    fail(
      'INVALID_CONF_VALUE',
      `There are no credentials to ${verb} ${path}. Set spark.hadoop.fs.s3a.access.key and spark.hadoop.fs.s3a.secret.key.`,
    );
  }
  const status = $metadata?.httpStatusCode;
  // Without a fault, a good status means that the answer broke off.
  if (status === undefined || (status < 300 && $fault === undefined)) return error;
  const said = /^Unknown(Error)?$/.test(message) ? 'the answer gives no cause' : message.split('\n')[0];
  return new Refusal(status, name, said, PASSING_CODES.test(name) || status < 300 || undefined);
}

function advice(status: number | undefined): string {
  if (status === 401 || status === 403) return 'Check the keys in spark.hadoop.fs.s3a., and what they may do.';
  if (status === 404) return 'Check the bucket and the path.';
  return 'Check spark.hadoop.fs.s3a.endpoint and .endpoint.region, and that the store is up.';
}
