-- modes: default

CREATE TEMPORARY VIEW pairs AS SELECT id % 2 AS a, named_struct('p', id, 'q', nullif(id, 1)) AS s FROM range(4);
--> ok

SELECT count(DISTINCT a) OVER () FROM pairs;
--> error DISTINCT_WINDOW_FUNCTION_UNSUPPORTED
SELECT sum(DISTINCT a) OVER (ORDER BY a) FROM pairs;
--> error DISTINCT_WINDOW_FUNCTION_UNSUPPORTED
SELECT grouping(a) FILTER (WHERE a > 0) FROM pairs GROUP BY ROLLUP (a);
--> error INVALID_SQL_SYNTAX
SELECT count(s.*) AS whole FROM pairs;
--> struct<whole:bigint>
--| 3 |
SELECT count(pairs.*) FROM pairs;
--> error *
SELECT * FROM VALUES ((SELECT 2));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT * FROM a.b.c;
--> error REQUIRES_SINGLE_PART_NAMESPACE

SELECT count(*) AS n FROM range(2) a, range(0) b RIGHT JOIN range(2) c ON b.id = c.id;
--> struct<n:bigint>
--| 2 |
SET spark.sql.ansi.relationPrecedence=true;
--> struct<key:string,value:string>
--| spark.sql.ansi.relationPrecedence | true |
SELECT count(*) AS n FROM range(2) a, range(0) b RIGHT JOIN range(2) c ON b.id = c.id;
--> struct<n:bigint>
--| 4 |
SELECT count(*) AS n FROM range(2) a, range(2) b JOIN range(2) c ON a.id = c.id;
--> error UNRESOLVED_COLUMN
SELECT count(*) AS n FROM range(3) a, LATERAL (SELECT a.id AS x) b JOIN range(2) c ON b.x = c.id;
--> struct<n:bigint>
--| 2 |
