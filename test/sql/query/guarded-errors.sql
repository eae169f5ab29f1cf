-- Which parts of an expression are computed, and so may fail.
CREATE TEMPORARY VIEW v AS VALUES (1, 'x'), (2, '1'), (3, NULL) AS t(id, text);
--> ok

-- The divisor comes first.
SELECT CAST(text AS INT) / nullif(id, 1) AS a, CAST(text AS INT) % nullif(id, 1) AS b, CAST(text AS INT) div nullif(id, 1) AS c,
  pmod(CAST(text AS INT), nullif(id, 1)) AS d, try_divide(CAST(text AS INT), nullif(id, 1)) AS e FROM v;
--> struct<a:double,b:int,c:bigint,d:int,e:double>
--| 0.5 | 1 | 0 | 1 | 0.5 |
--| NULL | NULL | NULL | NULL | NULL |
--| NULL | NULL | NULL | NULL | NULL |
SELECT nullif(id, 1) / CAST(text AS INT) FROM v;
--> error CAST_INVALID_INPUT

SELECT elt(id, text, string(int(text)), 'z'), elt(nullif(id, 3), x'61', x'62') FROM v;
--> struct<elt(id, text, text, z):string,elt(nullif(id, 3), X'61', X'62'):binary>
--| 1 | b |
--| x | a |
--| z | NULL |
SELECT elt(id, 'a', 'b') FROM v;
--> error INVALID_ARRAY_INDEX
SELECT count(x) FROM (SELECT elt(int(rand() * 2) + 1, 'a', 'b') AS x FROM range(100));
--> struct<count(x):bigint>
--| 100 |

-- On dates and intervals, try_ arithmetic swallows the errors of its operands. On numbers it does not.
SELECT try_add(DATE'2020-01-01', int(text)), try_multiply(INTERVAL 1 DAY * int(text), 2), try_divide(INTERVAL 1 YEAR, int(text)) FROM v;
--> struct<try_add(DATE '2020-01-01', text):date,try_multiply((INTERVAL '1' DAY * text), 2):interval day to second,try_divide(INTERVAL '1' YEAR, text):interval year to month>
--| 2020-01-02 | 2 00:00:00.000000000 | 1-0 |
--| NULL | NULL | NULL |
--| NULL | NULL | NULL |
SELECT try_add(DATE'2020-01-01', int(max(text))) AS a, try_add(DATE'2020-01-01', int((SELECT min(text) FROM v))) AS b FROM v;
--> struct<a:date,b:date>
--| NULL | 2020-01-02 |
SELECT try_add(DATE'2020-01-01', int(lag(text) OVER (ORDER BY id))) AS a FROM v;
--> struct<a:date>
--| 2020-01-02 |
--| NULL |
--| NULL |
SELECT try_add(DATE'2020-01-01', int(text)) AS day, count(*) FROM v GROUP BY try_add(DATE'2020-01-01', int(text));
--> struct<day:date,count(1):bigint>
--| 2020-01-02 | 1 |
--| NULL | 2 |
SELECT try_add(1, int(text)) FROM v;
--> error CAST_INVALID_INPUT

-- A NULL does not spare the argument before it in a function that takes a lambda.
SELECT zip_with(array(int(text)), CAST(NULL AS ARRAY<INT>), (a, b) -> a) AS zipped FROM v;
--> error CAST_INVALID_INPUT
