CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

SELECT * FROM (SELECT kind, owner, weight FROM pets) PIVOT (sum(weight) FOR kind IN ('cat', 'dog' AS hounds));
--> struct<owner:int,cat:bigint,hounds:bigint>
--| 1 | 4 | 30 |
--| 2 | 3 | NULL |
--| 3 | NULL | 22 |
--| NULL | NULL | NULL |
SELECT * FROM (SELECT kind, owner, id FROM pets) PIVOT (count(id), max(id) + 1 AS next FOR owner IN (1, NULL));
--> struct<kind:string,1_count(id):bigint,1_next:int,null_count(id):bigint,null_next:int>
--| cat | 1 | 3 | NULL | NULL |
--| dog | 1 | 2 | NULL | NULL |
--| fish | NULL | NULL | 1 | 5 |
-- With an aggregate that is no number, an empty cell counts 0 instead of NULL.
SELECT * FROM (SELECT kind, owner, name FROM pets) PIVOT (count(name) AS n, max(name) AS last FOR owner IN (1, 2));
--> struct<kind:string,1_n:bigint,1_last:string,2_n:bigint,2_last:string>
--| cat | 1 | Tom | 1 | Kit |
--| dog | 1 | Rex | 0 | NULL |
--| fish | 0 | NULL | 0 | NULL |
SELECT * FROM (SELECT kind, owner, id FROM pets) PIVOT (min(id) FOR (kind, owner) IN (('cat', 1), ('dog', 3)));
--> struct<{cat, 1}:int,{dog, 3}:int>
--| 2 | 5 |
SELECT * FROM (SELECT kind, id FROM pets WHERE id > 9) PIVOT (count(id) FOR kind IN ('cat'));
--> struct<cat:bigint>
--| NULL |
SELECT * FROM pets PIVOT (abs(id) FOR kind IN ('cat'));
--> error *
SELECT * FROM pets PIVOT (sum(id) FOR kind IN (name));
--> error NON_LITERAL_PIVOT_VALUES
SELECT * FROM pets PIVOT (sum(id) FOR (kind, owner) IN (1));
--> error PIVOT_VALUE_DATA_TYPE_MISMATCH

SELECT id, fact, amount FROM pets UNPIVOT (amount FOR fact IN (weight, owner AS keeper)) WHERE id > 2;
--> struct<id:int,fact:string,amount:int>
--| 3 | keeper | 2 |
--| 3 | weight | 3 |
--| 5 | keeper | 3 |
--| 5 | weight | 22 |
SELECT id, fact, amount FROM pets UNPIVOT INCLUDE NULLS (amount FOR fact IN (weight, owner)) WHERE id = 4;
--> struct<id:int,fact:string,amount:int>
--| 4 | owner | NULL |
--| 4 | weight | NULL |
SELECT * FROM (SELECT 1 AS a, 'x' AS b, 2.5 AS c, NULL AS d) UNPIVOT ((n, s) FOR pair IN ((a, b), (c, d)));
--> struct<pair:string,n:decimal(11,1),s:string>
--| a_b | 1.0 | x |
--| c_d | 2.5 | NULL |
SELECT * FROM pets UNPIVOT (v FOR k IN (id, name));
--> error UNPIVOT_VALUE_DATA_TYPE_MISMATCH
SELECT * FROM pets UNPIVOT ((v, w) FOR k IN ((id, owner), (weight)));
--> error *
