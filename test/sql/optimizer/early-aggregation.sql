-- modes: default unoptimized
-- Enough rows to be aggregated before the join. Those that the join drops hold values that overflow.
CREATE TABLE facts USING parquet AS
SELECT int(id % 50) AS kind, if(id % 50 = 49, 2147483647, 1) AS n, if(id % 50 = 49, 9223372036854775807, 1) AS wide FROM range(60000);
--> ok
CREATE TABLE kinds USING parquet AS SELECT int(id) AS kind, concat('n', id % 2) AS name FROM range(49);
--> ok

SELECT name, sum(n * 2) FROM facts JOIN kinds USING (kind) GROUP BY name;
--> struct<name:string,sum((n * 2)):bigint>
--| n0 | 60000 |
--| n1 | 57600 |
SELECT name, max(n + 1) FROM facts JOIN kinds USING (kind) GROUP BY name;
--> struct<name:string,max((n + 1)):int>
--| n0 | 2 |
--| n1 | 2 |
SELECT name, sum(wide) FROM facts JOIN kinds USING (kind) GROUP BY name;
--> struct<name:string,sum(wide):bigint>
--| n0 | 30000 |
--| n1 | 28800 |
SELECT name, sum(n), sum(kind * 2) FROM facts JOIN kinds USING (kind) GROUP BY name;
--> struct<name:string,sum(n):bigint,sum((kind * 2)):bigint>
--| n0 | 30000 | 1440000 |
--| n1 | 28800 | 1382400 |
