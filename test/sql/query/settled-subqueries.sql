CREATE TEMPORARY VIEW v AS VALUES (1, 1), (2, NULL), (3, 7) AS t(id, n);
--> ok

SELECT count(DISTINCT r), count(DISTINCT u) FROM (SELECT (SELECT rand()) AS r, (SELECT uuid()) AS u FROM v);
--> struct<count(DISTINCT r):bigint,count(DISTINCT u):bigint>
--| 3 | 3 |
SELECT count(DISTINCT r) FROM (SELECT (SELECT max(r) FROM (SELECT rand() AS r FROM v)) AS r FROM v);
--> struct<count(DISTINCT r):bigint>
--| 1 |

SELECT id, NULL IN (SELECT id FROM v WHERE id > 5) AS a, n + NULL NOT IN (SELECT id FROM v WHERE id > 5) AS b FROM v;
--> struct<id:int,a:boolean,b:boolean>
--| 1 | false | true |
--| 2 | false | true |
--| 3 | false | true |
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SELECT id, NULL IN (SELECT id FROM v WHERE id > 5) AS a, n + NULL NOT IN (SELECT id FROM v WHERE id > 5) AS b,
  n NOT IN (SELECT id FROM v WHERE id > 5) AS c FROM v;
--> struct<id:int,a:boolean,b:boolean,c:boolean>
--| 1 | NULL | NULL | true |
--| 2 | NULL | NULL | true |
--| 3 | NULL | NULL | true |
SELECT id FROM v WHERE int('x') NOT IN (SELECT id FROM v WHERE id > 5);
--> struct<id:int>
SET spark.sql.legacy.nullInEmptyListBehavior=false;
--> struct<key:string,value:string>
--| spark.sql.legacy.nullInEmptyListBehavior | false |
SELECT id FROM v WHERE int('x') NOT IN (SELECT id FROM v WHERE id > 5);
--> struct<id:int>
--| 1 |
--| 2 |
--| 3 |
