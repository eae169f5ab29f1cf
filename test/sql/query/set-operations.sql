CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

SELECT id, name FROM pets WHERE id < 3 UNION ALL SELECT 2.5, NULL UNION ALL SELECT 7L, 'Bo';
--> struct<id:decimal(21,1),name:string>
--| 1.0 | Rex |
--| 2.0 | Tom |
--| 2.5 | NULL |
--| 7.0 | Bo |
SELECT owner FROM pets UNION SELECT owner FROM owners;
--> struct<owner:int>
--| 1 |
--| 2 |
--| 3 |
--| 4 |
--| NULL |
SELECT owner FROM pets INTERSECT SELECT 1.0;
--> struct<owner:decimal(11,1)>
--| 1.0 |
SELECT owner FROM pets EXCEPT ALL SELECT owner FROM owners;
--> struct<owner:int>
--| 1 |
--| 3 |
--| NULL |
SELECT id, id FROM pets WHERE id = 1 UNION ALL SELECT 2, 3;
--> struct<id:int,id:int>
--| 1 | 1 |
--| 2 | 3 |
SELECT array(1) UNION ALL SELECT array(NULL, 2L);
--> struct<array(1):array<bigint>>
--| [1] |
--| [null,2] |
SELECT named_struct('a', 1) AS s UNION ALL SELECT named_struct('b', 2);
--> struct<s:struct<a:int>>
--| {"a":1} |
--| {"a":2} |
SELECT p.id FROM pets p UNION SELECT 9 ORDER BY p.id DESC;
--> ordered struct<id:int>
--| 9 |
--| 5 |
--| 4 |
--| 3 |
--| 2 |
--| 1 |
SELECT id FROM pets UNION SELECT 1, 2;
--> error NUM_COLUMNS_MISMATCH
SELECT id FROM pets UNION SELECT array(1);
--> error INCOMPATIBLE_COLUMN_TYPE
SELECT id FROM pets UNION SELECT 9 ORDER BY weight;
--> error UNRESOLVED_COLUMN

-- Types widen from the left, so the first number becomes a DOUBLE before it becomes a string.
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SELECT 1 AS v UNION ALL SELECT 2.5D UNION ALL SELECT 'three';
--> struct<v:string>
--| 1.0 |
--| 2.5 |
--| three |
SET spark.sql.ansi.enabled=true;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | true |

VALUES (1, 'a'), (2.5, NULL), (1 + 2, upper('c'));
--> struct<col1:decimal(11,1),col2:string>
--| 1.0 | a |
--| 2.5 | NULL |
--| 3.0 | C |
SELECT * FROM VALUES (array(1), named_struct('a', 1)), (array(NULL), named_struct('a', 2L)) AS t(list, s);
--> struct<list:array<int>,s:struct<a:bigint>>
--| [1] | {"a":1} |
--| [null] | {"a":2} |
VALUES (1), ('a');
--> error INVALID_INLINE_TABLE
VALUES (1), (1, 2);
--> error INVALID_INLINE_TABLE
VALUES (rand());
--> error INVALID_INLINE_TABLE
VALUES (1 / 0);
--> error INVALID_INLINE_TABLE
