CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

SELECT name FROM pets ORDER BY weight DESC NULLS FIRST;
--> ordered struct<name:string>
--| Fin |
--| Rex |
--| Max |
--| Tom |
--| Kit |
SELECT -id AS id FROM pets ORDER BY id;
--> ordered struct<id:int>
--| -5 |
--| -4 |
--| -3 |
--| -2 |
--| -1 |
SELECT -id AS id FROM pets ORDER BY pets.id;
--> ordered struct<id:int>
--| -1 |
--| -2 |
--| -3 |
--| -4 |
--| -5 |
SELECT kind, name FROM pets ORDER BY 1 DESC, 2;
--> ordered struct<kind:string,name:string>
--| fish | Fin |
--| dog | Max |
--| dog | Rex |
--| cat | Kit |
--| cat | Tom |
SELECT kind, name FROM pets ORDER BY ALL DESC;
--> ordered struct<kind:string,name:string>
--| fish | Fin |
--| dog | Rex |
--| dog | Max |
--| cat | Tom |
--| cat | Kit |
SELECT id FROM (SELECT id, -id AS all FROM pets) ORDER BY all;
--> ordered struct<id:int>
--| 5 |
--| 4 |
--| 3 |
--| 2 |
--| 1 |
(SELECT name FROM pets WHERE id < 4 LIMIT 9) ORDER BY weight;
--> ordered struct<name:string>
--| Kit |
--| Tom |
--| Rex |
SELECT DISTINCT kind FROM pets p ORDER BY p.kind;
--> ordered struct<kind:string>
--| cat |
--| dog |
--| fish |
SELECT id FROM pets ORDER BY id LIMIT 1 + 1 OFFSET 2;
--> ordered struct<id:int>
--| 3 |
--| 4 |
SELECT id FROM pets ORDER BY id OFFSET 3;
--> ordered struct<id:int>
--| 4 |
--| 5 |
SELECT id FROM (SELECT id FROM pets ORDER BY id LIMIT 3) ORDER BY id OFFSET 1;
--> ordered struct<id:int>
--| 2 |
--| 3 |
SELECT kind FROM pets CLUSTER BY kind;
--> struct<kind:string>
--| cat |
--| cat |
--| dog |
--| dog |
--| fish |
SELECT /*+ REPARTITION(3, kind), COALESCE(2) */ kind FROM pets;
--> struct<kind:string>
--| cat |
--| cat |
--| dog |
--| dog |
--| fish |
SELECT count(*) FROM pets TABLESAMPLE (2 ROWS);
--> struct<count(1):bigint>
--| 2 |
SELECT count(*) FROM pets TABLESAMPLE (100 PERCENT);
--> struct<count(1):bigint>
--| 5 |
SELECT DISTINCT kind FROM pets ORDER BY weight;
--> error UNRESOLVED_COLUMN
SELECT id FROM pets ORDER BY 2;
--> error ORDER_BY_POS_OUT_OF_RANGE
SELECT id FROM pets ORDER BY map(1, id);
--> error DATATYPE_MISMATCH
SELECT id FROM pets WHERE weight;
--> error DATATYPE_MISMATCH
SELECT id FROM pets LIMIT -2;
--> error INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM pets LIMIT 2L;
--> error INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM pets LIMIT id;
--> error INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM pets OFFSET CAST(NULL AS INT);
--> error INVALID_LIMIT_LIKE_EXPRESSION
SELECT /*+ REPARTITION(colour) */ id FROM pets;
--> error UNRESOLVED_COLUMN
SELECT name, kind FROM pets DISTRIBUTE BY kind SORT BY weight;
--> struct<name:string,kind:string>
--| Fin | fish |
--| Kit | cat |
--| Max | dog |
--| Rex | dog |
--| Tom | cat |
SELECT /*+ REBALANCE(kind) */ kind FROM pets;
--> struct<kind:string>
--| cat |
--| cat |
--| dog |
--| dog |
--| fish |
