// A failure as Spark's clients expect it: a gRPC status with an ErrorInfo, and details that they fetch by its id.
import { randomUUID } from 'node:crypto';
import { create } from '@bufbuild/protobuf';
import { anyPack } from '@bufbuild/protobuf/wkt';
import { Metadata, status, type StatusObject } from '@grpc/grpc-js';
import { FiresteelError, type Origin } from '../../../compiler/errors.js';
import { Recent } from '../../../compiler/recent.js';
import { hideSecrets } from '../../../compiler/secrets.js';
import { sqlStateOf } from '../../serving/sql-states.js';
import * as proto from '../protocol/messages.js';
import { STATUS_DETAILS_KEY } from '../protocol/service.js';
import { encodeMessage } from '../protocol/wire.js';
import { exceptionClassesOf } from './exceptions.js';

/** The message travels twice in the trailers, once escaped, and clients refuse trailers past 8 KB. */
const STATUS_MESSAGE_BYTES = 1200;
const KEPT_ERRORS = 20;

type Details = Partial<Pick<proto.FetchErrorDetailsResponse, 'rootErrorIdx' | 'errors'>>;

/** A session's latest errors, until their details are fetched. */
export class ErrorLog {
  private readonly errors = new Recent<string, FiresteelError>(KEPT_ERRORS);

  add(error: FiresteelError): string {
    const id = randomUUID();
    this.errors.set(id, error);
    return id;
  }

  take(id: string): Details {
    const error = this.errors.take(id);
    if (!error) return {};
    const { errorClass, origin } = error;
    const described = create(proto.FetchErrorDetailsResponse_ErrorSchema, {
      errorTypeHierarchy: exceptionClassesOf(error),
      message: messageOf(error),
      sparkThrowable: {
        errorClass,
        sqlState: sqlStateOf(errorClass),
        queryContexts: origin ? [contextOf(origin)] : [],
      },
    });
    return { rootErrorIdx: 0, errors: [described] };
  }
}

export function failedStatus(thrown: unknown, log: ErrorLog | undefined): StatusObject {
  const error = thrown instanceof FiresteelError ? thrown : internalError(thrown);
  const classes = exceptionClassesOf(error);
  const sqlState = sqlStateOf(error.errorClass);
  const info = create(proto.ErrorInfoSchema, {
    reason: classes[0],
    domain: 'org.apache.spark',
    metadata: {
      classes: JSON.stringify(classes),
      errorClass: error.errorClass,
      ...(sqlState && { sqlState }),
      ...(log && { errorId: log.add(error) }),
    },
  });
  const [code, message] = [status.INTERNAL, shortened(messageOf(error))];
  const full = create(proto.StatusSchema, { code, message, details: [anyPack(proto.ErrorInfoSchema, info)] });
  const metadata = new Metadata();
  metadata.set(STATUS_DETAILS_KEY, encodeMessage(proto.StatusSchema, full));
  return { code, details: message, metadata };
}

/** The operator gets the stack, and the client the message. */
function internalError(thrown: unknown): FiresteelError {
  console.error('A Spark Connect call failed unexpectedly.', thrown);
  return new FiresteelError('INTERNAL_ERROR', hideSecrets(thrown instanceof Error ? thrown.message : String(thrown)));
}

function messageOf({ message }: FiresteelError): string {
  return message.toWellFormed();
}

function shortened(message: string): string {
  const bytes = Buffer.from(message);
  return bytes.length <= STATUS_MESSAGE_BYTES ? message : `${bytes.toString('utf8', 0, STATUS_MESSAGE_BYTES)}...`;
}

function contextOf({ sql, start, end, method }: Origin): proto.FetchErrorDetailsResponse_QueryContext {
  const { SQL, DATAFRAME } = proto.FetchErrorDetailsResponse_QueryContext_ContextType;
  const fragment = method ?? hideSecrets(sql.slice(start, end));
  const place = method
    ? { contextType: DATAFRAME, callSite: sql, summary: `${method} at ${sql}` }
    : { contextType: SQL, startIndex: start, stopIndex: end - 1, summary: fragment };
  return create(proto.FetchErrorDetailsResponse_QueryContextSchema, { ...place, fragment });
}
