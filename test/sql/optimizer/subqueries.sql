CREATE TEMPORARY VIEW teams(id, name, budget) AS VALUES (1, 'red', 10), (2, 'blue', 0), (3, 'green', NULL), (NULL, 'grey', 5), (5, 'red', 10);
CREATE TEMPORARY VIEW players(team, nick, score, age) AS VALUES (1, 'ash', 7, 20), (1, 'birch', 7, 31), (1, 'cedar', 2, NULL), (2, 'elm', NULL, 25), (NULL, 'fir', 9, 20), (4, 'oak', 1, 40);

-- A count over no rows is 0, and whatever is computed from it follows.
SELECT name, (SELECT count(*) FROM players WHERE team = id) AS n FROM teams;
SELECT name FROM teams WHERE (SELECT count(score) + 1 FROM players WHERE team = id) = 1;
SELECT name, (SELECT count(*) FROM players WHERE team = id HAVING count(*) < 2) AS n FROM teams;
SELECT name, (SELECT count(*) FROM players WHERE team = id GROUP BY team) AS n FROM teams;
SELECT name, (SELECT sort_array(collect_list(nick)) FROM players WHERE team = id) AS nicks FROM teams;
SELECT name, (SELECT count(DISTINCT score) + count(DISTINCT age) FROM players WHERE team = id) AS n FROM teams;
SELECT name, (SELECT max(score) IS NULL FROM players WHERE team < id) AS unknown FROM teams;
SELECT name FROM teams WHERE 0 IN (SELECT count(*) FROM players WHERE team = id);
SELECT name FROM teams WHERE EXISTS (SELECT max(score) FROM players WHERE team = id);

-- At most one row.
SELECT name, (SELECT nick FROM players WHERE team = id) AS nick FROM teams;
SELECT name, (SELECT nick FROM players WHERE team = id AND age > 21) AS nick FROM teams;
SELECT (SELECT nick FROM players) AS nick;

-- Limits, windows and set operations work for each outer row alone.
SELECT name, (SELECT nick FROM players WHERE team = id ORDER BY score DESC, nick LIMIT 1) AS best FROM teams;
SELECT name, nick FROM teams, LATERAL (SELECT nick FROM players WHERE team = id ORDER BY nick LIMIT 2 OFFSET 1);
SELECT name, nick, place FROM teams, LATERAL (SELECT nick, rank() OVER (ORDER BY score DESC) AS place FROM players WHERE team <= id);
SELECT name, v FROM teams, LATERAL (SELECT score AS v FROM players WHERE team = id UNION SELECT age FROM players WHERE team > id);
SELECT name, (SELECT count(*) FROM (SELECT score FROM players WHERE team = id EXCEPT ALL SELECT 7)) AS n FROM teams;
SELECT name, v FROM teams LEFT JOIN LATERAL (SELECT id + budget AS v) ON v > 5;
SELECT name, v FROM teams, LATERAL explode(array(id, budget)) AS e(v);
SELECT name, nick FROM teams LEFT JOIN LATERAL (SELECT nick FROM players WHERE score > budget) ON true;

-- IN and NOT IN with nulls on either side.
SELECT name FROM teams WHERE id NOT IN (SELECT team FROM players);
SELECT name FROM teams WHERE id NOT IN (SELECT team FROM players WHERE team > 0);
SELECT name FROM teams WHERE id NOT IN (SELECT team FROM players WHERE age > 99);
SELECT name FROM teams WHERE (id, budget) NOT IN (SELECT team, score FROM players);
SELECT name FROM teams WHERE (id, budget, id, budget) NOT IN (SELECT team, score, team, age FROM players);
SELECT name FROM teams WHERE budget NOT IN (SELECT score FROM players WHERE team = id);
SELECT name FROM teams WHERE NOT (id IN (SELECT team FROM players) OR budget = 0);
SELECT name, id IN (SELECT team FROM players) AS listed, id NOT IN (SELECT team FROM players) AS unlisted FROM teams;
SELECT name FROM teams WHERE (id IN (SELECT team FROM players)) IS NOT TRUE;

-- Subqueries outside WHERE and SELECT.
SELECT name, nick FROM teams LEFT JOIN players p ON team = id AND score = (SELECT max(score) FROM players WHERE team = p.team);
SELECT name, nick FROM teams FULL JOIN players ON team = id AND age NOT IN (SELECT 20);
SELECT sum((SELECT count(*) FROM players WHERE team = id)) AS n FROM teams;
SELECT name FROM teams GROUP BY name HAVING count(*) > (SELECT count(*) FROM players WHERE nick = 'oak');
SELECT name, EXISTS (SELECT * FROM players WHERE age > 35) AS some, NOT EXISTS (SELECT * FROM players WHERE age > 99) AS none FROM teams;
