CREATE TEMPORARY VIEW lists AS VALUES (1, array(7)), (2, array()), (3, NULL) AS v(id, items);
--> ok

-- Without ON, Spark takes a bare generator for a lateral view, even in a left join.
SELECT * FROM lists LEFT JOIN LATERAL explode(items);
--> struct<id:int,items:array<int>,col:int>
--| 1 | [7] | 7 |
SELECT * FROM lists LEFT JOIN LATERAL explode(items) t;
--> struct<id:int,items:array<int>,col:int>
--| 1 | [7] | 7 |
SELECT * FROM lists LEFT JOIN LATERAL explode(items) t(n);
--> struct<id:int,items:array<int>,n:int>
--| 1 | [7] | 7 |
SELECT * FROM lists LEFT JOIN LATERAL explode(items) t(col);
--> struct<id:int,items:array<int>,col:int>
--| 1 | [7] | 7 |
SELECT * FROM lists LEFT JOIN LATERAL posexplode(items) t(p, n);
--> struct<id:int,items:array<int>,p:int,n:int>
--| 1 | [7] | 0 | 7 |
SELECT * FROM lists LEFT JOIN LATERAL explode_outer(items);
--> struct<id:int,items:array<int>,col:int>
--| 1 | [7] | 7 |
--| 2 | [] | NULL |
--| 3 | NULL | NULL |
SELECT * FROM lists LEFT JOIN LATERAL explode(items) ON true;
--> struct<id:int,items:array<int>,col:int>
--| 1 | [7] | 7 |
--| 2 | [] | NULL |
--| 3 | NULL | NULL |
SELECT * FROM lists LEFT JOIN LATERAL (SELECT explode(items));
--> struct<id:int,items:array<int>,col:int>
--| 1 | [7] | 7 |
SELECT * FROM lists LEFT JOIN LATERAL (SELECT explode(items) AS n) t;
--> struct<id:int,items:array<int>,n:int>
--| 1 | [7] | 7 |
SELECT * FROM lists LEFT JOIN LATERAL (SELECT explode(items)) t(n);
--> struct<id:int,items:array<int>,n:int>
--| 1 | [7] | 7 |
SELECT * FROM lists LEFT JOIN LATERAL (SELECT * FROM explode(items));
--> struct<id:int,items:array<int>,col:int>
--| 1 | [7] | 7 |
SELECT * FROM lists LEFT JOIN LATERAL (SELECT id AS copy, explode(items));
--> struct<id:int,items:array<int>,copy:int,col:int>
--| 1 | [7] | 1 | 7 |
SELECT * FROM lists LEFT JOIN LATERAL explode(array_remove(array(1), 1));
--> struct<id:int,items:array<int>,col:int>
