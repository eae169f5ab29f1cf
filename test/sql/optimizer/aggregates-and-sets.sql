CREATE TEMPORARY VIEW teams(id, name, budget) AS VALUES (1, 'red', 10), (2, 'blue', 0), (3, 'green', NULL), (NULL, 'grey', 5), (5, 'red', 10);
--> ok
CREATE TEMPORARY VIEW players(team, nick, score, age) AS VALUES (1, 'ash', 7, 20), (1, 'birch', 7, 31), (1, 'cedar', 2, NULL), (2, 'elm', NULL, 25), (NULL, 'fir', 9, 20), (4, 'oak', 1, 40);
--> ok

SELECT team, count(DISTINCT score) AS scores, sum(age) AS ages, count(*) AS n, avg(age) AS mean FROM players GROUP BY team;
--> struct<team:int,scores:bigint,ages:bigint,n:bigint,mean:double>
--| 1 | 2 | 51 | 3 | 25.5 |
--| 2 | 0 | 25 | 1 | 25.0 |
--| 4 | 1 | 40 | 1 | 40.0 |
--| NULL | 1 | 20 | 1 | 20.0 |
SELECT team, count(DISTINCT score) AS scores, count(DISTINCT age) AS ages, max(nick) AS last, sort_array(collect_list(age)) AS list FROM players GROUP BY team;
--> struct<team:int,scores:bigint,ages:bigint,last:string,list:array<int>>
--| 1 | 2 | 2 | cedar | [20,31] |
--| 2 | 0 | 1 | elm | [25] |
--| 4 | 1 | 1 | oak | [40] |
--| NULL | 1 | 1 | fir | [20] |
SELECT count(DISTINCT score) FILTER (WHERE age > 20) AS old, count(DISTINCT score) AS scores, avg(DISTINCT score) AS mean FROM players;
--> struct<old:bigint,scores:bigint,mean:double>
--| 2 | 4 | 4.75 |
SELECT count(DISTINCT score) AS scores, count(DISTINCT age) AS ages, count(*) AS n, collect_list(age) AS list FROM players WHERE age > 99;
--> struct<scores:bigint,ages:bigint,n:bigint,list:array<int>>
--| 0 | 0 | 0 | [] |
SELECT count(DISTINCT 1) AS one, count(DISTINCT team, score) AS pairs FROM players;
--> struct<one:bigint,pairs:bigint>
--| 1 | 3 |
SELECT count(DISTINCT 1) AS none FROM players WHERE age > 99;
--> struct<none:bigint>
--| 0 |
SELECT nick, avg(score) OVER (PARTITION BY team) AS mean, sum(score) OVER (PARTITION BY team) AS total FROM players;
--> struct<nick:string,mean:double,total:bigint>
--| ash | 5.333333333333333 | 16 |
--| birch | 5.333333333333333 | 16 |
--| cedar | 5.333333333333333 | 16 |
--| elm | NULL | NULL |
--| fir | 9.0 | 9 |
--| oak | 1.0 | 1 |
SELECT score FROM players INTERSECT ALL SELECT * FROM VALUES (7), (7), (7), (NULL), (3);
--> struct<score:int>
--| 7 |
--| 7 |
--| NULL |
SELECT score FROM players EXCEPT ALL SELECT * FROM VALUES (7), (NULL), (NULL);
--> struct<score:int>
--| 1 |
--| 2 |
--| 7 |
--| 9 |
SELECT team FROM players INTERSECT SELECT id FROM teams;
--> struct<team:int>
--| 1 |
--| 2 |
--| NULL |
SELECT team, score FROM players EXCEPT SELECT id, 7 FROM teams;
--> struct<team:int,score:int>
--| 1 | 2 |
--| 2 | NULL |
--| 4 | 1 |
--| NULL | 9 |

