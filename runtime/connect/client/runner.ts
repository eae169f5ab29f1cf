import { fail } from '../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { Result } from '../../api/session/analysis.js';
import type { Query } from '../../api/session/query.js';
import type { Scope } from '../../api/session/scope.js';
import type { SessionState } from '../../api/session/state.js';
import * as proto from '../protocol/messages.js';
import { RemoteCache } from './cache.js';
import { RemoteCatalog } from './catalog.js';
import { RemoteCommands } from './commands.js';
import { LocalData } from './local-data.js';
import { ServerNames } from './names.js';
import { Translation } from './relations.js';
import { fieldsOf, invalidResponse, planOf, startQuery } from './results.js';
import type { Server } from './server.js';
import { type Occasion, ServerSession } from './session.js';

const Mode = proto.AnalyzePlanRequest_Explain_ExplainMode;
const EXPLAIN_MODES = new Map([
  ['simple', Mode.SIMPLE],
  ['extended', Mode.EXTENDED],
  ['formatted', Mode.FORMATTED],
  ['cost', Mode.COST],
  ['codegen', Mode.CODEGEN],
]);

/** Does one session's work on the server, when its turn has come. */
export class Runner {
  readonly session: ServerSession;
  readonly localData: LocalData;
  readonly names = new ServerNames(this);
  readonly commands = new RemoteCommands(this);
  readonly cache = new RemoteCache(this);

  constructor(
    readonly state: SessionState,
    server: Server,
    initialValues: ReadonlyMap<string, string>,
  ) {
    this.session = new ServerSession(server, state, initialValues);
    this.localData = new LocalData(this.session);
  }

  catalog(scope: Scope): RemoteCatalog {
    return new RemoteCatalog(this, scope);
  }

  /** It refuses what cannot run on a server. */
  async translate(
    plan: UnresolvedPlan,
    scope: Scope,
    signal?: AbortSignal,
  ): Promise<{ relation: proto.Relation; occasion: Occasion }> {
    const translation = new Translation(this, signal);
    const relation = await translation.relation(plan, { scope });
    return { relation, occasion: { settings: scope.settings, signal, texts: translation.texts } };
  }

  async start(plan: UnresolvedPlan, scope: Scope, signal?: AbortSignal): Promise<Result> {
    const { relation, occasion } = await this.translate(plan, scope, signal);
    return startQuery(this.session, relation, occasion);
  }

  async fields(plan: UnresolvedPlan, scope: Scope, signal?: AbortSignal): Promise<readonly StructField[]> {
    const { relation, occasion } = await this.translate(plan, scope, signal);
    const answer = await this.session.analyze({ case: 'schema', value: { plan: planOf(relation) } }, occasion);
    return fieldsOf(answer.case === 'schema' ? answer.value.schema : undefined);
  }

  async resolve(plan: UnresolvedPlan, scope: Scope): Promise<Result> {
    const start = (signal: AbortSignal | undefined): Promise<Result> => this.start(plan, scope, signal);
    return {
      fields: await this.fields(plan, scope),
      async *batches(options) {
        yield* (await start(options?.signal)).batches();
      },
    };
  }

  async explain({ plan, scope }: Query, mode: string, signal: AbortSignal | undefined): Promise<string> {
    const explainMode =
      EXPLAIN_MODES.get(mode.toLowerCase()) ??
      fail(
        mode.toLowerCase() === 'analyze' ? 'UNSUPPORTED_FEATURE' : 'INVALID_PARAMETER_VALUE',
        `In a remote session the mode is one of ${[...EXPLAIN_MODES.keys()].join(', ')}, but got ${mode}.`,
      );
    const { relation, occasion } = await this.translate(plan, scope, signal);
    const answer = await this.session.analyze(
      { case: 'explain', value: { plan: planOf(relation), explainMode } },
      occasion,
    );
    return answer.case === 'explain' ? `${answer.value.explainString.trimEnd()}\n` : invalidResponse('it has no plan');
  }
}
