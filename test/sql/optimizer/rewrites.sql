CREATE TEMPORARY VIEW teams(id, name, budget) AS VALUES (1, 'red', 10), (2, 'blue', 0), (3, 'green', NULL), (NULL, 'grey', 5), (5, 'red', 10);
--> ok
CREATE TEMPORARY VIEW players(team, nick, score, age) AS VALUES (1, 'ash', 7, 20), (1, 'birch', 7, 31), (1, 'cedar', 2, NULL), (2, 'elm', NULL, 25), (NULL, 'fir', 9, 20), (4, 'oak', 1, 40);
--> ok

-- No rewrite may bring out an error that a condition guards against.
SELECT name FROM teams WHERE budget <> 0 AND 20 / budget > 3;
--> struct<name:string>
--| grey |
SELECT name FROM (SELECT name, 20 / budget AS share FROM teams WHERE budget <> 0) WHERE share > 3;
--> struct<name:string>
--| grey |
SELECT CASE WHEN budget < 0 THEN 1 / 0 ELSE budget END AS b FROM teams;
--> struct<b:double>
--| 0.0 |
--| 10.0 |
--| 10.0 |
--| 5.0 |
--| NULL |
SELECT CASE WHEN budget = 0 THEN 1 / 0 ELSE budget END AS b FROM teams;
--> error DIVIDE_BY_ZERO
CREATE TEMPORARY VIEW notes(kind, text) AS VALUES (1, '7'), (2, 'seven'), (1, '9');
--> ok
SELECT nick FROM notes JOIN (SELECT 1 AS kind UNION ALL SELECT 3) k USING (kind) JOIN players ON CAST(text AS INT) = score;
--> struct<nick:string>
--| ash |
--| birch |
--| fir |

-- Conditions around outer joins.
SELECT name, nick FROM teams LEFT JOIN players ON team = id WHERE score IS NULL;
--> struct<name:string,nick:string>
--| blue | elm |
--| green | NULL |
--| grey | NULL |
--| red | NULL |
SELECT name, nick FROM teams LEFT JOIN players ON team = id AND budget > 0 AND age > 20;
--> struct<name:string,nick:string>
--| blue | NULL |
--| green | NULL |
--| grey | NULL |
--| red | NULL |
--| red | birch |
SELECT name, nick FROM teams FULL JOIN players ON team = id WHERE coalesce(score, 0) < 2;
--> struct<name:string,nick:string>
--| NULL | oak |
--| blue | elm |
--| green | NULL |
--| grey | NULL |
--| red | NULL |
SELECT name, nick FROM teams FULL JOIN players ON team = id WHERE score > 2 OR age > 30;
--> struct<name:string,nick:string>
--| NULL | fir |
--| NULL | oak |
--| red | ash |
--| red | birch |
SELECT name, nick FROM teams LEFT JOIN players ON team = id AND team < 2 WHERE id < 4;
--> struct<name:string,nick:string>
--| blue | NULL |
--| green | NULL |
--| red | ash |
--| red | birch |
--| red | cedar |
SELECT name, nick, one FROM teams LEFT JOIN (SELECT *, 1 AS one FROM players) ON team = id WHERE one IS NULL;
--> struct<name:string,nick:string,one:int>
--| green | NULL | NULL |
--| grey | NULL | NULL |
--| red | NULL | NULL |
SELECT name, nick FROM teams FULL JOIN (SELECT * FROM players WHERE false) ON team = id;
--> struct<name:string,nick:string>
--| blue | NULL |
--| green | NULL |
--| grey | NULL |
--| red | NULL |
--| red | NULL |
SELECT name, nick FROM teams, players WHERE (team = id AND name = 'red' AND age > 30) OR (team = id AND name = 'blue');
--> struct<name:string,nick:string>
--| blue | elm |
--| red | birch |

-- Conditions that must stay above a node.
SELECT * FROM (SELECT count(*) AS n FROM players) WHERE 1 = 0;
--> struct<n:bigint>
SELECT * FROM (SELECT nick, age FROM players ORDER BY nick LIMIT 3) WHERE age > 20;
--> struct<nick:string,age:int>
--| birch | 31 |
SELECT * FROM (SELECT nick, score, count(*) OVER (PARTITION BY team) AS n FROM players) WHERE score > 2;
--> struct<nick:string,score:int,n:bigint>
--| ash | 7 | 3 |
--| birch | 7 | 3 |
--| fir | 9 | 1 |
SELECT * FROM (SELECT team, count(*) AS n FROM players GROUP BY ROLLUP (team)) WHERE team IS NULL;
--> struct<team:int,n:bigint>
--| NULL | 1 |
--| NULL | 6 |
SELECT nick, place FROM (SELECT nick, rank() OVER (PARTITION BY team ORDER BY score DESC) AS place FROM players) WHERE place < 2;
--> struct<nick:string,place:int>
--| ash | 1 |
--| birch | 1 |
--| elm | 1 |
--| fir | 1 |
--| oak | 1 |
WITH totals AS (SELECT team, sum(score) AS total FROM players GROUP BY team) SELECT a.total, b.total AS other FROM totals a, totals b WHERE a.team = 1 AND b.team = 4;
--> struct<total:bigint,other:bigint>
--| 16 | 1 |

-- Literals at the edges of a narrower type.
SELECT nick FROM players WHERE score > 6.5 AND score <= 7.0 AND age < 3000000000 AND age <> 20.5;
--> struct<nick:string>
--| ash |
--| birch |
SELECT nick FROM players WHERE -score >= -1.5 OR score = 9e0 OR score IN (2.0, 7.5);
--> struct<nick:string>
--| cedar |
--| fir |
--| oak |
SELECT nick FROM players WHERE NOT (score < 7 OR age IS NULL);
--> struct<nick:string>
--| ash |
--| birch |
--| fir |
SELECT s, s LIKE 'a%' AS starts, s LIKE '%b' AS ends, s LIKE '%\\%%' AS percent, s LIKE 'a!_b' ESCAPE '!' AS escaped FROM VALUES ('ab'), ('a%b'), ('a_b'), (''), (NULL) AS t(s);
--> struct<s:string,starts:boolean,ends:boolean,percent:boolean,escaped:boolean>
--|  | false | false | false | false |
--| NULL | NULL | NULL | NULL | NULL |
--| a%b | true | true | true | false |
--| a_b | true | true | false | true |
--| ab | true | true | false | false |
