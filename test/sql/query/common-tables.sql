CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

WITH cats AS (SELECT * FROM pets WHERE kind = 'cat') SELECT a.name, b.name FROM cats a JOIN cats b ON a.id < b.id;
--> struct<name:string,name:string>
--| Tom | Kit |
WITH pets AS (SELECT name FROM pets WHERE id = 1), again(n) AS (SELECT * FROM pets) SELECT again.n FROM again;
--> struct<n:string>
--| Rex |
WITH t AS (SELECT 1 AS v) SELECT *, (WITH t AS (SELECT 2) SELECT * FROM t) AS inner_v FROM t;
--> struct<v:int,inner_v:int>
--| 1 | 2 |
WITH draw AS (SELECT rand() AS r) SELECT a.r = b.r FROM draw a, draw b;
--> struct<(r = r):boolean>
--| true |
SELECT id, (WITH others AS (SELECT * FROM pets WHERE id < p.id) SELECT count(*) FROM others) FROM pets p;
--> struct<id:int,scalarsubquery(id):bigint>
--| 1 | 0 |
--| 2 | 1 |
--| 3 | 2 |
--| 4 | 3 |
--| 5 | 4 |
WITH t AS (SELECT name, weight FROM pets) SELECT name FROM t ORDER BY weight;
--> ordered struct<name:string>
--| Fin |
--| Kit |
--| Tom |
--| Max |
--| Rex |
WITH unused AS (SELECT colour FROM pets) SELECT 1;
--> error UNRESOLVED_COLUMN
WITH t(a, b) AS (SELECT 1) SELECT * FROM t;
--> error ASSIGNMENT_ARITY_MISMATCH
WITH t AS (SELECT * FROM t) SELECT * FROM t;
--> error TABLE_OR_VIEW_NOT_FOUND

WITH RECURSIVE powers(n) AS (SELECT 1 UNION ALL SELECT n * 2 FROM powers WHERE n < 20) SELECT * FROM powers;
--> struct<n:int>
--| 1 |
--| 16 |
--| 2 |
--| 32 |
--| 4 |
--| 8 |
WITH RECURSIVE chain AS (SELECT id, name AS path FROM pets WHERE id = 1 UNION ALL SELECT p.id, path || '>' || p.name FROM chain JOIN pets p ON p.id = chain.id + 2) SELECT * FROM chain;
--> struct<id:int,path:string>
--| 1 | Rex |
--| 3 | Rex>Kit |
--| 5 | Rex>Kit>Max |
WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT 2 UNION ALL SELECT DISTINCT 3 FROM t WHERE n < 3) SELECT * FROM t;
--> struct<n:int>
--| 1 |
--| 2 |
--| 3 |
WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT IF(n < 2, n + 1, NULL) FROM t WHERE n IS NOT NULL) SELECT n, n IS NULL FROM t;
--> struct<n:int,(n IS NULL):boolean>
--| 1 | false |
--| 2 | false |
--| NULL | true |
WITH RECURSIVE t(n) AS (SELECT 1 UNION SELECT 2.5) SELECT * FROM t;
--> struct<n:decimal(11,1)>
--| 1.0 |
--| 2.5 |
-- Each round draws other numbers from one seed.
WITH RECURSIVE dice(n, roll) AS (SELECT 0, 0L UNION ALL SELECT n + 1, floor(rand(11) * 1000) FROM dice WHERE n < 4) SELECT count(DISTINCT roll) FROM dice;
--> struct<count(DISTINCT roll):bigint>
--| 5 |
WITH RECURSIVE t(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 9) SELECT * FROM t;
--> error RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE t(n) AS (SELECT 1 UNION SELECT n + 1 FROM t) SELECT * FROM t;
--> error UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE
WITH RECURSIVE t(n) AS (SELECT n FROM t UNION ALL SELECT 1) SELECT * FROM t;
--> error INVALID_RECURSIVE_CTE
WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT max(n) FROM t) SELECT * FROM t;
--> error INVALID_RECURSIVE_REFERENCE
WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n FROM pets LEFT JOIN t ON id = n) SELECT * FROM t;
--> error INVALID_RECURSIVE_REFERENCE
WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 0.5 FROM t) SELECT * FROM t;
--> error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE
SET spark.sql.cteRecursionRowLimit=3;
--> struct<key:string,value:string>
--| spark.sql.cteRecursionRowLimit | 3 |
WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 5) SELECT * FROM t;
--> error RECURSION_ROW_LIMIT_EXCEEDED
WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 5) SELECT * FROM t LIMIT ALL;
--> struct<n:int>
--| 1 |
--| 2 |
--| 3 |
--| 4 |
--| 5 |
