CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

-- A key is an input column first, then an alias.
SELECT upper(kind) AS k, count(*) FROM pets GROUP BY k;
--> struct<k:string,count(1):bigint>
--| CAT | 2 |
--| DOG | 2 |
--| FISH | 1 |
SELECT length(kind) AS kind, count(*) FROM pets GROUP BY kind;
--> struct<kind:int,count(1):bigint>
--| 3 | 2 |
--| 3 | 2 |
--| 4 | 1 |
SELECT length(kind), count(*) FROM pets GROUP BY 1;
--> struct<length(kind):int,count(1):bigint>
--| 3 | 4 |
--| 4 | 1 |
SELECT kind, owner IS NULL, max(id) + 1 FROM pets GROUP BY ALL;
--> struct<kind:string,(owner IS NULL):boolean,(max(id) + 1):int>
--| cat | false | 4 |
--| dog | false | 6 |
--| fish | true | 5 |
SELECT 1 + id % 2, count(*) FROM pets GROUP BY id % 2 + 1;
--> struct<(1 + (id % 2)):int,count(1):bigint>
--| 1 | 2 |
--| 2 | 3 |
SELECT 10 > weight, count(*) FROM pets GROUP BY weight < 10;
--> struct<(10 > weight):boolean,count(1):bigint>
--| NULL | 1 |
--| false | 2 |
--| true | 2 |
SELECT transform(array(owner), x -> x + 1), count(*) FROM pets GROUP BY transform(array(owner), y -> y + 1);
--> struct<transform(array(owner), lambdafunction((namedlambdavariable() + 1), namedlambdavariable())):array<int>,count(1):bigint>
--| [2] | 2 |
--| [3] | 1 |
--| [4] | 1 |
--| [null] | 1 |
SELECT 2 AS digits, round(avg(weight), 2) FROM pets GROUP BY digits;
--> struct<digits:int,round(avg(weight), 2):double>
--| 2 | 14.75 |
SELECT 'none', count(*) FROM pets WHERE id > 9 GROUP BY 1;
--> struct<none:string,count(1):bigint>
SELECT m, count(*) FROM VALUES (map(2, 'b', 1, 'a')), (map(1, 'a', 2, 'b')), (map(1, 'b')) AS t(m) GROUP BY m;
--> struct<m:map<int,string>,count(1):bigint>
--| {1:"a",2:"b"} | 2 |
--| {1:"b"} | 1 |
SELECT count(*) FROM VALUES (array(map(2, 0, 1, 0))), (array(map(1, 0, 2, 0))) AS t(m) GROUP BY m;
--> struct<count(1):bigint>
--| 2 |
SELECT name, count(*) FROM pets;
--> error MISSING_GROUP_BY
SELECT name FROM pets GROUP BY kind;
--> error MISSING_AGGREGATION
SELECT count(*) AS n FROM pets GROUP BY n;
--> error GROUP_BY_AGGREGATE
SELECT kind, count(*) FROM pets GROUP BY 2;
--> error GROUP_BY_POS_AGGREGATE
SELECT kind FROM pets GROUP BY 3;
--> error GROUP_BY_POS_OUT_OF_RANGE
SELECT * FROM owners GROUP BY 1, 2;
--> error STAR_GROUP_BY_POS
SELECT id + count(*) FROM pets GROUP BY ALL;
--> error UNRESOLVED_ALL_IN_GROUP_BY
SELECT max(count(*)) FROM pets;
--> error NESTED_AGGREGATE_FUNCTION
SELECT id FROM pets WHERE count(*) > 1;
--> error INVALID_WHERE_CONDITION

-- HAVING prefers a key to an alias. ORDER BY prefers the alias.
SELECT max(id) AS owner FROM pets GROUP BY owner HAVING owner = 1;
--> struct<owner:int>
--| 2 |
SELECT max(id) AS weight FROM pets GROUP BY owner HAVING weight = 2;
--> struct<weight:int>
--| 2 |
SELECT max(id) AS weight FROM pets GROUP BY owner HAVING sum(weight) > 30;
--> struct<weight:int>
--| 2 |
SELECT -max(id) AS owner FROM pets GROUP BY owner ORDER BY owner;
--> ordered struct<owner:int>
--| -5 |
--| -4 |
--| -3 |
--| -2 |
SELECT max(id) AS id FROM pets GROUP BY id % 2 HAVING id % 2 = 0 OR id > 99;
--> struct<id:int>
--| 4 |
SELECT kind FROM pets GROUP BY kind ORDER BY sum(weight) DESC;
--> ordered struct<kind:string>
--| dog |
--| cat |
--| fish |
SELECT count(*) FROM pets GROUP BY kind ORDER BY kind;
--> ordered struct<count(1):bigint>
--| 2 |
--| 2 |
--| 1 |
SELECT kind FROM pets GROUP BY kind HAVING count(*) > 1 ORDER BY kind DESC;
--> ordered struct<kind:string>
--| dog |
--| cat |
SELECT kind, count(*) FROM pets GROUP BY kind HAVING count(*) > 1 ORDER BY min(weight);
--> ordered struct<kind:string,count(1):bigint>
--| cat | 2 |
--| dog | 2 |
SELECT 'any' FROM pets HAVING max(id) = 5;
--> struct<any:string>
--| any |
SELECT kind FROM pets GROUP BY kind HAVING weight > 1;
--> error UNRESOLVED_COLUMN
SELECT kind FROM pets GROUP BY kind ORDER BY weight;
--> error UNRESOLVED_COLUMN
SELECT owner FROM pets GROUP BY owner HAVING EXISTS (SELECT 1 FROM owners o WHERE o.owner = max(pets.id));
--> struct<owner:int>
--| 1 |
--| NULL |
SELECT kind, rank() OVER (ORDER BY sum(weight)) FROM pets GROUP BY kind HAVING count(*) > 1;
--> struct<kind:string,RANK() OVER (ORDER BY sum(weight) ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):int>
--| cat | 1 |
--| dog | 2 |

