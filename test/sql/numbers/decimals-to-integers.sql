-- A checked cast of a decimal of more than 18 digits to INT or less goes by way of a double.
CREATE TEMPORARY VIEW v AS SELECT CAST(x AS DECIMAL(38, 18)) AS x
FROM VALUES ('0.999999999999999999'), ('-126.999999999999999999'), ('127.999999999999999999'), ('2147483647.5'), ('1.9') AS t(x);
--> ok
SELECT x, try_cast(x AS TINYINT) AS tiny, CAST(x AS INT) AS whole, CAST(x AS BIGINT) AS big FROM v;
--> struct<x:decimal(38,18),tiny:tinyint,whole:int,big:bigint>
--| -126.999999999999999999 | -127 | -127 | -126 |
--| 0.999999999999999999 | 1 | 1 | 0 |
--| 1.900000000000000000 | 1 | 1 | 1 |
--| 127.999999999999999999 | NULL | 128 | 127 |
--| 2147483647.500000000000000000 | NULL | 2147483647 | 2147483647 |
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SELECT x, try_cast(x AS INT) AS tried, CAST(x AS INT) AS whole FROM v;
--> struct<x:decimal(38,18),tried:int,whole:int>
--| -126.999999999999999999 | -127 | -126 |
--| 0.999999999999999999 | 1 | 0 |
--| 1.900000000000000000 | 1 | 1 |
--| 127.999999999999999999 | 128 | 127 |
--| 2147483647.500000000000000000 | 2147483647 | 2147483647 |
