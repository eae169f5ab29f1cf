CREATE TEMPORARY VIEW teams(id, name, budget) AS VALUES (1, 'red', 10), (2, 'blue', 0), (3, 'green', NULL), (NULL, 'grey', 5), (5, 'red', 10);
--> ok
CREATE TEMPORARY VIEW players(team, nick, score, age) AS VALUES (1, 'ash', 7, 20), (1, 'birch', 7, 31), (1, 'cedar', 2, NULL), (2, 'elm', NULL, 25), (NULL, 'fir', 9, 20), (4, 'oak', 1, 40);
--> ok

-- A count over no rows is 0, and whatever is computed from it follows.
SELECT name, (SELECT count(*) FROM players WHERE team = id) AS n FROM teams;
--> struct<name:string,n:bigint>
--| blue | 1 |
--| green | 0 |
--| grey | 0 |
--| red | 0 |
--| red | 3 |
SELECT name FROM teams WHERE (SELECT count(score) + 1 FROM players WHERE team = id) = 1;
--> struct<name:string>
--| blue |
--| green |
--| grey |
--| red |
SELECT name, (SELECT count(*) FROM players WHERE team = id HAVING count(*) < 2) AS n FROM teams;
--> struct<name:string,n:bigint>
--| blue | 1 |
--| green | 0 |
--| grey | 0 |
--| red | 0 |
--| red | NULL |
SELECT name, (SELECT count(*) FROM players WHERE team = id GROUP BY team) AS n FROM teams;
--> struct<name:string,n:bigint>
--| blue | 1 |
--| green | NULL |
--| grey | NULL |
--| red | 3 |
--| red | NULL |
SELECT name, (SELECT sort_array(collect_list(nick)) FROM players WHERE team = id) AS nicks FROM teams;
--> struct<name:string,nicks:array<string>>
--| blue | ["elm"] |
--| green | [] |
--| grey | [] |
--| red | ["ash","birch","cedar"] |
--| red | [] |
SELECT name, (SELECT count(DISTINCT score) + count(DISTINCT age) FROM players WHERE team = id) AS n FROM teams;
--> struct<name:string,n:bigint>
--| blue | 1 |
--| green | 0 |
--| grey | 0 |
--| red | 0 |
--| red | 4 |
SELECT name, (SELECT max(score) IS NULL FROM players WHERE team < id) AS unknown FROM teams;
--> struct<name:string,unknown:boolean>
--| blue | false |
--| green | false |
--| grey | true |
--| red | false |
--| red | true |
SELECT name FROM teams WHERE 0 IN (SELECT count(*) FROM players WHERE team = id);
--> struct<name:string>
--| green |
--| grey |
--| red |
SELECT name FROM teams WHERE EXISTS (SELECT max(score) FROM players WHERE team = id);
--> struct<name:string>
--| blue |
--| green |
--| grey |
--| red |
--| red |

-- At most one row.
SELECT name, (SELECT nick FROM players WHERE team = id) AS nick FROM teams;
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT name, (SELECT nick FROM players WHERE team = id AND age > 21) AS nick FROM teams;
--> struct<name:string,nick:string>
--| blue | elm |
--| green | NULL |
--| grey | NULL |
--| red | NULL |
--| red | birch |
SELECT (SELECT nick FROM players) AS nick;
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS

