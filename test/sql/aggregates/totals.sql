CREATE TEMPORARY VIEW readings AS
SELECT id, id % 3 AS site, IF(id % 7 = 0, NULL, id * 37 % 101 - 20) AS level, CAST(id * 13 % 50 / 8 AS DECIMAL(7, 2)) AS price FROM range(200);
--> ok
SELECT site, count(*), count(level), count(level, price), count_if(level > 40), sum(level), avg(level), min(level), max(price) FROM readings GROUP BY site;
--> struct<site:bigint,count(1):bigint,count(level):bigint,count(level, price):bigint,count_if((level > 40)):bigint,sum(level):bigint,avg(level):double,min(level):bigint,max(price):decimal(7,2)>
--| 0 | 67 | 57 | 57 | 21 | 1761 | 30.894736842105264 | -16 | 6.13 |
--| 1 | 67 | 57 | 57 | 24 | 1751 | 30.719298245614034 | -19 | 6.13 |
--| 2 | 66 | 57 | 57 | 23 | 1650 | 28.94736842105263 | -20 | 6.13 |
SELECT sum(price), avg(price), avg(CAST(price AS DECIMAL(20, 2))), avg(CAST(price AS DECIMAL(38, 20))), sum(CAST(level AS FLOAT)), avg(DISTINCT price) FROM readings;
--> struct<sum(price):decimal(17,2),avg(price):decimal(11,6),avg(CAST(price AS DECIMAL(20,2))):decimal(24,6),avg(CAST(price AS DECIMAL(38,20))):decimal(38,24),sum(CAST(level AS FLOAT)):double,avg(DISTINCT price):decimal(11,6)>
--| 613.00 | 3.065000 | 3.065000 | 3.065000000000000000000000 | 5162.0 | 3.065000 |
SELECT count(*), sum(level), avg(price), min(level), count_if(true), bit_or(level), bool_and(true), first(level) FROM readings WHERE id < 0;
--> struct<count(1):bigint,sum(level):bigint,avg(price):decimal(11,6),min(level):bigint,count_if(true):bigint,bit_or(level):bigint,bool_and(true):boolean,first(level):bigint>
--| 0 | NULL | NULL | NULL | 0 | NULL | NULL | NULL |
SELECT avg(level) FILTER (WHERE site = 1), count_if(level > 0) FILTER (WHERE site = 2), sum(DISTINCT site) FROM readings;
--> struct<avg(level) FILTER (WHERE (site = 1)):double,count_if((level > 0)) FILTER (WHERE (site = 2)):bigint,sum(DISTINCT site):bigint>
--| 30.719298245614034 | 43 | 3 |
SELECT sum(INTERVAL '1' MONTH * level), avg(INTERVAL '1' MONTH * level), avg(INTERVAL '1' SECOND * level) FROM readings;
--> struct<sum((INTERVAL '1' MONTH * level)):interval year to month,avg((INTERVAL '1' MONTH * level)):interval year to month,avg((INTERVAL '01' SECOND * level)):interval day to second>
--| 430-2 | 2-6 | 0 00:00:30.187135000 |
SELECT sum(NULL), avg('3'), sum(TIMESTAMP '1970-01-01 00:00:05Z'), max(NULL);
--> struct<sum(NULL):double,avg(3):double,sum(TIMESTAMP '1969-12-31 16:00:05'):double,max(NULL):void>
--| NULL | 3.0 | 5.0 | NULL |
SELECT sum(DATE '2024-01-01');
--> error DATATYPE_MISMATCH
SELECT count();
--> error WRONG_NUM_ARGS
SELECT sum(x) FROM VALUES (9000000000000000000), (9000000000000000000) AS t(x);
--> error ARITHMETIC_OVERFLOW
SELECT try_sum(x), avg(x) FROM VALUES (9000000000000000000), (9000000000000000000) AS t(x);
--> struct<try_sum(x):bigint,avg(x):double>
--| NULL | 9.0E18 |
SELECT sum(x) FROM VALUES (9e37BD), (9e37BD) AS t(x);
--> error ARITHMETIC_OVERFLOW
SELECT avg(x) FROM VALUES (9e37BD), (9e37BD) AS t(x);
--> error ARITHMETIC_OVERFLOW
SELECT try_sum(x), try_avg(x) FROM VALUES (9e37BD), (9e37BD) AS t(x);
--> struct<try_sum(x):decimal(38,0),try_avg(x):decimal(38,4)>
--| NULL | NULL |
SELECT avg(CAST(x AS DECIMAL(38, 0))) FROM VALUES (1e35BD) AS t(x);
--> error NUMERIC_VALUE_OUT_OF_RANGE
SELECT sum(x) FROM VALUES (INTERVAL '170000000' YEAR), (INTERVAL '170000000' YEAR) AS t(x);
--> error INTERVAL_ARITHMETIC_OVERFLOW
SELECT min(array(site, level)), max(struct(level, id)), max(CAST(level AS STRING)), max(IF(id = 5, double('NaN'), level)) FROM readings;
--> struct<min(array(site, level)):array<bigint>,max(struct(level, id)):struct<level:bigint,id:bigint>,max(CAST(level AS STRING)):string,max((IF((id = 5), NaN, level))):double>
--| [0,null] | {"level":80,"id":131} | 9 | NaN |
SELECT max(map(1, 2));
--> error DATATYPE_MISMATCH
SELECT site, max_by(id, level * 1000 + id), min_by(level, id), min_by(id, array(level, id)) FROM readings GROUP BY site;
--> struct<site:bigint,max_by(id, ((level * 1000) + id)):bigint,min_by(level, id):bigint,min_by(id, array(level, id)):bigint>
--| 0 | 30 | NULL | 0 |
--| 1 | 19 | 17 | 7 |
--| 2 | 131 | 54 | 14 |
SELECT first(level) IGNORE NULLS, last(level, true), any_value(level, true), first(NULL) FROM readings WHERE id IN (7, 8, 14);
--> struct<first(level):bigint,last(level):bigint,any_value(level):bigint,first(NULL):void>
--| 74 | 74 | 74 | NULL |
SELECT first(level, id > 1) FROM readings;
--> error *
SELECT bit_and(id + 4611686018427387904), bit_or(-id), bit_xor(CAST(level AS TINYINT)), every(id >= 0), some(level > 80) FROM readings;
--> struct<bit_and((id + 4611686018427387904)):bigint,bit_or((- id)):bigint,bit_xor(CAST(level AS TINYINT)):tinyint,every((id >= 0)):boolean,some((level > 80)):boolean>
--| 4611686018427387904 | -1 | 30 | true | false |
SELECT site, bitmap_count(bitmap_construct_agg(id * 100)) FROM readings GROUP BY site;
--> struct<site:bigint,bitmap_count(bitmap_construct_agg((id * 100))):bigint>
--| 0 | 67 |
--| 1 | 67 |
--| 2 | 66 |
SELECT bitmap_construct_agg(32768);
--> error INVALID_BITMAP_POSITION
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SELECT sum(x) FROM VALUES (9000000000000000000), (9000000000000000000) AS t(x);
--> struct<sum(x):bigint>
--| -446744073709551616 |
SELECT sum(x), avg(x) FROM VALUES (9e37BD), (9e37BD) AS t(x);
--> struct<sum(x):decimal(38,0),avg(x):decimal(38,4)>
--| NULL | NULL |
