WITH RECURSIVE endless(n) AS (SELECT 0 UNION ALL SELECT n + 3 FROM endless) SELECT * FROM endless LIMIT 4;
--> struct<n:int>
--| 0 |
--| 3 |
--| 6 |
--| 9 |