-- Limits, windows and set operations work for each outer row alone.
SELECT name, (SELECT nick FROM players WHERE team = id ORDER BY score DESC, nick LIMIT 1) AS best FROM teams;
--> struct<name:string,best:string>
--| blue | elm |
--| green | NULL |
--| grey | NULL |
--| red | NULL |
--| red | ash |
SELECT name, nick FROM teams, LATERAL (SELECT nick FROM players WHERE team = id ORDER BY nick LIMIT 2 OFFSET 1);
--> struct<name:string,nick:string>
--| red | birch |
--| red | cedar |
SELECT name, nick, place FROM teams, LATERAL (SELECT nick, rank() OVER (ORDER BY score DESC) AS place FROM players WHERE team <= id);
--> struct<name:string,nick:string,place:int>
--| blue | ash | 1 |
--| blue | birch | 1 |
--| blue | cedar | 3 |
--| blue | elm | 4 |
--| green | ash | 1 |
--| green | birch | 1 |
--| green | cedar | 3 |
--| green | elm | 4 |
--| red | ash | 1 |
--| red | ash | 1 |
--| red | birch | 1 |
--| red | birch | 1 |
--| red | cedar | 3 |
--| red | cedar | 3 |
--| red | elm | 5 |
--| red | oak | 4 |
SELECT name, v FROM teams, LATERAL (SELECT score AS v FROM players WHERE team = id UNION SELECT age FROM players WHERE team > id);
--> struct<name:string,v:int>
--| blue | 40 |
--| blue | NULL |
--| green | 40 |
--| red | 2 |
--| red | 25 |
--| red | 40 |
--| red | 7 |
SELECT name, (SELECT count(*) FROM (SELECT score FROM players WHERE team = id EXCEPT ALL SELECT 7)) AS n FROM teams;
--> struct<name:string,n:bigint>
--| blue | 1 |
--| green | 0 |
--| grey | 0 |
--| red | 0 |
--| red | 2 |
SELECT name, v FROM teams LEFT JOIN LATERAL (SELECT id + budget AS v) ON v > 5;
--> struct<name:string,v:int>
--| blue | NULL |
--| green | NULL |
--| grey | NULL |
--| red | 11 |
--| red | 15 |
SELECT name, v FROM teams, LATERAL explode(array(id, budget)) AS e(v);
--> struct<name:string,v:int>
--| blue | 0 |
--| blue | 2 |
--| green | 3 |
--| green | NULL |
--| grey | 5 |
--| grey | NULL |
--| red | 1 |
--| red | 10 |
--| red | 10 |
--| red | 5 |
SELECT name, nick FROM teams LEFT JOIN LATERAL (SELECT nick FROM players WHERE score > budget) ON true;
--> struct<name:string,nick:string>
--| blue | ash |
--| blue | birch |
--| blue | cedar |
--| blue | fir |
--| blue | oak |
--| green | NULL |
--| grey | ash |
--| grey | birch |
--| grey | fir |
--| red | NULL |
--| red | NULL |

-- IN and NOT IN with nulls on either side.
SELECT name FROM teams WHERE id NOT IN (SELECT team FROM players);
--> struct<name:string>
SELECT name FROM teams WHERE id NOT IN (SELECT team FROM players WHERE team > 0);
--> struct<name:string>
--| green |
--| red |
SELECT name FROM teams WHERE id NOT IN (SELECT team FROM players WHERE age > 99);
--> struct<name:string>
--| blue |
--| green |
--| grey |
--| red |
--| red |
SELECT name FROM teams WHERE (id, budget) NOT IN (SELECT team, score FROM players);
--> struct<name:string>
--| red |
--| red |
SELECT name FROM teams WHERE (id, budget, id, budget) NOT IN (SELECT team, score, team, age FROM players);
--> struct<name:string>
--| blue |
--| grey |
--| red |
--| red |
SELECT name FROM teams WHERE budget NOT IN (SELECT score FROM players WHERE team = id);
--> struct<name:string>
--| green |
--| grey |
--| red |
--| red |
SELECT name FROM teams WHERE NOT (id IN (SELECT team FROM players) OR budget = 0);
--> struct<name:string>
SELECT name, id IN (SELECT team FROM players) AS listed, id NOT IN (SELECT team FROM players) AS unlisted FROM teams;
--> struct<name:string,listed:boolean,unlisted:boolean>
--| blue | true | false |
--| green | false | false |
--| grey | false | false |
--| red | false | false |
--| red | true | false |
SELECT name FROM teams WHERE (id IN (SELECT team FROM players)) IS NOT TRUE;
--> struct<name:string>
--| green |
--| grey |
--| red |

-- Subqueries outside WHERE and SELECT.
SELECT sum((SELECT count(*) FROM players WHERE team = id)) AS n FROM teams;
--> struct<n:bigint>
--| 4 |
SELECT name FROM teams GROUP BY name HAVING count(*) > (SELECT count(*) FROM players WHERE nick = 'oak');
--> struct<name:string>
--| red |
SELECT name, EXISTS (SELECT * FROM players WHERE age > 35) AS some, NOT EXISTS (SELECT * FROM players WHERE age > 99) AS none FROM teams;
--> struct<name:string,some:boolean,none:boolean>
--| blue | true | true |
--| green | true | true |
--| grey | true | true |
--| red | true | true |
--| red | true | true |
SELECT name, nick FROM teams FULL JOIN players ON team = id AND age IN (SELECT 20);
--> struct<name:string,nick:string>
--| NULL | birch |
--| NULL | cedar |
--| NULL | elm |
--| NULL | fir |
--| NULL | oak |
--| blue | NULL |
--| green | NULL |
--| grey | NULL |
--| red | NULL |
--| red | ash |
SELECT NULL IN (SELECT 1) AS a, NULL NOT IN (SELECT 1) AS b, NULL IN (SELECT id FROM teams WHERE id > 9) AS c, NULL NOT IN (SELECT id FROM teams WHERE id > 9) AS d;
--> struct<a:boolean,b:boolean,c:boolean,d:boolean>
--| NULL | NULL | false | true |
