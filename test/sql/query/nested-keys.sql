CREATE TEMPORARY VIEW zeros(d) AS VALUES (double('-0.0')), (double('0.0')), (double('NaN')), (NULL);
--> ok
SELECT array(d) AS list, count(*) AS n FROM zeros GROUP BY 1;
--> struct<list:array<double>,n:bigint>
--| [0.0] | 2 |
--| [NaN] | 1 |
--| [null] | 1 |
SELECT DISTINCT named_struct('d', d, 'f', array(float(d))) AS pair FROM zeros;
--> struct<pair:struct<d:double,f:array<float>>>
--| {"d":0.0,"f":[0.0]} |
--| {"d":NaN,"f":[NaN]} |
--| {"d":null,"f":[null]} |
SELECT map('d', d) AS entries, count(*) AS n FROM zeros GROUP BY 1;
--> struct<entries:map<string,double>,n:bigint>
--| {"d":0.0} | 2 |
--| {"d":NaN} | 1 |
--| {"d":null} | 1 |
SELECT array(d) AS list FROM zeros UNION SELECT array(1d);
--> struct<list:array<double>>
--| [0.0] |
--| [1.0] |
--| [NaN] |
--| [null] |
SELECT array(d) AS list FROM zeros INTERSECT SELECT array(0d);
--> struct<list:array<double>>
--| [0.0] |

CREATE TEMPORARY VIEW maps(id, m) AS VALUES (1, map(3, 4, 1, 2)), (2, map(1, 2, 3, 4)), (3, map(1, 2));
--> ok
SELECT count(DISTINCT m) AS n FROM maps;
--> struct<n:bigint>
--| 3 |
SELECT count(DISTINCT m) AS n, count(DISTINCT id) AS ids FROM maps;
--> struct<n:bigint,ids:bigint>
--| 3 | 3 |
SELECT id, count(*) OVER (PARTITION BY m) AS n FROM maps;
--> error EXPRESSION_TYPE_IS_NOT_ORDERABLE
