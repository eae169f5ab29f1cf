CREATE TEMPORARY VIEW teams(id, name, budget) AS VALUES (1, 'red', 10), (2, 'blue', 0), (3, 'green', NULL), (NULL, 'grey', 5), (5, 'red', 10);
CREATE TEMPORARY VIEW players(team, nick, score, age) AS VALUES (1, 'ash', 7, 20), (1, 'birch', 7, 31), (1, 'cedar', 2, NULL), (2, 'elm', NULL, 25), (NULL, 'fir', 9, 20), (4, 'oak', 1, 40);

SELECT team, count(DISTINCT score) AS scores, sum(age) AS ages, count(*) AS n, avg(age) AS mean FROM players GROUP BY team;
SELECT team, count(DISTINCT score) AS scores, count(DISTINCT age) AS ages, max(nick) AS last, sort_array(collect_list(age)) AS list FROM players GROUP BY team;
SELECT count(DISTINCT score) FILTER (WHERE age > 20) AS old, count(DISTINCT score) AS scores, avg(DISTINCT score) AS mean FROM players;
SELECT count(DISTINCT score) AS scores, count(DISTINCT age) AS ages, count(*) AS n, collect_list(age) AS list FROM players WHERE age > 99;
SELECT count(DISTINCT 1) AS one, count(DISTINCT team, score) AS pairs FROM players;
SELECT count(DISTINCT 1) AS none FROM players WHERE age > 99;
SELECT collect_list(DISTINCT x) AS list, count(*) AS n FROM VALUES (3), (1), (2), (3) AS t(x);
SELECT nick, avg(score) OVER (PARTITION BY team) AS mean, sum(score) OVER (PARTITION BY team) AS total FROM players;
SELECT score FROM players INTERSECT ALL SELECT * FROM VALUES (7), (7), (7), (NULL), (3);
SELECT score FROM players EXCEPT ALL SELECT * FROM VALUES (7), (NULL), (NULL);
SELECT team FROM players INTERSECT SELECT id FROM teams;
SELECT team, score FROM players EXCEPT SELECT id, 7 FROM teams;

-- Large enough for the rewrites that go by cost.
CREATE TEMPORARY VIEW facts AS SELECT id, CAST(id % 50 AS INT) AS k, CAST(id % 7 AS INT) AS j, IF(id % 5 = 0, NULL, id % 11) AS v FROM range(60000);
CREATE TEMPORARY VIEW labels AS SELECT CAST(id AS INT) AS k, concat('n', id % 3) AS label FROM range(45, 60);
SELECT label, count(*) AS n, count(v) AS present, sum(v) AS total, min(v) AS least FROM facts JOIN labels USING (k) GROUP BY label;
SELECT l.k, count(v) AS present, sum(v) AS total FROM labels l LEFT JOIN facts f ON f.k = l.k GROUP BY l.k;
SELECT j % 2 AS p, k % 2 AS q, count(*) AS n, avg(v) AS mean, grouping_id() AS level FROM facts GROUP BY CUBE (j % 2, k % 2);
SELECT DISTINCT label FROM facts f JOIN labels l ON f.k = l.k AND v > 9;
CREATE TEMPORARY VIEW xs AS SELECT id, IF(id % 9 = 0, NULL, id % 400) AS a, id % 37 * 20 AS b FROM range(500);
CREATE TEMPORARY VIEW ys AS SELECT id, id + 300 AS a, IF(id % 4 = 0, NULL, id * 3) AS b FROM range(400);
SELECT count(*) AS n, sum(x.id * y.id) AS check FROM xs x JOIN ys y ON x.a = y.a OR x.b = y.b;
SELECT count(*) AS n, count(x.id) AS xs, count(y.id) AS ys FROM xs x FULL JOIN ys y ON (x.a = y.a OR x.b = y.b) AND x.id < y.id;
SELECT count(*) AS n FROM xs x WHERE NOT EXISTS (SELECT * FROM ys y WHERE x.a = y.a OR x.b = y.b);
SELECT count(*) AS n FROM xs x WHERE id < 5 OR EXISTS (SELECT * FROM ys y WHERE x.a = y.a OR x.b = y.b);
