-- modes: default unoptimized unfused

SELECT percentile_approx(id * 7919 % 100003, array(0.1, 0.5, 0.99)), percentile_approx(id * 7919 % 100003, array(0.1, 0.5), 50) FROM range(0, 60000, 1, 1);
--> struct<percentile_approx(((id * 7919) % 100003), array(0.1, 0.5, 0.99), 10000):array<bigint>,percentile_approx(((id * 7919) % 100003), array(0.1, 0.5), 50):array<bigint>>
--| [9991,49996,98993] | [8385,49116] |
SELECT histogram_numeric(id * 7919 % 1003, 4), histogram_numeric(id % 10 * 1.5, 3) FROM range(0, 100, 1, 1);
--> struct<histogram_numeric(((id * 7919) % 1003), 4):array<struct<x:bigint,y:double>>,histogram_numeric(((id % 10) * 1.5), 3):array<struct<x:decimal(23,1),y:double>>>
--| [{"x":78,"y":16.0},{"x":292,"y":25.0},{"x":558,"y":26.0},{"x":844,"y":33.0}] | [{"x":1.5,"y":30.0},{"x":5.9,"y":29.0},{"x":11.2,"y":41.0}] |
SELECT mode(x), mode(y) FROM VALUES (5, 'a'), (100, 'b'), (3, 'c'), (17, NULL) AS t(x, y);
--> struct<mode(x):int,mode(y):string>
--| 100 | b |
SELECT first(x), last(x), first(x IGNORE NULLS), last_value(x) IGNORE NULLS, max_by(x, 1) FROM VALUES (NULL), (2), (3), (NULL) AS t(x);
--> struct<first(x):int,last(x):int,first(x):int,last(x):int,max_by(x, 1):int>
--| NULL | NULL | 2 | 3 | NULL |
SELECT approx_top_k(x, 2) FROM VALUES ('a'), ('b'), ('b'), ('c'), ('c'), ('c') AS t(x);
--> struct<approx_top_k(x, 2, 10000):array<struct<item:string,count:bigint>>>
--| [{"item":"c","count":3},{"item":"b","count":2}] |
