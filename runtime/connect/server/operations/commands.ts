import { unsupported } from '../../../../compiler/errors.js';
import { create } from '@bufbuild/protobuf';
import { abortable } from '../../../api/session/actions.js';
import { createViewOf } from '../../../api/session/views.js';
import { encodeBatches } from '../../protocol/arrow.js';
import * as proto from '../../protocol/messages.js';
import { levelFromProto } from '../../protocol/storage-levels.js';
import { malformed } from '../../protocol/wire.js';
import type { ResponseBody } from '../execution.js';
import { refuseCode, refuseMachineLearning, refuseStreaming } from '../plans/refusals.js';
import type { Translation } from '../plans/translation.js';
import { write, writeToTable } from './writes.js';

type Answer = ResponseBody['responseType'];

/** A command whose input has been translated. */
interface PreparedCommand {
  /** Whether it runs its input, so that `observe` has something to tell. */
  readonly readsRows?: boolean;
  run(): Promise<Answer | void> | Answer | void;
}

export function prepareCommand({ commandType: asked }: proto.Command, translation: Translation): PreparedCommand {
  const { session, signal } = translation;
  switch (asked.case) {
    case 'sqlCommand':
      return { run: () => runSql(asked.value, translation) };
    case 'createDataframeView': {
      const { input, name, isGlobal: global, replace } = asked.value;
      return { run: () => createViewOf(translation.frame(input).query, name, { global, replace }) };
    }
    case 'writeOperation': {
      const frame = translation.frame(asked.value.input);
      return { readsRows: true, run: () => write(frame, asked.value, signal) };
    }
    case 'writeOperationV2': {
      const frame = translation.frame(asked.value.input);
      return { readsRows: true, run: () => writeToTable(frame, asked.value, translation) };
    }
    case 'checkpointCommand': {
      const { query } = translation.frame(asked.value.relation);
      const diskOnly = !asked.value.local || levelFromProto(asked.value.storageLevel)?.startsWith('DISK_ONLY') === true;
      const run = async (): Promise<Answer> => {
        const relationId = await session.checkpoints.add(query, diskOnly, signal);
        return { case: 'checkpointCommandResult', value: { relation: { relationId } } };
      };
      return { readsRows: true, run };
    }
    case 'removeCachedRemoteRelationCommand':
      return { run: () => session.checkpoints.remove(asked.value.relation?.relationId ?? '') };
    case 'getResourcesCommand':
      return { run: () => ({ case: 'getResourcesCommandResult', value: {} }) };
    case 'streamingQueryManagerCommand':
      // Test suites stop all active streams when they tidy up, whether or not they use any.
      if (asked.value.command.case !== 'active') refuseStreaming();
      return {
        run: () => ({
          case: 'streamingQueryManagerCommandResult',
          value: { resultType: { case: 'active', value: {} } },
        }),
      };
    case 'writeStreamOperationStart':
    case 'streamingQueryCommand':
    case 'streamingQueryListenerBusCommand':
      return refuseStreaming();
    case 'registerFunction':
    case 'registerTableFunction':
      return refuseCode(`the function ${asked.value.functionName}`);
    case 'registerDataSource':
      return refuseCode(`the data source ${asked.value.name}`);
    case 'mlCommand':
      return refuseMachineLearning();
    case 'mergeIntoTableCommand':
      return unsupported('mergeInto, which needs a table format that can change rows');
    case 'createResourceProfileCommand':
      return unsupported('resource profiles: it runs on one machine');
    case 'pipelineCommand':
      return unsupported('declarative pipelines');
    case 'executeExternalCommand':
    case 'extension':
      return unsupported('the commands of plugins');
    case undefined:
      return malformed('A command is empty, or of a kind that Spark 4.1 does not have.');
  }
}

/** A command runs now, and its rows go back as local data. A query is checked, and goes back as it came. */
async function runSql(command: proto.SqlCommand, translation: Translation): Promise<Answer> {
  const { sql: text, args, posArgs, namedArguments, posArguments } = command;
  const value = { query: text, args, posArgs, namedArguments, posArguments };
  const relation = command.input ?? create(proto.RelationSchema, { relType: { case: 'sql', value } });
  const { query } = translation.frame(relation);
  if (!query.command) {
    await abortable(query.analyze(), translation.signal);
    return { case: 'sqlCommandResult', value: { relation } };
  }
  const result = await query.command;
  const data = encodeBatches(result.fields, result.batches(), query.state.settings.timeZone);
  return { case: 'sqlCommandResult', value: { relation: { relType: { case: 'localRelation', value: { data } } } } };
}
