// types.test.js compiles this file, and never runs it. Each expected error fails that test if it does not occur.
import { type DataFrame, type Dataset, functions as F, SparkSession, Window } from 'firesteel';

interface Person {
  name: string;
  age: number;
}

const spark = SparkSession.builder().getOrCreate();
const people: Dataset<Person> = spark.table('people').as<Person>();

const [selected] = await people.select('name', F.length('name').as('letters'), people.col('age')).collect();
export const known: [string, number | null, number] = [selected.name, selected.letters, selected.age];
// @ts-expect-error It was never a column.
void selected.nme;
// @ts-expect-error Misspelt.
people.select('nme');
// @ts-expect-error Misspelt.
people.groupBy('agee');

const changed = people.withColumn('adult', people.col('age').geq(18)).drop('age').withColumnRenamed('name', 'who');
const [row] = await changed.filter('adult').orderBy('who').collect();
export const flowed: [string, boolean | null] = [row.who, row.adult];
// @ts-expect-error Dropped.
void row.age;
// @ts-expect-error Renamed.
changed.select('name');

// @ts-expect-error The rows that a DataFrame is made from give its type.
spark.createDataFrame([{ id: 1 }]).col('key');

// @ts-expect-error No such function.
F.uper('name');
// @ts-expect-error An argument is missing.
F.date_format('day');
F.transform('list', (item, position) => item.plus(position)).over(
  Window.partitionBy('a').rowsBetween(Window.unboundedPreceding, 0),
);

let untyped: DataFrame = spark.createDataFrame([{ id: 1 }]);
for (const name of ['a', 'b']) untyped = untyped.withColumn(name, F.lit(1)).select('anything', name).drop('else');
export const anything: unknown = (await untyped.first())?.whatever;
