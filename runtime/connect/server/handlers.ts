// Each method of the service: which session it belongs to, and who answers it.
import { create } from '@bufbuild/protobuf';
import type { UntypedHandleCall } from '@grpc/grpc-js';
import * as proto from '../protocol/messages.js';
import type { MethodName } from '../protocol/service.js';
import { required } from '../protocol/wire.js';
import { ArtifactReceiver } from './artifacts.js';
import { type CallState, clientStream, serverStream, unary } from './calls.js';
import { analyzePlan } from './operations/analyze.js';
import { configure } from './operations/config.js';
import { executePlan } from './operations/execute.js';
import type { SessionRegistry, SessionRequest } from './registry.js';
import type { ConnectSession } from './session.js';

export function handlers(registry: SessionRegistry): Record<MethodName, UntypedHandleCall> {
  /** A session begins with the first request that names it. */
  const enter = (request: SessionRequest, state: CallState): ConnectSession => {
    const session = registry.findOrOpen(request);
    state.errors = session.errors;
    return session;
  };
  return {
    executePlan: serverStream('executePlan', (request, state) => {
      const session = enter(request, state);
      const execution = session.executions.start(request, (signal) => executePlan(request, session, signal));
      return execution.read(undefined, state.signal);
    }),
    reattachExecute: serverStream('reattachExecute', (request, state) => {
      const { executions, errors } = registry.find(request);
      state.errors = errors;
      return executions.reattachable(request.operationId).read(request.lastResponseId, state.signal);
    }),
    releaseExecute: unary('releaseExecute', (request) => {
      const { executions, ids } = registry.find(request);
      executions.release(request);
      return create(proto.ReleaseExecuteResponseSchema, { ...ids, operationId: request.operationId });
    }),
    interrupt: unary('interrupt', (request, state) => {
      const { executions, ids } = enter(request, state);
      return create(proto.InterruptResponseSchema, { ...ids, interruptedIds: executions.interrupt(request) });
    }),
    analyzePlan: unary('analyzePlan', async (request, state) => {
      const session = enter(request, state);
      const result = await analyzePlan(request.analyze, session, state.signal);
      return create(proto.AnalyzePlanResponseSchema, { ...session.ids, result });
    }),
    config: unary('config', (request, state) => {
      const { spark, ids } = enter(request, state);
      return create(proto.ConfigResponseSchema, { ...ids, ...configure(request.operation, spark.conf) });
    }),
    addArtifacts: clientStream('addArtifacts', async (requests, state) => {
      let upload: { session: ConnectSession; receiver: ArtifactReceiver } | undefined;
      for await (const request of requests) {
        const session = enter(upload ? { ...request, ...upload.session.key } : request, state);
        upload ??= { session, receiver: new ArtifactReceiver(session.artifacts) };
        upload.receiver.take(request.payload);
      }
      const { session, receiver } = required(upload, 'an artifact');
      return create(proto.AddArtifactsResponseSchema, { ...session.ids, artifacts: receiver.finish() });
    }),
    artifactStatus: unary('artifactStatus', (request, state) => {
      const { artifacts, ids } = enter(request, state);
      const statuses = Object.fromEntries(request.names.map((name) => [name, { exists: artifacts.has(name) }]));
      return create(proto.ArtifactStatusesResponseSchema, { ...ids, statuses });
    }),
    fetchErrorDetails: unary('fetchErrorDetails', (request) => {
      const { errors, ids } = registry.find(request);
      return create(proto.FetchErrorDetailsResponseSchema, { ...ids, ...errors.take(request.errorId) });
    }),
    releaseSession: unary('releaseSession', async (request) => {
      const ids = await registry.release(request, request.allowReconnect);
      return create(proto.ReleaseSessionResponseSchema, ids);
    }),
    cloneSession: unary('cloneSession', async (request) => {
      const original = registry.find(request);
      const { ids } = await registry.clone(original, request.newSessionId);
      const newIds = { newSessionId: ids.sessionId, newServerSideSessionId: ids.serverSideSessionId };
      return create(proto.CloneSessionResponseSchema, { ...original.ids, ...newIds });
    }),
  };
}
