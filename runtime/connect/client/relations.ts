// A DataFrame's plan as the protocol states it.
import { randomUUID } from 'node:crypto';
import { create } from '@bufbuild/protobuf';
import { fail, unsupported } from '../../../compiler/errors.js';
import { splitScript } from '../../../compiler/parser/index.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type {
  FileRelation,
  UnresolvedJoin,
  UnresolvedPlan,
  UnresolvedSetOperation,
} from '../../../compiler/plan/unresolved.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import { typeToJson } from '../../../compiler/types/json-type.js';
import { constant } from '../../api/column/nodes.js';
import type { Scope } from '../../api/session/scope.js';
import type { Literals } from '../../api/session/statement.js';
import { optionOf, withoutOption } from '../../catalog/catalog.js';
import * as proto from '../protocol/messages.js';
import { ExpressionWriter } from './expressions.js';
import { withPlainKeys } from './grouping.js';
import { HiddenKeys } from './hidden-keys.js';
import { relationOf, type RelationType } from './messages.js';
import type { Runner } from './runner.js';
import { type Step, stepOf } from './steps.js';
import { checkCallsIn, type Describer, inlineFunctions } from './user-functions.js';
import { quoteName } from '../../../compiler/analyzer/names.js';

/** What the nearest `scoped` node above a plan says. */
export interface Place {
  readonly scope: Scope;
  readonly parameters?: ReadonlyMap<string, UnresolvedExpression>;
}

const JOIN_TYPES = {
  inner: proto.Join_JoinType.INNER,
  cross: proto.Join_JoinType.CROSS,
  left: proto.Join_JoinType.LEFT_OUTER,
  right: proto.Join_JoinType.RIGHT_OUTER,
  full: proto.Join_JoinType.FULL_OUTER,
  semi: proto.Join_JoinType.LEFT_SEMI,
  anti: proto.Join_JoinType.LEFT_ANTI,
};

const SET_OPERATORS = {
  union: proto.SetOperation_SetOpType.UNION,
  intersect: proto.SetOperation_SetOpType.INTERSECT,
  except: proto.SetOperation_SetOpType.EXCEPT,
};

/** Serves one request. It may ask the server for types on the way, and send it rows. */
export class Translation {
  /** The SQL in the request. */
  readonly texts: string[] = [];
  private readonly hiddenKeys = new HiddenKeys();

