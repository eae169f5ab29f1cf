// For each rule: a query that it rewrites, what the plan then holds, and a like query that it must leave alone.

const ranked = (others) =>
  `SELECT * FROM (SELECT rank() OVER w AS r${others} FROM sales WINDOW w AS (ORDER BY amount)) WHERE r < 4`;
const ratios =
  'WITH t AS (SELECT shop, max(id div shop) AS most FROM sales GROUP BY shop) SELECT a.most, b.shop FROM t a, t b';
const totals = 'WITH t AS (SELECT shop, sum(amount) AS s FROM sales GROUP BY shop) SELECT * FROM t a, t b';
const counting = 'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t) SELECT * FROM t';
const perShop = (key) => `(SELECT shop, max(${key}) AS m FROM sales GROUP BY shop)`;
const byItem = (call) => `SELECT name, ${call} FROM sales JOIN items ON item = items.id GROUP BY name`;

export const OPTIONAL_RULES = {
  ConstantFolding: ['SELECT amount + (2 * 3) FROM sales', /\(amount \+ 6\)/, 'SELECT 1L DIV 0L, rand(1L) FROM sales'],
  NullPropagation: [
    'SELECT amount + NULL AS a FROM sales',
    /null AS a/,
    'SELECT coalesce(amount, item), amount IS NULL FROM sales',
  ],
  SimplifyCasts: [
    'SELECT CAST(CAST(amount AS BIGINT) AS DECIMAL(20)) FROM sales',
    /cast\(amount as decimal/,
    'SELECT CAST(CAST(amount AS TINYINT) AS BIGINT) FROM sales',
  ],
  SimplifyConditionals: [
    'SELECT IF(true, item, shop) AS a FROM sales',
    /^Relation sales\[item\]|^Project \[a\]/,
    'SELECT IF(amount > 1, item, shop) FROM sales',
  ],
  SimplifyExtractValueOps: [
    "SELECT named_struct('a', item, 'b', shop).b FROM sales",
    /sales\[shop\]/,
    'SELECT size.width FROM items',
  ],
  LikeSimplification: [
    "SELECT note LIKE 'a%' FROM sales",
    /startswith\(note, a\)/,
    "SELECT note LIKE 'a_%', note LIKE 'a\\\\%' FROM sales",
  ],
  UnwrapCastInBinaryComparison: [
    'SELECT id FROM sales WHERE CAST(amount AS DOUBLE) >= 2.5D',
    /\(amount > 2\)/,
    'SELECT id FROM sales WHERE CAST(amount AS TINYINT) > 2Y',
  ],
  SimplifyBinaryComparison: ['SELECT id = id AS a FROM sales', /true AS a/, 'SELECT item = item FROM sales'],
  BooleanSimplification: [
    'SELECT (item = 1 AND shop < 2) OR (item = 1 AND amount < 3) FROM sales',
    /\(\(item = 1\) AND \(\(shop < 2\) OR \(amount < 3\)\)\)/,
    'SELECT item = 1 OR NOT item = 1 FROM sales',
  ],
  OptimizeIn: [
    'SELECT id FROM sales WHERE item = 1 OR item IN (2, 1)',
    /item IN \(1, 2\)/,
    'SELECT id FROM sales WHERE item = 1 OR shop = 2',
  ],
  ConstantPropagation: [
    'SELECT id FROM sales WHERE item = 4 AND shop > item',
    /\(shop > 4\)/,
    'SELECT id FROM sales WHERE item = 4 OR shop > item',
  ],
  PruneFilters: ['SELECT id FROM sales WHERE 1 = 0', /<empty>/, 'SELECT id FROM sales WHERE id = 0'],
  PropagateEmptyRelation: [
    'SELECT * FROM sales, shops LIMIT 0',
    /^LocalRelation <empty>/,
    'SELECT count(*) FROM sales WHERE false',
  ],
  CollapseProject: [
    'SELECT a * 2 FROM (SELECT amount + 1 AS a FROM sales)',
    /\(\(amount \+ 1\) \* 2\)/,
    'SELECT a * a FROM (SELECT rand(1) AS a FROM sales)',
  ],
  CollapseWindow: [
    'SELECT *, min(item) OVER (PARTITION BY shop) FROM (SELECT item, shop, max(item) OVER (PARTITION BY shop) FROM sales)',
    /Window \[max[^/]*, min/,
    'SELECT *, min(m) OVER (PARTITION BY shop) FROM (SELECT shop, max(item) OVER (PARTITION BY shop) AS m FROM sales)',
  ],
  CombineUnions: [
    'SELECT id FROM sales UNION ALL SELECT * FROM (SELECT id FROM items UNION ALL SELECT id FROM shops)',
    /^Union [^U]*$/,
    'SELECT id FROM sales UNION ALL (SELECT id FROM items UNION SELECT id FROM shops)',
  ],
  EliminateLimits: [
    'SELECT * FROM (SELECT id FROM sales LIMIT 5) LIMIT 9 OFFSET 2',
    /^GlobalLimit 3, offset=2/,
    'SELECT * FROM (SELECT id FROM sales LIMIT 5) WHERE id > 2 LIMIT 2',
  ],
  LimitPushDown: [
    'SELECT * FROM sales LEFT JOIN shops ON shop = shops.id LIMIT 3',
    /LeftOuter.* \/ GlobalLimit 3/,
    'SELECT * FROM sales JOIN shops ON shop = shops.id LIMIT 3',
  ],
  EliminateSorts: [
    'SELECT max(id) FROM (SELECT id FROM sales ORDER BY id)',
    /^Aggregate [^/]* \/ Relation/,
    'SELECT collect_list(id) FROM (SELECT id FROM sales ORDER BY id)',
  ],
  ShareAggregates: [
    'SELECT count(id), count(*) FROM sales',
    /\[count\(1\) AS [^,]*\] \/ Relation sales\[\]/,
    'SELECT count(item), count(*) FROM sales',
  ],
  RemoveLiteralFromGroupExpressions: [
    "SELECT shop, 'a' AS k FROM sales GROUP BY shop, k",
    /Aggregate \[shop\]/,
    "SELECT 'a' AS k FROM sales GROUP BY k",
  ],
  RemoveRedundantAggregates: [
    'SELECT DISTINCT shop, count(*) FROM sales GROUP BY shop',
    /^(Project [^/]* \/ )?Aggregate [^/]* \/ Relation/,
    'SELECT DISTINCT count(*) FROM sales GROUP BY shop',
  ],
  OptimizeSingleJoin: [
    'SELECT (SELECT max(amount) FROM sales WHERE shop = shops.id GROUP BY shop) FROM shops',
    /LeftOuter/,
    'SELECT (SELECT amount FROM sales WHERE shop = shops.id) FROM shops',
  ],
  InferWindowGroupLimit: [ranked(''), /rankLimit=3/, ranked(', lead(id) OVER w')],
  RemoveRedundantAliases: [
    'SELECT x FROM (SELECT id AS x FROM sales LIMIT 4) ORDER BY x',
    /^(?!.* AS )/,
    'SELECT id + 1 AS x FROM sales',
  ],
  EliminateOuterJoin: [
    "SELECT * FROM sales LEFT JOIN shops ON shop = shops.id WHERE city > 'm'",
    /Join Inner/,
    'SELECT * FROM sales LEFT JOIN shops ON shop = shops.id WHERE city IS NULL',
  ],
  PushDownPredicates: [
    `SELECT * FROM ${perShop('id')} WHERE shop = 3`,
    /Filter \(shop = 3\) \/ Relation/,
    'SELECT * FROM (SELECT * FROM sales LIMIT 9) WHERE shop = 3',
  ],
  ColumnPruning: ['SELECT count(shop) FROM sales', /sales\[shop\]/, 'SELECT DISTINCT id + 1, city FROM shops'],
  PushExtraPredicateThroughJoin: [
    "SELECT * FROM sales JOIN shops ON shop = shops.id AND (city = 'a' AND item = 1 OR city = 'b' AND item = 2)",
    /Filter city IN \(a, b\)/,
    "SELECT * FROM sales JOIN shops ON shop = shops.id AND (city = 'a' OR item = 2)",
  ],
  InferFiltersFromConstraints: [
    'SELECT * FROM sales JOIN shops ON shop = shops.id WHERE shops.id < 4',
    /Filter \(shop < 4\)/,
    'SELECT * FROM sales LEFT JOIN shops ON shop = shops.id AND shops.id < 4',
  ],
  PushdownPredicatesAndPruneColumnsForCTEDef: [
    `${totals} WHERE a.shop = 1 AND b.shop = 2`,
    /Filter shop IN \(1, 2\) \/ Relation/,
    `${totals} WHERE a.shop = 1`,
  ],
  SeparateFailingCTE: [`${ratios} WHERE a.shop > 0`, /^(?!.*WithCTE).*Filter \(shop > 0\) \/ Relation/, ratios],
  MergeScalarSubqueries: [
    'SELECT (SELECT max(id) FROM sales WHERE shop = 1), (SELECT min(item) FROM sales WHERE shop = 2)',
    /max\(id\) FILTER[^/]*min\(item\) FILTER/,
    'SELECT (SELECT max(id) FROM sales), (SELECT max(id) FROM items)',
  ],
  ShareCommonSubplans: [
    `SELECT * FROM ${perShop('id')} a, ${perShop('id')} b`,
    /WithCTE common/,
    `SELECT * FROM ${perShop('id')} a, ${perShop('item')} b`,
  ],
  ReuseSubquery: [
    'SELECT (SELECT id FROM shops WHERE id = 1) AS a, (SELECT id FROM shops WHERE id = 1) AS b',
    /scalar-subquery AS a/,
    'SELECT (SELECT id FROM shops WHERE id = 1), (SELECT id FROM shops WHERE id = 2)',
  ],
  CostBasedJoinReorder: [
    'SELECT count(*) FROM sales a JOIN sales b ON a.item = b.item JOIN items ON b.item = items.id WHERE price = 3',
    /Join Inner, \(item = item\) .* Join Inner, \(item = id\)/,
    'SELECT count(*) FROM sales JOIN shops ON shop = shops.id JOIN items ON CAST(note AS INT) = items.id WHERE price = 3',
  ],
  ConvertToSemiJoin: [
    'SELECT DISTINCT name FROM items JOIN sales ON item = items.id',
    /LeftSemi/,
    'SELECT name FROM items JOIN sales ON item = items.id',
  ],
  SplitDisjunctiveJoin: [
    'SELECT name FROM sales JOIN items ON item = items.id OR amount = price',
    /Union .* \/ Join Inner, \(item = id\)/,
    'SELECT name FROM sales JOIN items ON item = items.id OR amount < price',
  ],
  PushAggregateThroughJoin: [byItem('sum(amount)'), /Aggregate \[item\]/, byItem('sum(1 DIV amount)')],
  CascadeRollup: [
    'SELECT count(*) FROM sales GROUP BY ROLLUP (shop, id)',
    /Aggregate \[shop\][^/]* \/ CTERelationRef level/,
    'SELECT count(*) FROM sales GROUP BY CUBE (shop, id)',
  ],
  PushAggregateThroughExpand: [
    'SELECT sum(amount) FROM sales GROUP BY ROLLUP (item, shop)',
    /Expand [^/]* \/ Aggregate \[item, shop\]/,
    'SELECT collect_set(amount) FROM sales GROUP BY ROLLUP (item, shop)',
  ],
  UpdateAttributeNullability: [
    'SELECT city FROM shops WHERE id NOT IN (SELECT id FROM items)',
    /^(?!.*isnull).*LeftAnti/,
    'SELECT note FROM sales WHERE item NOT IN (SELECT price FROM items)',
  ],
};

/** These cannot be switched off, so the query to leave alone comes with what its plan must still hold. */
export const REQUIRED_RULES = {
  SettleSubqueries: [
    'SELECT (SELECT rand(1L)) AS r FROM sales',
    /^Project \[rand\(1\) AS r\]/,
    'SELECT NULL IN (SELECT id FROM shops) FROM sales',
    /shops/,
  ],
  InlineCTE: [
    'WITH t AS (SELECT id FROM shops) SELECT * FROM t a, t b',
    /^(?!.*CTE)/,
    totals,
    /^(Project [^/]* \/ )*WithCTE t/,
  ],
  DecomposeAggregates: [
    'SELECT avg(amount), sum(amount) FROM sales',
    /\[sum\(amount\) AS \w+, count\(amount\) AS \w+\]/,
    'SELECT max(amount) FROM sales',
    /max\(amount\)/,
  ],
  RewriteDistinctAggregates: [
    'SELECT count(DISTINCT item), count(DISTINCT shop) FROM sales',
    /Expand/,
    'SELECT count(item) FROM sales',
    /^(?!.*Aggregate.*Aggregate)/,
  ],
  RewriteSetOperations: [
    'SELECT item FROM sales EXCEPT SELECT price FROM items',
    /LeftAnti, \(item <=> price\)/,
    'SELECT id FROM sales UNION ALL SELECT id FROM items',
    /^(?!.*Join)/,
  ],
  RewriteSubqueries: [
    'SELECT * FROM shops WHERE EXISTS (SELECT * FROM sales WHERE shop = shops.id)',
    /LeftSemi, \(shop = id\)/,
    'SELECT * FROM shops WHERE id = (SELECT max(shop) FROM sales)',
    /scalar-subquery/,
  ],
  EliminateResolvedHint: [
    'SELECT /*+ MERGE(shops) */ * FROM sales JOIN shops ON shop = shops.id',
    /rightHint=merge/,
    'SELECT /*+ MERGE(shops) */ * FROM shops',
    /^(?!.*merge)/,
  ],
  LimitRecursion: [`${counting} LIMIT 4`, /UnionLoop[^/]*limit=4/, `${counting} WHERE n > 2 LIMIT 4`, /^(?!.*limit=)/],
  GuardJoinKeys: [
    'SELECT * FROM sales JOIN items ON 10 div item = items.id AND item <> 0',
    /Join Inner[^/]* \/ Filter/,
    'SELECT * FROM sales JOIN items ON item = items.id AND item <> 0',
    /^(?!.*Filter)/,
  ],
  ReorderJoin: [
    'SELECT * FROM items, shops, sales WHERE item = items.id AND shop = shops.id',
    /Join Inner, \(shop = id\) \/ Join Inner, \(item = id\)/,
    'SELECT * FROM items, shops',
    /Join Inner \/ /,
  ],
};
