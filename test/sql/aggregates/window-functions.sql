CREATE TEMPORARY VIEW runs AS SELECT id, id % 2 AS lane, id DIV 4 AS lap, IF(id % 3 = 0, NULL, id * 10) AS score FROM range(11);
--> ok
SELECT id, rank() OVER w AS a, dense_rank() OVER w AS b, percent_rank() OVER w AS c, cume_dist() OVER w AS d FROM runs WINDOW w AS (PARTITION BY lane ORDER BY lap);
--> struct<id:bigint,a:int,b:int,c:double,d:double>
--| 0 | 1 | 1 | 0.0 | 0.3333333333333333 |
--| 1 | 1 | 1 | 0.0 | 0.4 |
--| 10 | 5 | 3 | 0.8 | 1.0 |
--| 2 | 1 | 1 | 0.0 | 0.3333333333333333 |
--| 3 | 1 | 1 | 0.0 | 0.4 |
--| 4 | 3 | 2 | 0.4 | 0.6666666666666666 |
--| 5 | 3 | 2 | 0.5 | 0.8 |
--| 6 | 3 | 2 | 0.4 | 0.6666666666666666 |
--| 7 | 3 | 2 | 0.5 | 0.8 |
--| 8 | 5 | 3 | 0.8 | 1.0 |
--| 9 | 5 | 3 | 1.0 | 1.0 |
SELECT id, row_number() OVER w AS a, ntile(4) OVER w AS b, ntile(20) OVER w AS c, percent_rank() OVER (PARTITION BY id ORDER BY id) AS d FROM runs WINDOW w AS (ORDER BY id);
--> struct<id:bigint,a:int,b:int,c:int,d:double>
--| 0 | 1 | 1 | 1 | 0.0 |
--| 1 | 2 | 1 | 2 | 0.0 |
--| 10 | 11 | 4 | 11 | 0.0 |
--| 2 | 3 | 1 | 3 | 0.0 |
--| 3 | 4 | 2 | 4 | 0.0 |
--| 4 | 5 | 2 | 5 | 0.0 |
--| 5 | 6 | 2 | 6 | 0.0 |
--| 6 | 7 | 3 | 7 | 0.0 |
--| 7 | 8 | 3 | 8 | 0.0 |
--| 8 | 9 | 3 | 9 | 0.0 |
--| 9 | 10 | 4 | 10 | 0.0 |
SELECT id, lag(score) OVER w AS a, lead(score, 2, -id) OVER w AS b, lag(score, -1) OVER w AS c, lead(score, 0) OVER w AS d FROM runs WINDOW w AS (PARTITION BY lane ORDER BY id);
--> struct<id:bigint,a:bigint,b:bigint,c:bigint,d:bigint>
--| 0 | NULL | 40 | 20 | NULL |
--| 1 | NULL | 50 | NULL | 10 |
--| 10 | 80 | -10 | NULL | 100 |
--| 2 | NULL | NULL | 40 | 20 |
--| 3 | 10 | 70 | 50 | NULL |
--| 4 | 20 | 80 | NULL | 40 |
--| 5 | NULL | NULL | 70 | 50 |
--| 6 | 40 | 100 | 80 | NULL |
--| 7 | 50 | -7 | NULL | 70 |
--| 8 | NULL | -8 | 100 | 80 |
--| 9 | 70 | -9 | NULL | NULL |
SELECT id, lag(score, 2, 0) IGNORE NULLS OVER w AS a, lead(score) IGNORE NULLS OVER w AS b, lag(score, 0) IGNORE NULLS OVER w AS c FROM runs WINDOW w AS (ORDER BY id);
--> struct<id:bigint,a:bigint,b:bigint,c:bigint>
--| 0 | 0 | 10 | NULL |
--| 1 | 0 | 20 | 10 |
--| 10 | 70 | NULL | 100 |
--| 2 | 0 | 40 | 20 |
--| 3 | 10 | 40 | NULL |
--| 4 | 10 | 50 | 40 |
--| 5 | 20 | 70 | 50 |
--| 6 | 40 | 70 | NULL |
--| 7 | 40 | 80 | 70 |
--| 8 | 50 | 100 | 80 |
--| 9 | 70 | 100 | NULL |
SELECT id, nth_value(score, 2) OVER w AS a, nth_value(score, 2) IGNORE NULLS OVER w AS b, first(score, true) OVER w AS c, last(score) OVER w AS d FROM runs WINDOW w AS (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING);
--> struct<id:bigint,a:bigint,b:bigint,c:bigint,d:bigint>
--| 0 | 10 | NULL | 10 | 10 |
--| 1 | 10 | 20 | 10 | 20 |
--| 10 | 100 | NULL | 100 | 100 |
--| 2 | 20 | 20 | 10 | NULL |
--| 3 | NULL | 40 | 20 | 40 |
--| 4 | 40 | 50 | 40 | 50 |
--| 5 | 50 | 50 | 40 | NULL |
--| 6 | NULL | 70 | 50 | 70 |
--| 7 | 70 | 80 | 70 | 80 |
--| 8 | 80 | 80 | 70 | NULL |
--| 9 | NULL | 100 | 80 | 100 |
SELECT id, collect_list(score) OVER w AS a, avg(score) OVER w AS b, count_if(score > 20) OVER w AS c, percentile(score, 0.5) OVER w AS d, max_by(id, score) OVER w AS e FROM runs WINDOW w AS (PARTITION BY lane ORDER BY id ROWS 2 PRECEDING);
--> struct<id:bigint,a:array<bigint>,b:double,c:bigint,d:double,e:bigint>
--| 0 | [] | NULL | 0 | NULL | NULL |
--| 1 | [10] | 10.0 | 0 | 10.0 | 1 |
--| 10 | [80,100] | 90.0 | 2 | 90.0 | 10 |
--| 2 | [20] | 20.0 | 0 | 20.0 | 2 |
--| 3 | [10] | 10.0 | 0 | 10.0 | 1 |
--| 4 | [20,40] | 30.0 | 1 | 30.0 | 4 |
--| 5 | [10,50] | 30.0 | 1 | 30.0 | 5 |
--| 6 | [20,40] | 30.0 | 1 | 30.0 | 4 |
--| 7 | [50,70] | 60.0 | 2 | 60.0 | 7 |
--| 8 | [40,80] | 60.0 | 2 | 60.0 | 8 |
--| 9 | [50,70] | 60.0 | 2 | 60.0 | 7 |
SELECT DISTINCT lane, median(score) OVER w AS a, listagg(score, ' ') WITHIN GROUP (ORDER BY id DESC) OVER w AS b FROM runs WINDOW w AS (PARTITION BY lane);
--> struct<lane:bigint,a:double,b:string>
--| 0 | 60.0 | 100 80 40 20 |
--| 1 | 50.0 | 70 50 10 |
SELECT lag(id) OVER (ORDER BY id), rank() OVER (ORDER BY id), nth_value(id, 1) IGNORE NULLS OVER (ORDER BY id) FROM range(1);
--> struct<lag(id, 1, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING):bigint,RANK() OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):int,nth_value(id, 1) ignore nulls OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):bigint>
--| NULL | 1 | 0 |
SELECT ntile(0) OVER (ORDER BY id) FROM runs;
--> error DATATYPE_MISMATCH
SELECT nth_value(id, 0) OVER (ORDER BY id) FROM runs;
--> error DATATYPE_MISMATCH
SELECT lag(id, id) OVER (ORDER BY id) FROM runs;
--> error *
SELECT lag(id, 1, array(1)) OVER (ORDER BY id) FROM runs;
--> error DATATYPE_MISMATCH
SELECT lag(id, 1, 0, true) OVER (ORDER BY id) FROM runs;
--> struct<lag(id, 1, 0) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING):bigint>
--| 0 |
--| 0 |
--| 1 |
--| 2 |
--| 3 |
--| 4 |
--| 5 |
--| 6 |
--| 7 |
--| 8 |
--| 9 |
