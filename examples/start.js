// `npm start`: one query over the sample files, with its result, its plan and the code that runs it.
import { fileURLToPath } from 'node:url';
import { SparkSession } from 'firesteel';

const sample = (name) => fileURLToPath(new URL(`data/${name}`, import.meta.url));

const spark = SparkSession.builder().getOrCreate();
spark.read.csv(sample('orders.csv'), { header: true, inferSchema: true }).createOrReplaceTempView('orders');
spark.read
  .schema('id INT, name STRING, category STRING, price DECIMAL(6,2)')
  .json(sample('products.jsonl'))
  .createOrReplaceTempView('products');

const sql = `SELECT category, count(*) AS orders, sum(quantity * price) AS revenue
FROM orders JOIN products ON product_id = products.id
WHERE status = 'shipped'
GROUP BY category
ORDER BY revenue DESC`;

console.log(`== Generated Code ==\n${(await spark.compile(sql)).code}\n`);
await spark.sql(sql).explain();
console.log(`== Query ==\n${sql}\n\n== Result ==`);
await spark.sql(sql).show();
