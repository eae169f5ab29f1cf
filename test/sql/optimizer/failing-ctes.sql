-- modes: default unfused pool

-- Each CTE is read twice, and fails on a row that neither reader needs.
CREATE TEMPORARY VIEW parts AS SELECT id, id % 3 AS kind, id % 3 AS size, IF(id % 3 = 0, 'x', string(id)) AS code FROM range(6);
--> ok

-- In the last step, which one reader guards and the other does not read.
WITH c AS (SELECT kind, sum(size) AS total, sum(id) / sum(size) AS ratio FROM parts GROUP BY kind)
SELECT kind, ratio, (SELECT count(*) FROM c) AS kinds FROM c WHERE kind <> 0;
--> struct<kind:bigint,ratio:double,kinds:bigint>
--| 1 | 2.5 | 3 |
--| 2 | 1.75 | 3 |
WITH c AS (SELECT kind, avg(size) AS mean, 10 / avg(size) AS ratio FROM parts GROUP BY kind)
SELECT kind, ratio, (SELECT max(mean) FROM c) AS most FROM c WHERE kind > 0;
--> struct<kind:bigint,ratio:double,most:double>
--| 1 | 10.0 | 2.0 |
--| 2 | 5.0 | 2.0 |
WITH d AS (SELECT place, 6 div (place - 1) AS share FROM (SELECT rank() OVER (ORDER BY id) AS place FROM parts))
SELECT a.place, b.share FROM d a JOIN d b ON a.place + 1 = b.place WHERE b.place > 4;
--> struct<place:int,share:bigint>
--| 4 | 1 |
--| 5 | 1 |
WITH c AS (SELECT DISTINCT kind, code FROM parts), d AS (SELECT kind, int(code) AS number FROM c)
SELECT number FROM d WHERE kind = 1 UNION ALL SELECT kind FROM d;
--> struct<number:bigint>
--| 0 |
--| 1 |
--| 1 |
--| 1 |
--| 2 |
--| 2 |
--| 4 |

-- In the argument of an aggregate.
WITH c AS (SELECT kind, sum(int(code)) AS total FROM parts GROUP BY kind)
SELECT total FROM c WHERE kind > 0 UNION ALL SELECT kind FROM c;
--> struct<total:bigint>
--| 0 |
--| 1 |
--| 2 |
--| 5 |
--| 7 |
WITH c AS (SELECT kind, sum(id / size) AS total FROM parts GROUP BY kind)
SELECT a.total, b.total AS other FROM c a JOIN c b ON a.kind = b.kind WHERE a.kind = 2;
--> struct<total:double,other:double>
--| 3.5 | 3.5 |
WITH c AS (SELECT kind, sum(id / size) AS total, 1 / (sum(id) - 5) AS rest FROM parts GROUP BY kind)
SELECT a.total, b.rest FROM c a JOIN c b ON a.kind = b.kind WHERE a.kind = 2;
--> struct<total:double,rest:double>
--| 3.5 | 0.5 |

-- Behind a filter that may fail itself, and below a join.
WITH c AS (SELECT kind, max(12 div size) AS most FROM parts GROUP BY kind)
SELECT most FROM c WHERE sign(kind) = 1 UNION ALL SELECT most FROM c WHERE kind = 2;
--> struct<most:bigint>
--| 12 |
--| 6 |
--| 6 |
WITH c AS (SELECT p.id, p.kind, int(p.code) AS number FROM parts p JOIN range(5) r ON p.id = r.id)
SELECT a.number, b.id FROM c a JOIN c b ON a.id = b.id + 1 WHERE a.kind <> 0;
--> struct<number:int,id:bigint>
--| 1 | 0 |
--| 2 | 1 |
--| 4 | 3 |

-- A reader that wants the row still fails, and random values stay the same for both.
WITH c AS (SELECT kind, sum(id) / sum(size) AS ratio FROM parts GROUP BY kind)
SELECT ratio FROM c WHERE kind = 0 UNION ALL SELECT kind FROM c;
--> error DIVIDE_BY_ZERO
WITH c AS (SELECT id, 10 / (id + 1) + rand() AS draw FROM range(4))
SELECT a.draw = b.draw AS same FROM c a JOIN c b ON a.id = b.id WHERE a.id > 2;
--> struct<same:boolean>
--| true |
