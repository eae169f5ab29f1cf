CREATE TABLE codes (short CHAR(3), long CHAR(5), free VARCHAR(5)) USING parquet;
--> ok
INSERT INTO codes VALUES ('ab', 'ab', 'ab'), ('abc', 'abcd', 'abc  ');
--> ok

SELECT concat('[', short, ']'), length(long), length(free), typeof(short) FROM codes;
--> struct<concat([, short, ]):string,length(long):int,length(free):int,typeof(short):string>
--| [ab ] | 5 | 2 | string |
--| [abc] | 5 | 5 | string |
SELECT short = 'ab', 'ab    ' = short, short < 'ab!', short IN ('ab', 'zzzzzz'), short = long, short = free FROM codes;
--> struct<(short = ab):boolean,(ab     = short):boolean,(short < ab!):boolean,(short IN (ab, zzzzzz)):boolean,(short = long):boolean,(short = free):boolean>
--| false | false | false | false | false | false |
--| true | true | true | true | true | false |
SELECT length(code) FROM (SELECT short AS code FROM codes) WHERE code = 'ab';
--> struct<length(code):int>
--| 3 |
WITH c AS (SELECT * FROM codes) SELECT count(*) FROM c a JOIN c b ON a.short = b.long;
--> struct<count(1):bigint>
--| 1 |
SELECT count(*) FROM codes WHERE upper(short) = 'AB';
--> struct<count(1):bigint>
--| 0 |
SELECT count(*) FROM codes WHERE short BETWEEN 'aa' AND 'ab';
--> struct<count(1):bigint>
--| 0 |
SELECT count(*) FROM codes WHERE short IN (SELECT long FROM codes);
--> struct<count(1):bigint>
--| 0 |
SELECT count(*) FROM codes WHERE short LIKE 'ab';
--> struct<count(1):bigint>
--| 0 |
DROP TABLE codes;
--> ok

-- Files that were written without padding.
CREATE TABLE loose USING parquet AS
SELECT array('a', NULL, 'toolong') AS list, map('😀', 'b') AS pairs, named_struct('c', 'a', 'v', 'a', 'deep', array(named_struct('c', ''))) AS record
UNION ALL SELECT NULL, NULL, NULL;
--> ok
CREATE TABLE declared (
  list ARRAY<CHAR(3)>, pairs MAP<CHAR(2), CHAR(3)>, record STRUCT<c: CHAR(2), v: VARCHAR(4), deep: ARRAY<STRUCT<c: CHAR(1)>>>
) USING parquet LOCATION '${spark.sql.warehouse.dir}/loose';
--> ok
SELECT * FROM declared;
--> struct<list:array<string>,pairs:map<string,string>,record:struct<c:string,v:string,deep:array<struct<c:string>>>>
--| NULL | NULL | NULL |
--| ["a  ",null,"toolong"] | {"😀 ":"b  "} | {"c":"a ","v":"a","deep":[{"c":" "}]} |
SELECT length(list[0]), record.c = 'a', record.c = 'a ', pairs['😀'], pairs['😀 '] FROM declared;
--> struct<length(list[0]):int,(record.c = a):boolean,(record.c = a ):boolean,pairs[😀]:string,pairs[😀 ]:string>
--| 3 | false | true | NULL | b   |
--| NULL | NULL | NULL | NULL | NULL |
SET spark.sql.readSideCharPadding=false;
--> struct<key:string,value:string>
--| spark.sql.readSideCharPadding | false |
SELECT * FROM declared;
--> struct<list:array<string>,pairs:map<string,string>,record:struct<c:string,v:string,deep:array<struct<c:string>>>>
--| NULL | NULL | NULL |
--| ["a",null,"toolong"] | {"😀":"b"} | {"c":"a","v":"a","deep":[{"c":""}]} |

-- A union's column is a CHAR if that of its first input is, and so is a CTE's.
CREATE TABLE codes (c CHAR(2) COMMENT 'short', s STRING) USING parquet;
--> ok
INSERT INTO codes VALUES ('a', 'a');
--> ok
SELECT count(*) AS n FROM (SELECT c FROM codes UNION ALL SELECT s FROM codes) WHERE c = 'a ';
--> struct<n:bigint>
--| 2 |
RESET spark.sql.readSideCharPadding;
--> ok
SELECT count(*) AS n FROM (SELECT c FROM codes UNION ALL SELECT c FROM codes) WHERE c = 'a';
--> struct<n:bigint>
--| 2 |
SELECT count(*) AS n FROM (SELECT c FROM codes UNION SELECT c FROM codes) WHERE c = 'a';
--> struct<n:bigint>
--| 1 |
SELECT count(*) AS n FROM (SELECT c FROM codes INTERSECT SELECT c FROM codes) WHERE c = 'a';
--> struct<n:bigint>
--| 1 |
SELECT count(*) AS n FROM (SELECT s FROM codes UNION ALL SELECT c FROM codes) WHERE s = 'a';
--> struct<n:bigint>
--| 1 |
SELECT count(*) AS n FROM (SELECT DISTINCT c FROM codes) WHERE c = 'a';
--> struct<n:bigint>
--| 1 |
SELECT count(*) AS n FROM (SELECT c FROM codes GROUP BY ROLLUP (c)) WHERE c = 'a';
--> struct<n:bigint>
--| 1 |
SELECT count(*) AS n FROM (SELECT c FROM codes) t(d) WHERE d = 'a';
--> struct<n:bigint>
--| 1 |
SELECT count(*) AS n FROM codes a FULL JOIN codes b USING (c) WHERE c = 'a';
--> struct<n:bigint>
--| 0 |
DESCRIBE QUERY WITH w AS (SELECT * FROM codes) SELECT * FROM w UNION ALL SELECT * FROM w;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| c                    | string               | short                |
--| s                    | string               |                      |
CREATE TABLE copied_codes USING parquet AS WITH w AS (SELECT * FROM codes) SELECT * FROM w UNION SELECT * FROM w;
--> ok
DESCRIBE copied_codes;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| c                    | char(2)              | short                |
--| s                    | string               |                      |
CREATE TABLE grouped_codes USING parquet AS SELECT c, count(*) AS n FROM codes GROUP BY c;
--> ok
DESCRIBE grouped_codes;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| c                    | char(2)              | short                |
--| n                    | bigint               |                      |