SELECT kind, owner, sum(weight), grouping(owner), grouping_id() FROM pets GROUP BY ROLLUP(kind, owner);
--> struct<kind:string,owner:int,sum(weight):bigint,grouping(owner):tinyint,grouping_id():bigint>
--| NULL | NULL | 59 | 1 | 3 |
--| cat | 1 | 4 | 0 | 0 |
--| cat | 2 | 3 | 0 | 0 |
--| cat | NULL | 7 | 1 | 1 |
--| dog | 1 | 30 | 0 | 0 |
--| dog | 3 | 22 | 0 | 0 |
--| dog | NULL | 52 | 1 | 1 |
--| fish | NULL | NULL | 0 | 0 |
--| fish | NULL | NULL | 1 | 1 |
SELECT kind, owner, count(*) FROM pets GROUP BY kind, CUBE(owner) HAVING grouping(owner) = 1;
--> struct<kind:string,owner:int,count(1):bigint>
--| cat | NULL | 2 |
--| dog | NULL | 2 |
--| fish | NULL | 1 |
SELECT kind, count(*) FROM pets GROUP BY GROUPING SETS (kind, kind, ());
--> struct<kind:string,count(1):bigint>
--| NULL | 5 |
--| cat | 2 |
--| cat | 2 |
--| dog | 2 |
--| dog | 2 |
--| fish | 1 |
--| fish | 1 |
SELECT owner, sum(owner), count(DISTINCT owner) FROM pets GROUP BY ROLLUP(owner) ORDER BY grouping__id, owner;
--> ordered struct<owner:int,sum(owner):bigint,count(DISTINCT owner):bigint>
--| NULL | NULL | 0 |
--| 1 | 2 | 1 |
--| 2 | 2 | 1 |
--| 3 | 3 | 1 |
--| NULL | 7 | 3 |
SELECT coalesce(owner, 0) + 1, array(coalesce(owner, 0)), count(*) FROM pets GROUP BY ROLLUP(coalesce(owner, 0));
--> struct<(coalesce(owner, 0) + 1):int,array(coalesce(owner, 0)):array<int>,count(1):bigint>
--| 1 | [0] | 1 |
--| 2 | [1] | 2 |
--| 3 | [2] | 1 |
--| 4 | [3] | 1 |
--| NULL | [null] | 5 |
SELECT id IS NULL, concat(kind, '!'), count(*) FROM pets WHERE id < 3 GROUP BY GROUPING SETS (id, kind);
--> struct<(id IS NULL):boolean,concat(kind, !):string,count(1):bigint>
--| false | NULL | 1 |
--| false | NULL | 1 |
--| true | cat! | 1 |
--| true | dog! | 1 |
SELECT 'all' AS label, count(*) FROM pets GROUP BY ROLLUP(label);
--> struct<label:string,count(1):bigint>
--| NULL | 5 |
--| all | 5 |
SELECT count(*) FROM pets WHERE id > 9 GROUP BY ROLLUP(kind);
--> struct<count(1):bigint>
SELECT grouping(kind) FROM pets GROUP BY kind;
--> error UNSUPPORTED_GROUPING_EXPRESSION
SELECT grouping(id) FROM pets GROUP BY CUBE(kind);
--> error GROUPING_COLUMN_MISMATCH
SELECT grouping_id(owner, kind) FROM pets GROUP BY CUBE(kind, owner);
--> error GROUPING_ID_COLUMN_MISMATCH

-- The number of a grouping set inside an aggregate function.
SELECT k, sum(grouping(k)) AS a, max(grouping_id()) AS b, count(DISTINCT id + grouping(k)) AS c FROM (SELECT id, id % 2 AS k FROM range(5)) GROUP BY ROLLUP (k);
--> struct<k:bigint,a:bigint,b:bigint,c:bigint>
--| 0 | 0 | 0 | 3 |
--| 1 | 0 | 0 | 2 |
--| NULL | 5 | 1 | 5 |
SELECT k, id, sum(grouping(id) + 1) AS a FROM (SELECT id, id % 2 AS k FROM range(3)) GROUP BY ROLLUP (k, id);
--> struct<k:bigint,id:bigint,a:bigint>
--| 0 | 0 | 1 |
--| 0 | 2 | 1 |
--| 0 | NULL | 4 |
--| 1 | 1 | 1 |
--| 1 | NULL | 2 |
--| NULL | NULL | 6 |
SELECT sum(grouping(id)) FROM range(3) GROUP BY id;
--> error UNSUPPORTED_GROUPING_EXPRESSION
