// A failed call as a FiresteelError.
import { type ServiceError, status } from '@grpc/grpc-js';
import { RAISED_ERROR } from '../../../codegen/closures/translation/terms.js';
import { FiresteelError, type Origin } from '../../../compiler/errors.js';
import { hideSecrets } from '../../../compiler/secrets.js';
import * as proto from '../protocol/messages.js';
import { MAX_MESSAGE_BYTES } from '../protocol/service.js';
import type { Address } from './address.js';
import { detailOf } from './status.js';

type Details = proto.FetchErrorDetailsResponse;

/** For a failure that the server gives no class. */
const UNCLASSIFIED = 'REMOTE_ERROR';
/** After the message proper come the SQL state, the place and the plan. */
const TRAILER = / SQLSTATE: \w{5}.*|; line \d+ pos \d+.*/s;

/** The key under which the server keeps the whole of the error. */
export function errorIdOf(failure: ServiceError): string | undefined {
  return detailOf(failure, proto.ErrorInfoSchema)?.metadata.errorId;
}

/** `texts` is the SQL that the request held. The failure is not kept as the cause, since it may echo a token. */
export function errorOf(
  failure: ServiceError,
  details: Details | undefined,
  address: Address,
  texts: readonly string[],
): FiresteelError {
  const hide = (text: string): string => hideSecrets(text, [address.token ?? '', ...address.headers.values()]);
  const info = detailOf(failure, proto.ErrorInfoSchema);
  if (!info) {
    const [errorClass, reason] = transportProblem(failure, address);
    return new FiresteelError(errorClass, hide(reason));
  }
  const chain = causesOf(details);
  const classed = chain.find(({ sparkThrowable }) => sparkThrowable?.errorClass) ?? chain.at(0);
  const errorClass = classed?.sparkThrowable?.errorClass || info.metadata.errorClass || UNCLASSIFIED;
  const reason = plainMessage(classed?.message ?? failure.details);
  const [, raisedClass, raisedReason] = RAISED_ERROR.exec(reason) ?? [];
  if (raisedClass) return new FiresteelError(raisedClass, hide(raisedReason));
  const [context] = classed?.sparkThrowable?.queryContexts ?? [];
  const origin = context && originOf(context, texts);
  const root = plainMessage(chain.at(-1)?.message ?? '');
  const lines = [reason, reason.includes(root) ? '' : `Caused by: ${root}`, origin ? '' : context?.summary.trim()];
  return new FiresteelError(errorClass, hide(lines.filter(Boolean).join('\n')), origin);
}

function transportProblem(
  { code, details }: ServiceError,
  { target, tls, token }: Address,
): [errorClass: string, reason: string] {
  const said = details.replace(/\s*Resolution note:\s*$/, '').replace(/[.\s]+$/, '');
  switch (code) {
    case status.UNAVAILABLE: {
      const advice = tls
        ? 'that it speaks TLS, and that Node or firesteel.remote.caFile trusts its certificate'
        : 'and whether it needs ;use_ssl=true';
      return [
        'CONNECT.UNAVAILABLE',
        `There is no connection to ${target}: ${said}. Check that the server runs, ${advice}.`,
      ];
    }
    case status.UNAUTHENTICATED:
    case status.PERMISSION_DENIED: {
      const advice = token === undefined ? 'Add /;token=... to the connection string' : 'Check the token';
      return ['CONNECT.UNAUTHENTICATED', `${target} refused the request: ${said}. ${advice}.`];
    }
    case status.RESOURCE_EXHAUSTED:
      return [
        UNCLASSIFIED,
        `A limit was reached with ${target}: ${said}. A message holds at most ${MAX_MESSAGE_BYTES} bytes.`,
      ];
    default: {
      const [, errorClass, reason] = /^\[([A-Z_.]+)\] (.*)/s.exec(details) ?? [];
      return errorClass ? [errorClass, reason] : [UNCLASSIFIED, `${target} answered ${status[code]}: ${said}.`];
    }
  }
}

/** From the outermost error to the innermost. */
function causesOf(details: Details | undefined): proto.FetchErrorDetailsResponse_Error[] {
  const chain = new Set<proto.FetchErrorDetailsResponse_Error>();
  const errorAt = (index: number | undefined): proto.FetchErrorDetailsResponse_Error | undefined =>
    index === undefined ? undefined : details?.errors[index];
  for (let error = errorAt(details?.rootErrorIdx); error && !chain.has(error); error = errorAt(error.causeIdx))
    chain.add(error);
  return [...chain];
}

function plainMessage(message: string): string {
  return message
    .trim()
    .replace(/^\[[\w.]+\] /, '')
    .replace(TRAILER, '');
}

/** Spark counts code points, and includes the last. */
function originOf(
  { startIndex, stopIndex, fragment }: proto.FetchErrorDetailsResponse_QueryContext,
  texts: readonly string[],
): Origin | undefined {
  for (const sql of texts) {
    const points = Array.from(sql);
    const [start, end] = [startIndex, stopIndex + 1].map((index) => points.slice(0, index).join('').length);
    // It cuts the fragment by UTF-16 units all the same.
    if (fragment !== '' && [sql.slice(start, end), sql.slice(startIndex, stopIndex + 1)].includes(fragment))
      return { sql, start, end };
  }
  return undefined;
}
