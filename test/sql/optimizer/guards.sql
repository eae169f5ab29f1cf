-- modes: default unfused pool

-- These avoid a division by zero only if a filter moves below the projection that it reads.
CREATE TEMPORARY VIEW steps AS SELECT id, id - 1 AS gap, 10 div (id - 1) AS share FROM range(3);
--> ok

SELECT id FROM range(3) WHERE id <> 1 AND 10 div (id - 1) > 0 AND id = 2;
--> struct<id:bigint>
--| 2 |
SELECT id FROM steps WHERE gap <> 0 AND 10 div (id - 1) > 0;
--> struct<id:bigint>
--| 2 |
SELECT id FROM steps WHERE id = 1 OR share > 0;
--> struct<id:bigint>
--| 1 |
--| 2 |
SELECT id FROM steps WHERE CASE WHEN gap = 0 THEN 0 ELSE share END >= 0;
--> struct<id:bigint>
--| 1 |
--| 2 |
