// What a failed gRPC call says of itself.
import type { DescMessage, MessageShape } from '@bufbuild/protobuf';
import { Metadata, type ServiceError } from '@grpc/grpc-js';
import { StatusSchema } from '../protocol/messages.js';
import { STATUS_DETAILS_KEY } from '../protocol/service.js';
import { decodeMessage } from '../protocol/wire.js';

export function isCallFailure(error: unknown): error is ServiceError {
  return error instanceof Error && 'metadata' in error && error.metadata instanceof Metadata;
}

/** Undefined also for details that cannot be read, which must not hide the failure itself. */
export function detailOf<Schema extends DescMessage>(
  { metadata }: ServiceError,
  schema: Schema,
): MessageShape<Schema> | undefined {
  const [bytes] = metadata.get(STATUS_DETAILS_KEY);
  if (!Buffer.isBuffer(bytes)) return undefined;
  try {
    const detail = decodeMessage(StatusSchema, bytes).details.find(({ typeUrl }) =>
      typeUrl.endsWith(`/${schema.typeName}`),
    );
    return detail && decodeMessage(schema, detail.value);
  } catch {
    return undefined;
  }
}
