import { type ColumnTable, op } from 'arquero';

interface ObjectQuery {
  readonly sql: string;
  /** The same query for Arquero. */
  readonly verbs: (sales: ColumnTable, items: ColumnTable) => ColumnTable;
}

export const OBJECT_QUERIES: Readonly<Record<string, ObjectQuery>> = {
  filter: {
    sql: 'SELECT count(*) AS sold, sum(price * quantity) AS revenue FROM sales WHERE quantity < 25',
    verbs: (sales) =>
      sales.filter('d.quantity < 25').rollup({ sold: op.count(), revenue: 'op.sum(d.price * d.quantity)' }),
  },
  'group-few': {
    sql: 'SELECT city, count(*) AS sold, sum(quantity) AS units, avg(price) AS typical FROM sales GROUP BY city',
    verbs: (sales) =>
      sales.groupby('city').rollup({ sold: op.count(), units: op.sum('quantity'), typical: op.mean('price') }),
  },
  'group-many': {
    sql: 'SELECT item, sum(price) AS revenue FROM sales GROUP BY item ORDER BY revenue, item LIMIT 10',
    verbs: (sales) =>
      sales
        .groupby('item')
        .rollup({ revenue: op.sum('price') })
        .orderby('revenue', 'item')
        .slice(0, 10),
  },
  join: {
    sql: `SELECT items.brand, sum(sales.quantity * items.weight) AS shipped
      FROM sales JOIN items ON sales.item = items.item GROUP BY items.brand`,
    verbs: (sales, items) =>
      sales
        .join(items, 'item', ['quantity', ['brand', 'weight']])
        .groupby('brand')
        .rollup({ shipped: 'op.sum(d.quantity * d.weight)' }),
  },
};
