// Two tables of any size, which DuckDB generates: sales, and an item for every ten of them.
import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { connectDuckDb, duckDbString } from '../duckdb.js';
import { generated } from '../harness/peers.js';
import type { Table } from '../harness/protocol.js';

const SALES_PER_ITEM = 10;
const LEAST_SALES = 100;

export const SALES_COLUMNS = {
  serial: 'BIGINT',
  shop: 'INT',
  city: 'STRING',
  item: 'INT',
  item_id: 'BIGINT',
  item_name: 'STRING',
  skewed_item: 'INT',
  quantity: 'INT',
  price: 'DOUBLE',
  sold_on: 'DATE',
};

/** Beside its small number, an item has an id that fills 64 bits, and a name. */
const ITEM_KEYS = `item, (hash(item)::HUGEINT - 9223372036854775808)::BIGINT AS item_id,
  printf('item-%012x', hash(item) >> 16) AS item_name`;

/** A whole number below the bound, which depends only on the row and the stream. */
function draw(stream: number, bound: number): string {
  return `(hash(serial + (${stream}::BIGINT << 40)) % ${bound})::INT`;
}

export function salesCount(fullSize: number, scale: number): number {
  return Math.max(LEAST_SALES, Math.round(fullSize * scale));
}

export function describeCount(count: number): string {
  return new Intl.NumberFormat('en', { notation: 'compact', compactDisplay: 'long' }).format(count);
}

/** Prices are quarters, whose sums are exact in any order. */
export function salesTable(count: number, format: Table['format'], columns = ['*']): Promise<Table> {
  const rows = `SELECT serial, ${draw(1, 100)} AS shop, 'city-' || ${draw(2, 100)} AS city, ${ITEM_KEYS},
      if(${draw(3, 2)} = 0, 0, item) AS skewed_item, ${draw(4, 50)} + 1 AS quantity, ${draw(5, 400_000)} / 4 AS price,
      DATE '2020-01-01' + ${draw(6, 2000)} AS sold_on
    FROM (SELECT serial, ${draw(7, itemCount(count))} AS item FROM range(${count}) AS numbers(serial))`;
  return written('sales', format, `SELECT ${columns.join()} FROM (${rows})`);
}

export function itemsTable(sales: number, format: Table['format'], columns = ['*']): Promise<Table> {
  const rows = `SELECT ${ITEM_KEYS}, 'brand-' || ${draw(8, 25)} AS brand, ${draw(9, 9)} + 1 AS weight
    FROM (SELECT serial, serial::INT AS item FROM range(${itemCount(sales)}) AS numbers(serial)) ORDER BY item_id`;
  return written('items', format, `SELECT ${columns.join()} FROM (${rows})`);
}

export async function parquetTables(sales: number): Promise<Record<string, Table>> {
  return { sales: await salesTable(sales, 'parquet'), items: await itemsTable(sales, 'parquet') };
}

function itemCount(sales: number): number {
  return Math.ceil(sales / SALES_PER_ITEM);
}

/** The file is named after its query, so that a changed query never meets old data. */
async function written(name: string, format: Table['format'], query: string): Promise<Table> {
  const digest = createHash('sha256').update(query).digest('hex').slice(0, 12);
  const path = await generated(`suites/${name}-${digest}.${format}`, async (partial) => {
    const connection = await connectDuckDb(availableParallelism());
    await connection.run(`COPY (${query}) TO ${duckDbString(partial)} (FORMAT ${format})`);
    connection.closeSync();
  });
  return { format, path };
}
