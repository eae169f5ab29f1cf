CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

SELECT id, explode(array(id, -id)) FROM pets WHERE id < 3;
--> struct<id:int,col:int>
--| 1 | -1 |
--| 1 | 1 |
--| 2 | -2 |
--| 2 | 2 |
SELECT posexplode(map('a', id)) AS (place, k, v), v + 1 FROM pets WHERE id = 2;
--> struct<place:int,k:string,v:int,(v + 1):int>
--| 0 | a | 2 | 3 |
SELECT explode(array(1, 2)) AS a, explode(array('x', 'y')) AS b;
--> struct<a:int,b:string>
--| 1 | x |
--| 1 | y |
--| 2 | x |
--| 2 | y |
SELECT id, explode_outer(IF(id = 1, array(1), NULL)) AS n FROM pets WHERE id < 3;
--> struct<id:int,n:int>
--| 1 | 1 |
--| 2 | NULL |
SELECT explode(array(id, id)) AS n, count(*) OVER () FROM pets WHERE id < 3;
--> struct<n:int,count(1) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint>
--| 1 | 4 |
--| 1 | 4 |
--| 2 | 4 |
--| 2 | 4 |
SELECT explode(array(id)) AS n FROM pets ORDER BY name;
--> ordered struct<n:int>
--| 4 |
--| 3 |
--| 5 |
--| 1 |
--| 2 |
SELECT id, v.a, b FROM pets LATERAL VIEW explode(array(id, 9)) v AS a LATERAL VIEW OUTER explode(IF(a = 9, NULL, array(a))) AS b WHERE id = 1;
--> struct<id:int,a:int,b:int>
--| 1 | 1 | 1 |
--| 1 | 9 | NULL |
SELECT * FROM stack(2, 1, 'a', 2, 'b') AS t(n, letter);
--> struct<n:int,letter:string>
--| 1 | a |
--| 2 | b |
SELECT * FROM range(10, 0, -4);
--> struct<id:bigint>
--| 10 |
--| 2 |
--| 6 |
SELECT * FROM range('3') AS t(n);
--> struct<n:bigint>
--| 0 |
--| 1 |
--| 2 |
SELECT explode(array(1)) + 1;
--> error UNSUPPORTED_GENERATOR
SELECT explode(array(1)) AS (a, b);
--> error UDTF_ALIAS_NUMBER_MISMATCH
SELECT 1 AS (a, b);
--> error MULTI_ALIAS_WITHOUT_GENERATOR
SELECT * FROM pets LATERAL VIEW abs(id) v;
--> error UNSUPPORTED_GENERATOR
SELECT * FROM explod(array(1));
--> error UNRESOLVABLE_TABLE_VALUED_FUNCTION
SELECT * FROM explode(array(1)) AS t(a, b);
--> error NUM_TABLE_VALUE_ALIASES_MISMATCH
SELECT * FROM range(1, 5, 0);
--> error FAILED_FUNCTION_CALL
SELECT * FROM range(NULL);
--> error UNEXPECTED_INPUT_TYPE
SELECT * FROM pets, LATERAL range(id);
--> error NON_FOLDABLE_ARGUMENT
SELECT kind, explode(array(min(id), max(id))) AS bound FROM pets GROUP BY kind;
--> struct<kind:string,bound:int>
--| cat | 2 |
--| cat | 3 |
--| dog | 1 |
--| dog | 5 |
--| fish | 4 |
--| fish | 4 |
SELECT v.* FROM pets LATERAL VIEW inline(array(struct(id, name))) v WHERE pets.id = 1;
--> struct<id:int,name:string>
--| 1 | Rex |
SELECT count(*), count_if(reserved), min(keyword) FROM sql_keywords();
--> struct<count(1):bigint,count_if(reserved):bigint,min(keyword):string>
--| 395 | 0 | ADD |
