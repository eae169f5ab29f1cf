CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

SELECT id, sum(weight) OVER (PARTITION BY kind), sum(weight) OVER (ORDER BY id), lag(id, 2) OVER (ORDER BY id) FROM pets;
--> struct<id:int,sum(weight) OVER (PARTITION BY kind ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint,sum(weight) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):bigint,lag(id, 2, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -2 FOLLOWING AND -2 FOLLOWING):int>
--| 1 | 52 | 30 | NULL |
--| 2 | 7 | 34 | NULL |
--| 3 | 7 | 37 | 1 |
--| 4 | NULL | 37 | 2 |
--| 5 | 52 | 59 | 3 |
SELECT id, count(*) OVER (ORDER BY id DESC RANGE BETWEEN 2 PRECEDING AND 1 PRECEDING) FROM pets;
--> struct<id:int,count(1) OVER (ORDER BY id DESC NULLS LAST RANGE BETWEEN 2 PRECEDING AND 1 PRECEDING):bigint>
--| 1 | 2 |
--| 2 | 2 |
--| 3 | 2 |
--| 4 | 1 |
--| 5 | 0 |
SELECT id, count(*) OVER (ORDER BY CAST(id AS BIGINT) RANGE 1 PRECEDING) FROM pets;
--> struct<id:int,count(1) OVER (ORDER BY CAST(id AS BIGINT) ASC NULLS FIRST RANGE BETWEEN (- 1) FOLLOWING AND CURRENT ROW):bigint>
--| 1 | 1 |
--| 2 | 2 |
--| 3 | 2 |
--| 4 | 2 |
--| 5 | 2 |
SELECT id, count(*) OVER (ORDER BY id RANGE BETWEEN 1.9 PRECEDING AND 0.9 FOLLOWING) FROM pets;
--> struct<id:int,count(1) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN (- 1.9) FOLLOWING AND 0.9 FOLLOWING):bigint>
--| 1 | 1 |
--| 2 | 2 |
--| 3 | 2 |
--| 4 | 2 |
--| 5 | 2 |
SELECT v, count(*) OVER (ORDER BY v RANGE BETWEEN CURRENT ROW AND 5.0 FOLLOWING) AS n FROM VALUES (9.5), (5.0), (4.4) AS t(v);
--> struct<v:decimal(2,1),n:bigint>
--| 4.4 | 2 |
--| 5.0 | 2 |
--| 9.5 | 1 |
SELECT id, count(*) OVER (ORDER BY DATE'2024-01-30' + id RANGE INTERVAL 2 DAYS PRECEDING) AS n FROM pets;
--> struct<id:int,n:bigint>
--| 1 | 1 |
--| 2 | 2 |
--| 3 | 3 |
--| 4 | 3 |
--| 5 | 3 |
SELECT id, sum(rank() OVER (ORDER BY kind)) OVER (ORDER BY id) AS running FROM pets;
--> struct<id:int,running:bigint>
--| 1 | 3 |
--| 2 | 4 |
--| 3 | 5 |
--| 4 | 10 |
--| 5 | 13 |
SELECT kind, sum(count(*)) OVER w AS running FROM pets GROUP BY kind WINDOW w AS (ORDER BY kind);
--> struct<kind:string,running:bigint>
--| cat | 2 |
--| dog | 4 |
--| fish | 5 |
SELECT id, count_if(weight > 5) OVER (ORDER BY id), avg(weight) OVER (ORDER BY id ROWS 1 PRECEDING) FROM pets;
--> struct<id:int,count_if((weight > 5)) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):bigint,avg(weight) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 1 PRECEDING AND CURRENT ROW):double>
--| 1 | 1 | 30.0 |
--| 2 | 1 | 17.0 |
--| 3 | 1 | 3.5 |
--| 4 | 1 | 3.0 |
--| 5 | 2 | 22.0 |
SELECT rank() FROM pets;
--> error WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE
SELECT rank() OVER () FROM pets;
--> error *
SELECT abs(id) OVER () FROM pets;
--> error UNSUPPORTED_EXPR_FOR_WINDOW
SELECT lead(id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM pets;
--> error *
SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING) FROM pets;
--> error DATATYPE_MISMATCH
SELECT sum(id) OVER (ORDER BY id, kind RANGE 1 PRECEDING) FROM pets;
--> error DATATYPE_MISMATCH
SELECT sum(id) OVER (ORDER BY kind RANGE 1 PRECEDING) FROM pets;
--> error DATATYPE_MISMATCH
SELECT sum(id) OVER (PARTITION BY map(1, 2)) FROM pets;
--> error EXPRESSION_TYPE_IS_NOT_ORDERABLE
SELECT id FROM pets WHERE rank() OVER (ORDER BY id) = 1;
--> error *
