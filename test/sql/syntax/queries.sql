-- modes: default

CREATE TEMPORARY VIEW stock AS SELECT * FROM VALUES ('tea', 'east', 3), ('jam', 'east', 5), ('tea', 'west', 8) AS t(item, shop, amount);
--> ok
SELECT 1 order, 2 limit, 3 select, 4 group, 5 AS from, 6 window, 7 offset FROM range(1);
--> struct<order:int,limit:int,select:int,group:int,from:int,window:int,offset:int>
--| 1 | 2 | 3 | 4 | 5 | 6 | 7 |
SELECT order, from, end, case, all, left, interval, date, user.table FROM (SELECT 1 order, 2 AS from, 3 AS end, 4 AS case, 5 all, 6 AS left, 7 interval, 8 date, 9 table) user;
--> struct<order:int,from:int,end:int,case:int,all:int,left:int,interval:int,date:int,table:int>
--| 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 |
SELECT order.id FROM range(2) order ORDER BY id DESC LIMIT 1;
--> ordered struct<id:bigint>
--| 1 |
SELECT pivot.id, window.id FROM range(1) pivot JOIN range(1) window ON pivot.id = window.id;
--> struct<id:bigint,id:bigint>
--| 0 | 0 |
SELECT limit.id FROM range(1) limit WHERE id = 0;
--> struct<id:bigint>
--| 0 |
SELECT offset.id FROM range(1) offset JOIN range(1) b ON true;
--> struct<id:bigint>
--| 0 |
SELECT where.id FROM range(1) AS where;
--> struct<id:bigint>
--| 0 |
SELECT 1 limit UNION ALL SELECT 2;
--> struct<limit:int>
--| 1 |
--| 2 |
SELECT count(all), count(ALL all), count(DISTINCT(all)) FROM (SELECT 1 AS all);
--> struct<count(all):bigint,count(all):bigint,count(DISTINCT all):bigint>
--| 1 | 1 | 1 |
SELECT distinct FROM (SELECT 1 AS distinct);
--> struct<distinct:int>
--| 1 |
SELECT null.x, true.x FROM (SELECT 1 AS x) null, (SELECT 2 AS x) true;
--> error INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT * FROM range(1) left;
--> error PARSE_SYNTAX_ERROR
SELECT item, FROM stock;
--> error TRAILING_COMMA_IN_SELECT
SELECT 1 UNION SELECT 2 INTERSECT SELECT 3;
--> struct<1:int>
--| 1 |
SELECT 1 UNION SELECT 1 UNION ALL SELECT 1 EXCEPT ALL SELECT 1;
--> struct<1:int>
--| 1 |
(SELECT 1 LIMIT 0) UNION ALL (SELECT 2) UNION ALL VALUES (3) ORDER BY 1 DESC LIMIT 1;
--> ordered struct<1:int>
--| 3 |
VALUES 1, (2), (1 + 2) * 2;
--> struct<col1:int>
--| 1 |
--| 2 |
--| 6 |
VALUES (1, 'a'), struct(2, 'b') AS t(n, s);
--> struct<n:int,s:string>
--| 1 | a |
--| 2 | b |
TABLE stock ORDER BY amount LIMIT 1 OFFSET 1;
--> ordered struct<item:string,shop:string,amount:int>
--| jam | east | 5 |
FROM stock;
--> struct<item:string,shop:string,amount:int>
--| jam | east | 5 |
--| tea | east | 3 |
--| tea | west | 8 |
FROM stock SELECT item WHERE amount > 4 SELECT shop WHERE amount < 4;
--> struct<item:string>
--| east |
--| jam |
--| tea |
SELECT * FROM (FROM stock SELECT max(amount));
--> struct<max(amount):int>
--| 8 |
SELECT * FROM ((SELECT 1 AS a) x JOIN ((SELECT 1 AS b)) y ON a = b) z;
--> struct<a:int,b:int>
--| 1 | 1 |
SELECT a.id FROM range(2) a, range(1) b JOIN range(1) c ON a.id = c.id;
--> struct<id:bigint>
--| 0 |
SELECT * FROM range(2) LEFT SEMI JOIN range(1) USING (id);
--> struct<id:bigint>
--| 0 |
SELECT * FROM range(2) a ANTI JOIN range(1) b ON a.id = b.id;
--> struct<id:bigint>
--| 1 |
SELECT * FROM range(1) NATURAL CROSS JOIN range(1);
--> error INCOMPATIBLE_JOIN_TYPES
SELECT * FROM range(1) a RIGHT JOIN LATERAL (SELECT a.id) ON true;
--> error INVALID_LATERAL_JOIN_TYPE
SELECT * FROM range(1), LATERAL stock;
--> error INVALID_SQL_SYNTAX
SELECT k, v FROM range(1) LATERAL VIEW explode(map(1, 2)) m k, v;
--> struct<k:int,v:int>
--| 1 | 2 |
SELECT x FROM range(1) LATERAL VIEW OUTER explode(array()) AS x WHERE id = 0;
--> struct<x:void>
--| NULL |
SELECT col FROM range(1) LATERAL VIEW explode(array(5)) e WHERE e.col = 5;
--> struct<col:int>
--| 5 |
SELECT * EXCEPT (shop, amount) FROM stock EXCEPT (SELECT 'tea');
--> struct<item:string>
--| jam |
SELECT /*+ COALESCE(1), NO_SUCH_HINT(a) */ /*+ BROADCAST(s) */ DISTINCT shop FROM stock s;
--> struct<shop:string>
--| east |
--| west |
SELECT shop, item, sum(amount) FROM stock GROUP BY shop, item WITH ROLLUP;
--> struct<shop:string,item:string,sum(amount):bigint>
--| NULL | NULL | 16 |
--| east | NULL | 8 |
--| east | jam | 5 |
--| east | tea | 3 |
--| west | NULL | 8 |
--| west | tea | 8 |
SELECT shop, item, grouping_id() FROM stock GROUP BY item, shop GROUPING SETS ((shop), item, ());
--> struct<shop:string,item:string,grouping_id():bigint>
--| NULL | NULL | 3 |
--| NULL | jam | 1 |
--| NULL | tea | 1 |
--| east | NULL | 2 |
--| west | NULL | 2 |
SELECT shop, item, count(*) FROM stock GROUP BY shop, GROUPING SETS (ROLLUP (item), CUBE ((shop, item)));
--> struct<shop:string,item:string,count(1):bigint>
--| east | NULL | 2 |
--| east | NULL | 2 |
--| east | jam | 1 |
--| east | jam | 1 |
--| east | tea | 1 |
--| east | tea | 1 |
--| west | NULL | 1 |
--| west | NULL | 1 |
--| west | tea | 1 |
--| west | tea | 1 |
SELECT shop FROM stock GROUP BY shop AS s;
--> error PARSE_SYNTAX_ERROR
SELECT amount, sum(amount) OVER w, rank() OVER (v) FROM stock WINDOW w AS (DISTRIBUTE BY shop SORT BY amount ROWS 1 PRECEDING), v AS u, u AS (ORDER BY amount);
--> struct<amount:int,sum(amount) OVER (PARTITION BY shop ORDER BY amount ASC NULLS FIRST ROWS BETWEEN 1 PRECEDING AND CURRENT ROW):bigint,RANK() OVER (ORDER BY amount ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):int>
--| 3 | 3 | 1 |
--| 5 | 8 | 2 |
--| 8 | 8 | 3 |
SELECT sum(amount) OVER w FROM stock;
--> error MISSING_WINDOW_SPECIFICATION
SELECT 1 FROM stock WINDOW w AS (ORDER BY 1), w AS (ORDER BY 2);
--> error INVALID_SQL_SYNTAX
SELECT 1 FROM stock WINDOW w AS v;
--> error INVALID_SQL_SYNTAX
SELECT count(*) FROM stock TABLESAMPLE (2 ROWS) s;
--> struct<count(1):bigint>
--| 2 |
SELECT count(*) FROM stock TABLESAMPLE (BUCKET 4 OUT OF 4) REPEATABLE (1);
--> struct<count(1):bigint>
--| 3 |
SELECT * FROM stock TABLESAMPLE (120 PERCENT);
--> error *
SELECT * FROM stock PIVOT (sum(amount) FOR shop IN ('east' e, 'west' AS w));
--> struct<item:string,e:bigint,w:bigint>
--| jam | 5 | NULL |
--| tea | 3 | 8 |
SELECT * FROM (SELECT 1 a, NULL b) UNPIVOT INCLUDE NULLS (v FOR k IN (a AS first, b)) u WHERE u.k = 'b';
--> struct<k:string,v:int>
--| b | NULL |
WITH a (x) (SELECT 1), A AS (SELECT 2) SELECT * FROM a;
--> struct<2:int>
--| 2 |
WITH RECURSIVE n(i) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9) SELECT * FROM n;
--> error RECURSION_LEVEL_LIMIT_EXCEEDED
SELECT 1 IN (SELECT 1) AS a, 1 IN ((SELECT 1), 2) AS b, 1 IN ((SELECT 2) UNION (SELECT 1)) AS c, ((SELECT 1) + 1) AS d;
--> struct<a:boolean,b:boolean,c:boolean,d:int>
--| true | true | true | 2 |
FROM stock |> WHERE amount > 3 |> EXTEND amount * 2 AS twice |> SET twice = twice + 1 |> DROP shop |> AS s |> SELECT s.item, twice;
--> struct<item:string,twice:int>
--| jam | 11 |
--| tea | 17 |
FROM stock |> AGGREGATE sum(amount) AS total GROUP BY upper(item) AS name |> ORDER BY total DESC |> LIMIT 1;
--> ordered struct<name:string,total:bigint>
--| TEA | 11 |
FROM stock |> AGGREGATE GROUP BY shop |> UNION ALL SELECT 'north' |> JOIN range(1);
--> struct<shop:string,id:bigint>
--| east | 0 |
--| north | 0 |
--| west | 0 |
FROM stock |> SELECT item |> WHERE amount > 3;
--> error UNRESOLVED_COLUMN
FROM stock |> ORDER BY amount LIMIT 1;
--> error MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS
FROM stock |> SET stock.amount = 1;
--> error *
FROM stock |> AGGREGATE count(*) GROUP BY shop DESC;
--> struct<DESC:string,count(1):bigint>
--| east | 2 |
--| west | 1 |
SELECT * FROM stock ORDER BY amount |> LIMIT 1;
--> error PARSE_SYNTAX_ERROR
SELECT * FROM my-stock;
--> error INVALID_IDENTIFIER
SELECT * FROM stock WHERE amount > 3 QUALIFY true;
--> error PARSE_SYNTAX_ERROR
SELECT * FROM stock LIMIT 1, 2;
--> error PARSE_SYNTAX_ERROR
SELECT 1; SELECT 2;
--> error PARSE_SYNTAX_ERROR
