// Tables and views. Each reference gets column ids of its own.
import { fail } from '../../errors.js';
import { type Attribute, newAttribute, withAttributeMetadata } from '../../plan/expression.js';
import { type Definition, type LogicalPlan, passThrough } from '../../plan/logical.js';
import { columnsOf } from '../../plan/logical-tree.js';
import type { TableMetadata } from '../../plan/table.js';
import type { NamedRelation } from '../../plan/unresolved.js';
import { foldCase, numberSetting } from '../../settings.js';
import { suggestion } from '../../suggest.js';
import { canUpCast } from '../../types/cast-rules.js';
import { sameType, type StructField, type StructType, typeSql } from '../../types/data-type.js';
import { metadataOf } from '../../types/json-type.js';
import { bindCast, withoutLengthLimits } from '../bind-cast.js';
import type { Relation, ViewRelation } from '../context.js';
import type { Environment } from '../environment.js';
import { holdsChar, padChar, padNestedChars, padsOnReading } from '../expressions/char-padding.js';
import { quoteName, sameName } from '../names.js';
import { attributesOf, columnsNamed, freshCopy, type Scope, scopeOf, withQualifier } from '../scope.js';
import { NotFetched } from '../unfetched.js';
import { resolvePlan } from './resolve.js';

export function resolveNamedRelation(node: NamedRelation, environment: Environment): Scope {
  const { context } = environment;
  const { name, origin } = node;
  const commonNames: string[] = [];
  for (let table = environment.commonTables; table; table = table.previous) {
    if (name.length === 1 && sameName(table.name, name[0], context.settings)) {
      return withQualifier(table.read(environment, origin), name);
    }
    commonNames.push(table.name);
  }
  const relation = context.findRelation(node);
  if (relation) return readRelation(relation, environment);
  if (name.length > 2 + Number(name[0].toLowerCase() === 'spark_catalog')) {
    const reason = `${quoteName(name)} has too many parts: only spark_catalog and a database come before a table's name.`;
    fail('REQUIRES_SINGLE_PART_NAMESPACE', reason, origin);
  }
  const nearest = suggestion(name.join('.'), [...commonNames, ...context.relationNames()]);
  return fail('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view named ${quoteName(name)}.${nearest}`, origin);
}

export function readRelation(relation: Relation, environment: Environment): Scope {
  if (relation.kind === 'unfetched') throw new NotFetched(relation);
  if (relation.kind === 'view') return withQualifier(expandView(relation, environment), relation.name);
  return scopeOf(scanTable(relation.table, environment), relation.name);
}

function scanTable(table: TableMetadata, { context, charLengths }: Environment): LogicalPlan {
  const { fields } = table.schema;
  const output = fields.map((field) =>
    withAttributeMetadata(newAttribute(field.name, withoutLengthLimits(field.type), field.nullable), metadataOf(field)),
  );
  const scan: LogicalPlan = { kind: 'scan', table, output, ordinals: fields.map((_, ordinal) => ordinal) };
  if (!fields.some(({ type }) => holdsChar(type))) return scan;
  const pads = padsOnReading(context);
  const items = output.map((stored, ordinal): Definition => {
    const field = fields[ordinal];
    if (!holdsChar(field.type)) return passThrough(stored);
    const column = freshCopy(stored);
    const length = charLength(field);
    if (length === undefined)
      return { column, expression: pads ? padNestedChars(stored, field.type, context) : stored };
    charLengths.set(column.id, length);
    return { column, expression: pads ? padChar(stored, length, context) : stored };
  });
  return { kind: 'project', child: scan, items };
}

function charLength({ type }: StructField): number | undefined {
  return type.kind === 'string' && type.limit?.kind === 'char' ? type.limit.length : undefined;
}

function expandView(view: ViewRelation, reader: Environment): Scope {
  const views = [...reader.views, quoteName(view.name)];
  const deepest = numberSetting(reader.context.settings, 'spark.sql.view.maxNestedViewDepth', 100);
  if (view.schema && views.length > deepest) {
    const advice = 'Look for a view that reads itself, or raise spark.sql.view.maxNestedViewDepth.';
    fail('VIEW_EXCEED_MAX_NESTED_DEPTH', `The view ${views[0]} nests more than ${deepest} views. ${advice}`);
  }
  const { charLengths, parameterTypes, size } = reader;
  const environment: Environment = { context: view.context, views, charLengths, parameterTypes, size };
  const query = resolvePlan(view.plan, environment);
  return view.schema && view.schemaMode !== 'evolution'
    ? conformToSchema(query, view, view.schema, environment)
    : query;
}

/** The tables under a view may have changed since it was made. It keeps its own names and types. */
function conformToSchema(query: Scope, view: ViewRelation, schema: StructType, environment: Environment): Scope {
  const { context, charLengths } = environment;
  const sources = sourceColumns(query, view, schema);
  const items = schema.fields.map((field, position): Definition => {
    const source = sources[position];
    const type = view.schemaMode === 'type evolution' ? source.type : withoutLengthLimits(field.type);
    if (view.schemaMode === 'binding' && !sameType(source.type, type) && !canUpCast(source.type, type)) {
      const change = `was of type ${typeSql(type)}, and is now of type ${typeSql(source.type)}`;
      fail('CANNOT_UP_CAST_DATATYPE', `Column ${quoteName(field.name)} of view ${quoteName(view.name)} ${change}.`);
    }
    const strictly = { settings: { ...context.settings, ansi: true } };
    const expression = sameType(source.type, type) ? source : bindCast(source, type, 'explicit', strictly);
    const column = withAttributeMetadata(
      newAttribute(field.name, expression.type, expression.nullable),
      metadataOf(field),
    );
    // A column that the view gives a comment of its own is no longer a CHAR, as in Spark.
    const length = field.comment === undefined ? charLengths.get(source.id) : charLength(field);
    if (length !== undefined) charLengths.set(column.id, length);
    return { column, expression };
  });
  const columns = columnsOf(items).map((attribute) => ({ attribute, qualifier: [] }));
  return { plan: { kind: 'project', child: query.plan, items }, columns, hidden: [] };
}

function sourceColumns(query: Scope, view: ViewRelation, schema: StructType): Attribute[] {
  const { queryColumnNames: names, context } = view;
  const refuse = (change: string): never =>
    fail('INCOMPATIBLE_VIEW_SCHEMA_CHANGE', `The query of view ${quoteName(view.name)} ${change}. Create it again.`);
  if (!names) {
    if (query.columns.length < schema.fields.length) refuse('now has fewer columns');
    return attributesOf(query.columns);
  }
  const keyOf = (name: string): string => foldCase(name, context.settings);
  const positions = new Map<string, number[]>();
  names.forEach((name, position) => positions.set(keyOf(name), [...(positions.get(keyOf(name)) ?? []), position]));
  return names.map((name, position) => {
    const namesakes = positions.get(keyOf(name)) ?? [];
    const found = columnsNamed(query.columns, name, context.settings);
    if (found.length !== namesakes.length) {
      refuse(`had ${namesakes.length} columns named ${quoteName(name)}, and now has ${found.length}`);
    }
    return found[namesakes.indexOf(position)].attribute;
  });
}