-- Large enough for the rewrites that go by cost.
CREATE TEMPORARY VIEW facts AS SELECT id, CAST(id % 50 AS INT) AS k, CAST(id % 7 AS INT) AS j, IF(id % 5 = 0, NULL, id % 11) AS v FROM range(60000);
--> ok
CREATE TEMPORARY VIEW labels AS SELECT CAST(id AS INT) AS k, concat('n', id % 3) AS label FROM range(45, 60);
--> ok
SELECT label, count(*) AS n, count(v) AS present, sum(v) AS total, min(v) AS least FROM facts JOIN labels USING (k) GROUP BY label;
--> struct<label:string,n:bigint,present:bigint,total:bigint,least:bigint>
--| n0 | 2400 | 1200 | 5999 | 0 |
--| n1 | 2400 | 2400 | 11997 | 0 |
--| n2 | 1200 | 1200 | 5998 | 0 |
SELECT l.k, count(v) AS present, sum(v) AS total FROM labels l LEFT JOIN facts f ON f.k = l.k GROUP BY l.k;
--> struct<k:int,present:bigint,total:bigint>
--| 45 | 0 | NULL |
--| 46 | 1200 | 5997 |
--| 47 | 1200 | 5998 |
--| 48 | 1200 | 5999 |
--| 49 | 1200 | 6000 |
--| 50 | 0 | NULL |
--| 51 | 0 | NULL |
--| 52 | 0 | NULL |
--| 53 | 0 | NULL |
--| 54 | 0 | NULL |
--| 55 | 0 | NULL |
--| 56 | 0 | NULL |
--| 57 | 0 | NULL |
--| 58 | 0 | NULL |
--| 59 | 0 | NULL |
SELECT j % 2 AS p, k % 2 AS q, count(*) AS n, avg(v) AS mean, grouping_id() AS level FROM facts GROUP BY CUBE (j % 2, k % 2);
--> struct<p:int,q:int,n:bigint,mean:double,level:bigint>
--| 0 | 0 | 17144 | 4.99948960991615 | 0 |
--| 0 | 1 | 17142 | 5.000145836371591 | 0 |
--| 0 | NULL | 34286 | 4.9998177111815965 | 1 |
--| 1 | 0 | 12856 | 4.9989304812834225 | 0 |
--| 1 | 1 | 12858 | 5.0001944390433595 | 0 |
--| 1 | NULL | 25714 | 4.999562490885227 | 1 |
--| NULL | 0 | 30000 | 4.99925 | 2 |
--| NULL | 1 | 30000 | 5.000166666666667 | 2 |
--| NULL | NULL | 60000 | 4.999708333333333 | 3 |
SELECT DISTINCT label FROM facts f JOIN labels l ON f.k = l.k AND v > 9;
--> struct<label:string>
--| n0 |
--| n1 |
--| n2 |
CREATE TEMPORARY VIEW xs AS SELECT id, IF(id % 9 = 0, NULL, id % 400) AS a, id % 37 * 20 AS b FROM range(500);
--> ok
CREATE TEMPORARY VIEW ys AS SELECT id, id + 300 AS a, IF(id % 4 = 0, NULL, id * 3) AS b FROM range(400);
--> ok
SELECT count(*) AS n, sum(x.id * y.id) AS check FROM xs x JOIN ys y ON x.a = y.a OR x.b = y.b;
--> struct<n:bigint,check:bigint>
--| 89 | 1607529 |
SELECT count(*) AS n, count(x.id) AS xs, count(y.id) AS ys FROM xs x FULL JOIN ys y ON (x.a = y.a OR x.b = y.b) AND x.id < y.id;
--> struct<n:bigint,xs:bigint,ys:bigint>
--| 900 | 500 | 400 |
SELECT count(*) AS n FROM xs x WHERE NOT EXISTS (SELECT * FROM ys y WHERE x.a = y.a OR x.b = y.b);
--> struct<n:bigint>
--| 411 |
SELECT count(*) AS n FROM xs x WHERE id < 5 OR EXISTS (SELECT * FROM ys y WHERE x.a = y.a OR x.b = y.b);
--> struct<n:bigint>
--| 94 |
SELECT level, count(*) AS groups, sum(n) AS n, sum(total) AS total, count(least) AS leasts FROM (SELECT grouping_id() AS level, count(*) AS n, sum(v) AS total, min(v) AS least FROM facts GROUP BY ROLLUP (j, v, id)) GROUP BY level;
--> struct<level:bigint,groups:bigint,n:bigint,total:bigint,leasts:bigint>
--| 0 | 60000 | 60000 | 239986 | 48000 |
--| 1 | 84 | 60000 | 239986 | 77 |
--| 3 | 7 | 60000 | 239986 | 7 |
--| 7 | 1 | 60000 | 239986 | 1 |
SELECT count(*) AS groups FROM (SELECT count(*) FROM facts WHERE hash(id) = hash(k) + 1 OR hash(id, 1) IS NULL GROUP BY ROLLUP (j, id));
--> struct<groups:bigint>
--| 0 |
