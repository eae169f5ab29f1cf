// Gives each item of a select list its expression, its name and its column.
import { fail } from '../../errors.js';
import { type Attribute, type Expression, newAttribute, withAttributeMetadata } from '../../plan/expression.js';
import { someExpression } from '../../plan/expression-tree.js';
import type { UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { booleanSetting, foldCase } from '../../settings.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';
import { readsAny } from '../expressions/deep-walk.js';
import { extractFields } from '../expressions/extraction.js';
import { resolveName } from '../expressions/references.js';
import { resolve } from '../expressions/resolve.js';
import type { Finder, Site } from '../expressions/site.js';
import { expandStar, isStar } from '../expressions/stars.js';
import { quoteName } from '../names.js';
import type { ScopeColumn } from '../scope.js';
import { generatedColumns, isGeneratorCall, resolveGenerator } from './generators.js';

/** An item as written, or a column of the input to pass on. */
export type SelectEntry = UnresolvedExpression | ScopeColumn;

export interface SelectItem {
  /** It can read the columns of earlier items. */
  readonly expression: Expression;
  /** One, except for a generator. */
  readonly columns: readonly ScopeColumn[];
  /** Present when the expression is a generator's call. */
  readonly generator?: { readonly outer: boolean };
}

export function passesOn({ expression, columns }: SelectItem): boolean {
  return expression.kind === 'column' && expression.id === columns[0].attribute.id;
}

export function columnItem(column: ScopeColumn): SelectItem {
  return {
    expression: column.attribute,
    columns: [column.qualifiedOnly ? { ...column, qualifiedOnly: false } : column],
  };
}

export function computedItem(
  name: string,
  expression: Expression,
  metadata = expression.kind === 'column' ? expression.metadata : undefined,
): SelectItem {
  const attribute = withAttributeMetadata(newAttribute(name, expression.type, expression.nullable), metadata);
  return { expression, columns: [{ attribute, qualifier: [] }] };
}

export function resolveSelectList(entries: readonly SelectEntry[], inputSite: Site): SelectItem[] {
  const { settings } = inputSite.environment.context;
  const aliases = new LateralAliases(inputSite.environment);
  const allowsAliases = booleanSetting(settings, 'spark.sql.lateralColumnAlias.enableImplicitResolution', true);
  const site = allowsAliases ? { ...inputSite, findAlias: aliases.find } : inputSite;
  return entries.flatMap((entry) => {
    const items = 'attribute' in entry ? [columnItem(entry)] : resolveItems(entry, site);
    for (const item of items) if (!passesOn(item)) aliases.add(item);
    return items;
  });
}

export function resolveItems(node: UnresolvedExpression, site: Site): SelectItem[] {
  if (!isStar(node)) return [resolveItem(node, site)];
  return expandStar(node, site).map(({ name, expression, column }) =>
    column ? columnItem(column) : computedItem(name, expression),
  );
}

function resolveItem(node: UnresolvedExpression, site: Site): SelectItem {
  const names = node.kind === 'alias' ? node.names : [];
  const child = withoutAliases(node);
  if (isGeneratorCall(child, site.environment.context)) {
    const generator = resolveGenerator(child, site);
    const columns = generatedColumns(generator, names, node.origin).map((attribute) => ({ attribute, qualifier: [] }));
    return { expression: generator.call, columns, generator };
  }
  if (node.kind === 'name') {
    const { expression, match } = resolveName(node, site);
    if (match?.fields.length === 0) return { ...columnItem(match.column), expression };
    const isFunction = node.parts.length === 1 && expression.kind !== 'column';
    return computedItem(isFunction ? displayOf(expression) : node.parts[node.parts.length - 1], expression);
  }
  const expression = resolve(child, site);
  if (names.length > 1) {
    const reason = `Only a generator can take several names, and ${displayOf(expression)} is not one.`;
    fail('MULTI_ALIAS_WITHOUT_GENERATOR', reason, node.origin);
  }
  const metadata = node.kind === 'alias' ? node.metadata : undefined;
  const item = computedItem(names[0] ?? automaticName(child, expression), expression, metadata);
  const { charLengths } = site.environment;
  const length = expression.kind === 'column' ? charLengths.get(expression.id) : undefined;
  if (length !== undefined) charLengths.set(item.columns[0].attribute.id, length);
  return item;
}

export function withoutAliases(node: UnresolvedExpression): UnresolvedExpression {
  return node.kind === 'alias' ? withoutAliases(node.child) : node;
}

/** A cast of a bare column keeps the column's name. */
function automaticName(node: UnresolvedExpression, expression: Expression): string {
  if (node.kind === 'cast' && node.child.kind === 'alias') return node.child.names[0];
  const castsName = node.kind === 'cast' && node.child.kind === 'name' && expression.kind === 'cast';
  return castsName && expression.child.kind === 'column' ? expression.child.name : displayOf(expression);
}

/** The names that earlier items of a select list give to later ones. */
class LateralAliases {
  private readonly byName = new Map<string, Attribute[]>();
  private readonly used = new Set<number>();

  constructor(private readonly environment: Environment) {}

  add({ expression, columns, generator }: SelectItem): void {
    if (this.used.size > 0) this.refuseInAggregates(expression);
    for (const column of columns) {
      const { name } = column.attribute;
      const key = this.keyOf(name);
      const attribute = { ...column.attribute, display: generator ? name : `lateralAliasReference(${name})` };
      if (!this.byName.get(key)?.push(attribute)) this.byName.set(key, [attribute]);
    }
  }

  readonly find: Finder = ({ parts: [name, ...fields], planId, origin }) => {
    const found = planId === undefined ? this.byName.get(this.keyOf(name)) : undefined;
    if (!found) return undefined;
    if (found.length > 1) {
      const reason = `${found.length} earlier items of the select list are named ${quoteName(name)}. Rename one.`;
      fail('AMBIGUOUS_LATERAL_COLUMN_ALIAS', reason, origin);
    }
    this.used.add(found[0].id);
    // Grouping sets may yet make the item nullable.
    const column = { ...found[0], name, nullable: true, origin };
    return { expression: extractFields(column, fields, this.environment.context, origin) };
  };

  private keyOf(name: string): string {
    return foldCase(name, this.environment.context.settings);
  }

  private refuseInAggregates(expression: Expression): void {
    const readsAlias = (node: Expression): boolean => node.kind === 'aggregate' && readsAny(node, this.used);
    if (!someExpression(expression, readsAlias)) return;
    const reason = "An aggregate function cannot read another select item by its alias. Repeat the item's expression.";
    fail('UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC', reason, expression.origin);
  }
}