  constructor(
    private readonly runner: Runner,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async relation(plan: UnresolvedPlan, place: Place): Promise<proto.Relation> {
    // The stack is empty again after this, however long the chain of calls is.
    await undefined;
    switch (plan.kind) {
      case 'scoped':
        return this.relation(plan.child, { scope: plan.scope as Scope, parameters: plan.parameters });
      case 'identified':
        return this.identified(await this.relation(plan.child, place), plan.planId, place);
      case 'deferred':
        if (!plan.prepared()) await plan.prepare();
        return this.relation(plan.prepared() ?? fail('INTERNAL_ERROR', `${plan.label} gave no plan.`), place);
      case 'sqlText':
        return this.query(plan.text, place);
      case 'relation': {
        const earlier = await this.runner.names.earlierMeaning(plan, place.scope);
        if (earlier) return this.relation(earlier, place);
        const table = { unparsedIdentifier: quoteName(plan.name), options: Object.fromEntries(plan.options ?? []) };
        return relationOf({ case: 'read', value: { readType: { case: 'namedTable', value: table } } });
      }
      case 'files':
        return relationOf(filesOf(plan, place.scope));
      case 'source':
        return relationOf(
          await this.runner.localData.relationOf(plan.table, { settings: place.scope.settings, signal: this.signal }),
        );
      case 'tableFunction':
        return relationOf(rangeOf(plan.call.args));
      case 'join':
        return this.join(plan, place);
      case 'setOperation':
        return this.setOperation(plan, place);
      case 'oneRow':
      case 'values':
        return unsupported(`the plan ${plan.kind} in a remote session`);
      default:
        return this.step(plan, place);
    }
  }

  private async step(given: Step, place: Place): Promise<proto.Relation> {
    const { scope } = place;
    const step = await inlineFunctions(given, scope, this.describer(given.child, place));
    const regrouped =
      step.kind === 'aggregate' && (await withPlainKeys(step, (plan) => this.runner.fields(plan, scope, this.signal)));
    if (regrouped) return this.relation(regrouped, place);
    const qualified = this.hiddenKeys.qualify(step, step.child, scope.settings);
    return stepOf(qualified, await this.relation(step.child, place), this.writer(place));
  }

  /** Text that the server reads as it is. Parameters stay values. */
  statement(query: string, place: Place): proto.Relation {
    this.noteText(query, place);
    const entries = [...(place.parameters ?? [])].map(
      ([name, value]) => [name, this.writer(place).one(value)] as const,
    );
    const arePositional = entries.every(([name], position) => name === String(position));
    const values = arePositional
      ? { posArguments: entries.map(([, value]) => value) }
      : { namedArguments: Object.fromEntries(entries) };
    return relationOf({ case: 'sql', value: { query, ...values } });
  }

  /** A name that has changed its meaning since the query was made gets the earlier one back, as a common table. */
  private async query(text: string, place: Place): Promise<proto.Relation> {
    const earlier = await this.runner.names.earlierMeaningsIn(
      text,
      place.scope,
      (place.parameters ?? new Map()) as Literals,
    );
    if (earlier.size === 0) return this.statement(text, place);
    const references: proto.Relation[] = [];
    const tables: string[] = [];
    for (const [name, plan] of earlier) {
      const alias = `earlier_${randomUUID().replaceAll('-', '')}`;
      references.push(relationOf({ case: 'subqueryAlias', value: { input: await this.relation(plan, place), alias } }));
      tables.push(`${quoteName(name)} AS (SELECT * FROM ${alias})`);
    }
    const root = this.statement(`WITH ${tables.join(', ')} (\n${splitScript(text).join(';')}\n)`, place);
    return relationOf({ case: 'withRelations', value: { root, references } });
  }

  /** A relation has room for one id, so a second goes on a step that changes nothing. */
  private identified(input: proto.Relation, planId: number, place: Place): proto.Relation {
    const condition = this.writer(place).one(constant(true));
    const relation = input.common ? relationOf({ case: 'filter', value: { input, condition } }) : input;
    return { ...relation, common: create(proto.RelationCommonSchema, { planId: BigInt(planId) }) };
  }

  private async join(plan: UnresolvedJoin, place: Place): Promise<proto.Relation> {
    const pairs: UnresolvedPlan = { kind: 'join', type: 'cross', left: plan.left, right: plan.right };
    const inlined = await inlineFunctions(plan, place.scope, this.describer(pairs, place));
    const { condition, type, using = [] } = this.hiddenKeys.qualify(inlined, pairs, place.scope.settings);
    const left = await this.relation(this.hiddenKeys.aliased(plan.left), place);
    const right = await this.relation(this.hiddenKeys.aliased(plan.right), place);
    const joinCondition = condition && this.writer(place).one(condition);
    return relationOf({
      case: 'join',
      value: { left, right, joinCondition, joinType: JOIN_TYPES[type], usingColumns: [...using] },
    });
  }

  private async setOperation(plan: UnresolvedSetOperation, place: Place): Promise<proto.Relation> {
    const { operator, all: isAll, byName, allowMissingColumns } = plan;
    const inputs: proto.Relation[] = [];
    for (const child of plan.children) inputs.push(await this.relation(child, place));
    return inputs.reduce((leftInput, rightInput) =>
      relationOf({
        case: 'setOp',
        value: { leftInput, rightInput, setOpType: SET_OPERATORS[operator], isAll, byName, allowMissingColumns },
      }),
    );
  }

  private describer(child: UnresolvedPlan, { scope }: Place): Describer {
    // Each on its own, since an aggregate cannot stand beside a column.
    const describe = (item: UnresolvedExpression): Promise<readonly StructField[]> =>
      this.runner.fields({ kind: 'project', child, items: [item] }, scope, this.signal);
    return async (items) => (await Promise.all(items.map(describe))).flat();
  }

  private writer(place: Place): ExpressionWriter {
    return new ExpressionWriter((text) => this.noteText(text, place));
  }

  private noteText(text: string, { scope }: Place): void {
    checkCallsIn(text, scope);
    this.texts.push(text);
  }
}

function filesOf({ format, paths, options, schema }: FileRelation, { names }: Scope): RelationType {
  if (names.value.dataSources?.has(format.toLowerCase())) {
    fail(
      'UNSUPPORTED_FEATURE',
      `The data source ${format} is JavaScript, which a server cannot run. Pass its rows to createDataFrame.`,
    );
  }
  // The reader has added the option `path` to the paths, and keeps a database's predicates as an option.
  const predicates = format.toLowerCase() === 'jdbc' ? optionOf(options, 'predicates') : undefined;
  const detects = format.toLowerCase() === 'csv' && optionOf(options, 'detectSchema')?.toLowerCase() === 'true';
  const guesses = detects ? ['header', 'inferSchema'].filter((key) => optionOf(options, key) === undefined) : [];
  const others = new Map([...withoutOption(options, 'path'), ...guesses.map((key) => [key, 'true'] as const)]);
  const source = {
    format,
    paths: [...paths],
    options: Object.fromEntries(predicates === undefined ? others : withoutOption(others, 'predicates')),
    predicates: JSON.parse(predicates ?? '[]') as string[],
    schema: schema && JSON.stringify(typeToJson(schema)),
  };
  return { case: 'read', value: { readType: { case: 'dataSource', value: source } } };
}

/** `spark.range` is the one table function that a DataFrame's plan holds. */
function rangeOf(args: readonly UnresolvedExpression[]): RelationType {
  const [start, end, step, partitions] = args.map((arg) =>
    arg.kind === 'literal' ? BigInt(String(arg.value)) : unsupported('this range in a remote session'),
  );
  return {
    case: 'range',
    value: { start, end, step, numPartitions: partitions === undefined ? undefined : Number(partitions) },
  };
}
