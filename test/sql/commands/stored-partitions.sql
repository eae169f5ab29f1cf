-- modes: default pool spill
CREATE TABLE sales (item STRING, qty INT, day INT, shop STRING) USING parquet PARTITIONED BY (day, shop);
--> ok
INSERT INTO sales VALUES ('fig', 1, 1, 'a/b'), ('nut', 2, 1, 'x=y%'), ('oat', 3, 2, ''), ('rye', 4, NULL, 'é ..');
--> ok
SHOW PARTITIONS sales;
--> struct<partition:string>
--| day=1/shop=a%2Fb |
--| day=1/shop=x%3Dy%25 |
--| day=2/shop=__HIVE_DEFAULT_PARTITION__ |
--| day=__HIVE_DEFAULT_PARTITION__/shop=é .. |
SELECT * FROM sales;
--> struct<item:string,qty:int,day:int,shop:string>
--| fig | 1 | 1 | a/b |
--| nut | 2 | 1 | x=y% |
--| oat | 3 | 2 | NULL |
--| rye | 4 | NULL | é .. |
SELECT * FROM parquet.`${spark.sql.warehouse.dir}/sales`;
--> struct<item:string,qty:int,day:int,shop:string>
--| fig | 1 | 1 | a/b |
--| nut | 2 | 1 | x=y% |
--| oat | 3 | 2 | NULL |
--| rye | 4 | NULL | é .. |
ALTER TABLE sales PARTITION (day = 1, shop = 'a/b') RENAME TO PARTITION (day = 3, shop = 'c');
--> ok
ALTER TABLE sales PARTITION (day = 3, shop = 'c') RENAME TO PARTITION (day = 1, shop = 'x=y%');
--> error PARTITIONS_ALREADY_EXIST
ALTER TABLE sales PARTITION (day = 9, shop = 'c') RENAME TO PARTITION (day = 8, shop = 'c');
--> error PARTITIONS_NOT_FOUND
SELECT * FROM sales WHERE day = 3;
--> struct<item:string,qty:int,day:int,shop:string>
--| fig | 1 | 3 | c |
ALTER TABLE sales ADD PARTITION (day = 4, shop = 'd') LOCATION '${spark.sql.warehouse.dir}/aside';
--> ok
INSERT INTO sales PARTITION (day = 4, shop) VALUES ('pea', 5, 'd'), ('yam', 6, 'e');
--> ok
SELECT * FROM parquet.`${spark.sql.warehouse.dir}/aside`;
--> struct<item:string,qty:int>
--| pea | 5 |
ALTER TABLE sales RENAME TO trade;
--> ok
INSERT OVERWRITE trade PARTITION (day = 4, shop) SELECT 'kale', 7, 'd';
--> ok
SELECT * FROM trade WHERE day = 4;
--> struct<item:string,qty:int,day:int,shop:string>
--| kale | 7 | 4 | d |
TRUNCATE TABLE trade PARTITION (day = 1);
--> ok
CREATE TABLE outside (item STRING, qty INT, day INT, shop STRING) USING parquet PARTITIONED BY (day, shop)
  LOCATION '${spark.sql.warehouse.dir}/trade';
--> ok
SELECT count(*) FROM outside;
--> struct<count(1):bigint>
--| 0 |
MSCK REPAIR TABLE outside;
--> ok
ALTER TABLE outside DROP PARTITION (day = 3, shop = 'c');
--> ok
SELECT * FROM trade WHERE day = 3;
--> struct<item:string,qty:int,day:int,shop:string>
--| fig | 1 | 3 | c |
TRUNCATE TABLE outside;
--> error *
DROP TABLE outside;
--> ok
CREATE TABLE flat (n INT) USING parquet;
--> ok
MSCK REPAIR TABLE flat;
--> error NOT_A_PARTITIONED_TABLE
ALTER TABLE flat ADD PARTITION (n = 1);
--> error *
INSERT OVERWRITE DIRECTORY '${spark.sql.warehouse.dir}/dump' USING csv OPTIONS (header true) SELECT 1 AS a, 'x,y' AS b;
--> ok
SELECT * FROM csv.`${spark.sql.warehouse.dir}/dump`;
--> struct<_c0:string,_c1:string>
--| 1 | x,y |
--| a | b |
INSERT OVERWRITE DIRECTORY '${spark.sql.warehouse.dir}/dump' USING parquet SELECT id FROM range(0);
--> ok
SELECT * FROM parquet.`${spark.sql.warehouse.dir}/dump`;
--> struct<id:bigint>
CREATE TABLE dump (n INT) USING parquet;
--> error LOCATION_ALREADY_EXISTS
CREATE TABLE copy USING parquet LOCATION '${spark.sql.warehouse.dir}/dump' AS SELECT 1 AS n;
--> error *
CREATE TABLE kinds USING parquet PARTITIONED BY (d, t, f, m, b) AS SELECT 1 AS n, DATE'2024-02-29' AS d,
  TIMESTAMP'2024-02-29 01:02:03.5' AS t, 1.5e10 AS f, 1.50 AS m, true AS b;
--> ok
SHOW PARTITIONS kinds;
--> struct<partition:string>
--| d=2024-02-29/t=2024-02-29 01%3A02%3A03.5/f=1.5E10/m=1.50/b=true |
SELECT * FROM kinds;
--> struct<n:int,d:date,t:timestamp,f:double,m:decimal(3,2),b:boolean>
--| 1 | 2024-02-29 | 2024-02-29 01:02:03.5 | 1.5E10 | 1.50 | true |
FROM range(4) INSERT INTO flat SELECT id WHERE id < 2 INSERT OVERWRITE trade PARTITION (day = 7, shop = 'm') SELECT 'n', id WHERE id > 2;
--> ok
SELECT * FROM flat;
--> struct<n:int>
--| 0 |
--| 1 |
SELECT * FROM trade WHERE day = 7;
--> struct<item:string,qty:int,day:int,shop:string>
--| n | 3 | 7 | m |
