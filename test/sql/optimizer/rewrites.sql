CREATE TEMPORARY VIEW teams(id, name, budget) AS VALUES (1, 'red', 10), (2, 'blue', 0), (3, 'green', NULL), (NULL, 'grey', 5), (5, 'red', 10);
CREATE TEMPORARY VIEW players(team, nick, score, age) AS VALUES (1, 'ash', 7, 20), (1, 'birch', 7, 31), (1, 'cedar', 2, NULL), (2, 'elm', NULL, 25), (NULL, 'fir', 9, 20), (4, 'oak', 1, 40);

-- No rewrite may bring out an error that a condition guards against.
SELECT name FROM teams WHERE budget <> 0 AND 20 / budget > 3;
SELECT name FROM (SELECT name, 20 / budget AS share FROM teams WHERE budget <> 0) WHERE share > 3;
SELECT CASE WHEN budget < 0 THEN 1 / 0 ELSE budget END AS b FROM teams;
SELECT CASE WHEN budget = 0 THEN 1 / 0 ELSE budget END AS b FROM teams;
SELECT name FROM (SELECT name, 1 / budget AS unused FROM teams);
CREATE TEMPORARY VIEW notes(kind, text) AS VALUES (1, '7'), (2, 'seven'), (1, '9');
SELECT nick FROM notes JOIN (SELECT 1 AS kind UNION ALL SELECT 3) k USING (kind) JOIN players ON CAST(text AS INT) = score;

-- Conditions around outer joins.
SELECT name, nick FROM teams LEFT JOIN players ON team = id WHERE score IS NULL;
SELECT name, nick FROM teams LEFT JOIN players ON team = id AND budget > 0 AND age > 20;
SELECT name, nick FROM teams FULL JOIN players ON team = id WHERE coalesce(score, 0) < 2;
SELECT name, nick FROM teams FULL JOIN players ON team = id WHERE score > 2 OR age > 30;
SELECT name, nick FROM teams LEFT JOIN players ON team = id AND team < 2 WHERE id < 4;
SELECT name, nick, one FROM teams LEFT JOIN (SELECT *, 1 AS one FROM players) ON team = id WHERE one IS NULL;
SELECT name, nick FROM teams FULL JOIN (SELECT * FROM players WHERE false) ON team = id;
SELECT name, nick FROM teams, players WHERE (team = id AND name = 'red' AND age > 30) OR (team = id AND name = 'blue');

-- Conditions that must stay above a node.
SELECT * FROM (SELECT count(*) AS n FROM players) WHERE 1 = 0;
SELECT * FROM (SELECT nick, age FROM players ORDER BY nick LIMIT 3) WHERE age > 20;
SELECT * FROM (SELECT nick, score, count(*) OVER (PARTITION BY team) AS n FROM players) WHERE score > 2;
SELECT * FROM (SELECT team, count(*) AS n FROM players GROUP BY ROLLUP (team)) WHERE team IS NULL;
SELECT nick, place FROM (SELECT nick, rank() OVER (PARTITION BY team ORDER BY score DESC) AS place FROM players) WHERE place < 2;
WITH totals AS (SELECT team, sum(score) AS total FROM players GROUP BY team) SELECT a.total, b.total AS other FROM totals a, totals b WHERE a.team = 1 AND b.team = 4;

-- Literals at the edges of a narrower type.
SELECT nick FROM players WHERE score > 6.5 AND score <= 7.0 AND age < 3000000000 AND age <> 20.5;
SELECT nick FROM players WHERE -score >= -1.5 OR score = 9e0 OR score IN (2.0, 7.5);
SELECT nick FROM players WHERE NOT (score < 7 OR age IS NULL);
SELECT s, s LIKE 'a%' AS starts, s LIKE '%b' AS ends, s LIKE '%\\%%' AS percent, s LIKE 'a!_b' ESCAPE '!' AS escaped FROM VALUES ('ab'), ('a%b'), ('a_b'), (''), (NULL) AS t(s);
