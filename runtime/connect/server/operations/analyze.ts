// AnalyzePlan: what a client asks about a DataFrame without running it.
import { pathToFileURL } from 'node:url';
import type { MessageInitShape } from '@bufbuild/protobuf';
import type { LogicalPlan } from '../../../../compiler/plan/logical.js';
import { planChildren } from '../../../../compiler/plan/logical-tree.js';
import { SPARK_VERSION } from '../../../../compiler/settings.js';
import { structType } from '../../../../compiler/types/data-type.js';
import type { DataFrame } from '../../../api/dataframe.js';
import { StructType } from '../../../api/schema.js';
import type { ExplainMode } from '../../../api/session/explain.js';
import { isUrl } from '../../../sources/confinement.js';
import type { FileSource } from '../../../sources/files/file-source.js';
import { typeToProto } from '../../protocol/data-types.js';
import * as proto from '../../protocol/messages.js';
import { levelFromProto, levelToProto } from '../../protocol/storage-levels.js';
import { malformed } from '../../protocol/wire.js';
import { parseStruct, parseType } from '../plans/schemas.js';
import { Translation } from '../plans/translation.js';
import type { ConnectSession } from '../session.js';
import { operationOf } from './plan.js';
import { semanticDigest } from './semantics.js';

type Answer = MessageInitShape<typeof proto.AnalyzePlanResponseSchema>['result'];

const Modes = proto.AnalyzePlanRequest_Explain_ExplainMode;
const EXPLAIN_MODES = new Map<number, ExplainMode>([
  [Modes.EXTENDED, 'extended'],
  [Modes.CODEGEN, 'codegen'],
  [Modes.COST, 'cost'],
  [Modes.FORMATTED, 'formatted'],
]);

export async function analyzePlan(
  asked: proto.AnalyzePlanRequest['analyze'],
  session: ConnectSession,
  signal: AbortSignal,
): Promise<Answer> {
  const { settings } = session.spark.state;
  const translation = new Translation(session, signal);
  const relationOf = async (plan: proto.Plan | undefined): Promise<proto.Relation> => {
    const operation = await operationOf(plan, session.limits);
    return operation.case === 'root' ? operation.value : malformed('Only a relation can be analyzed, not a command.');
  };
  const frameOf = async (plan: proto.Plan | undefined): Promise<DataFrame> => translation.frame(await relationOf(plan));
  const digestOf = async (plan: proto.Plan | undefined): Promise<string> =>
    semanticDigest(await (await frameOf(plan)).query.analyze());
  switch (asked.case) {
    case 'schema': {
      const fields = await (await frameOf(asked.value.plan)).query.fields();
      return { case: asked.case, value: { schema: typeToProto(structType(fields)) } };
    }
    case 'treeString': {
      const schema = await (await frameOf(asked.value.plan)).schema();
      return { case: asked.case, value: { treeString: schema.treeString(asked.value.level) } };
    }
    case 'explain': {
      const frame = await frameOf(asked.value.plan);
      const explainString = await frame.explainString(EXPLAIN_MODES.get(asked.value.explainMode), signal);
      return { case: asked.case, value: { explainString } };
    }
    case 'isLocal': {
      const { analyzed } = await (await frameOf(asked.value.plan)).query.analyze();
      const isLocal = analyzed.kind === 'local' || (analyzed.kind === 'scan' && analyzed.table.format === 'memory');
      return { case: asked.case, value: { isLocal } };
    }
    case 'isStreaming':
      // A streaming source is refused as it is translated.
      await frameOf(asked.value.plan);
      return { case: asked.case, value: { isStreaming: false } };
    case 'inputFiles': {
      const { analyzed } = await (await frameOf(asked.value.plan)).query.analyze();
      return { case: asked.case, value: { files: [...new Set(filesOf(analyzed))] } };
    }
    case 'sameSemantics': {
      const result = (await digestOf(asked.value.targetPlan)) === (await digestOf(asked.value.otherPlan));
      return { case: asked.case, value: { result } };
    }
    case 'semanticHash':
      return {
        case: asked.case,
        value: { result: Buffer.from(await digestOf(asked.value.plan), 'hex').readInt32BE() },
      };
    case 'persist': {
      const frame = translation.frame(asked.value.relation);
      await frame.query.fields();
      await frame.persist(levelFromProto(asked.value.storageLevel)).storageLevel();
      session.persisted.keep(frame, translation.translated);
      return { case: asked.case, value: {} };
    }
    case 'unpersist':
      await translation.frame(asked.value.relation).unpersist().storageLevel();
      return { case: asked.case, value: {} };
    case 'getStorageLevel': {
      const level = await translation.frame(asked.value.relation).storageLevel();
      return { case: asked.case, value: { storageLevel: levelToProto(level) } };
    }
    case 'sparkVersion':
      return { case: asked.case, value: { version: SPARK_VERSION } };
    case 'ddlParse':
      return { case: asked.case, value: { parsed: typeToProto(parseType(asked.value.ddlString, settings)) } };
    case 'jsonToDdl':
      return {
        case: asked.case,
        value: { ddlString: new StructType(parseStruct(asked.value.jsonString, settings).fields).toDDL() },
      };
    case undefined:
      return malformed('The message does not say what to analyze.');
  }
}

function filesOf(plan: LogicalPlan): string[] {
  if (plan.kind !== 'scan') return planChildren(plan).flatMap(filesOf);
  const { files = [] } = plan.table as Partial<FileSource>;
  return files.map(({ status: { path } }) => (isUrl(path) ? path : pathToFileURL(path).href));
}
