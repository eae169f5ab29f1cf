// The gRPC service, in the form that @grpc/grpc-js takes for a server and for a client.
import type { DescMessage, MessageShape } from '@bufbuild/protobuf';
import type { MethodDefinition } from '@grpc/grpc-js';
import { SparkConnectService } from './messages.js';
import { decodeMessage, encodeMessage } from './wire.js';

type Methods = typeof SparkConnectService.method;
export type MethodName = keyof Methods;
export type RequestOf<Name extends MethodName> = MessageShape<Methods[Name]['input']>;
export type ResponseOf<Name extends MethodName> = MessageShape<Methods[Name]['output']>;

export const DEFAULT_PORT = 15002;
/** Spark's limit for one message, in either direction. */
export const MAX_MESSAGE_BYTES = 128 * 1024 * 1024;
/** The trailer that holds a failure's `google.rpc.Status`, with an `ErrorInfo` among its details. */
export const STATUS_DETAILS_KEY = 'grpc-status-details-bin';

export const SERVICE = Object.fromEntries(
  SparkConnectService.methods.map(({ localName, name, methodKind, input, output }) => [
    localName,
    {
      path: `/${SparkConnectService.typeName}/${name}`,
      requestStream: methodKind === 'client_streaming',
      responseStream: methodKind === 'server_streaming',
      requestSerialize: (message: MessageShape<DescMessage>) => encodeMessage(input, message),
      requestDeserialize: (bytes: Buffer) => decodeMessage(input, bytes),
      responseSerialize: (message: MessageShape<DescMessage>) => encodeMessage(output, message),
      responseDeserialize: (bytes: Buffer) => decodeMessage(output, bytes),
    },
  ]),
) as unknown as { readonly [Name in MethodName]: MethodDefinition<RequestOf<Name>, ResponseOf<Name>> };
