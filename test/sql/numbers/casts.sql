-- modes: default unoptimized

SELECT s, try_cast(s AS INT) AS i, try_cast(s AS DOUBLE) AS d, try_cast(s AS DECIMAL(5, 2)) AS n, try_cast(s AS BOOLEAN) AS b FROM VALUES (' 42\t'), ('+7'), ('-0'), ('3.995'), ('.5'), ('.'), ('1e2'), ('2d'), ('0x1.8p1'), ('-inf'), ('nan'), ('Y'), ('0'), ('2147483648'), ('1 2'), ('') t(s);
--> struct<s:string,i:int,d:double,n:decimal(5,2),b:boolean>
--|  42 |  | 42 | 42.0 | 42.00 | NULL |
--|  | NULL | NULL | NULL | NULL |
--| +7 | 7 | 7.0 | 7.00 | NULL |
--| -0 | 0 | -0.0 | 0.00 | NULL |
--| -inf | NULL | -Infinity | NULL | NULL |
--| . | NULL | NULL | NULL | NULL |
--| .5 | NULL | 0.5 | 0.50 | NULL |
--| 0 | 0 | 0.0 | 0.00 | false |
--| 0x1.8p1 | NULL | 3.0 | NULL | NULL |
--| 1 2 | NULL | NULL | NULL | NULL |
--| 1e2 | NULL | 100.0 | 100.00 | NULL |
--| 2147483648 | NULL | 2.147483648E9 | NULL | NULL |
--| 2d | NULL | 2.0 | NULL | NULL |
--| 3.995 | NULL | 3.995 | 4.00 | NULL |
--| Y | NULL | NULL | NULL | true |
--| nan | NULL | NaN | NULL | NULL |
SELECT CAST(s AS SMALLINT) FROM VALUES ('12.9'), ('40000'), ('-.5') t(s);
--> error CAST_INVALID_INPUT
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('99.95') t(s);
--> error NUMERIC_VALUE_OUT_OF_RANGE
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('1e50') t(s);
--> error NUMERIC_OUT_OF_SUPPORTED_RANGE
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('1e-500') t(s);
--> struct<s:decimal(3,1)>
--| 0.0 |
-- Rounding to a double first would give 1.0.
SELECT CAST(s AS FLOAT) FROM VALUES ('1.00000005960464477539063') t(s);
--> struct<s:float>
--| 1.0000001 |
SELECT CAST(d AS TINYINT) AS b, CAST(d AS INT) AS i, CAST(d AS BIGINT) AS l FROM VALUES (-1.9D), (300D), (1E12), (1E30), (double('NaN')) t(d);
--> error CAST_OVERFLOW
SELECT CAST(n AS SMALLINT) AS s, CAST(n AS INT) AS i FROM VALUES (4295032833L) t(n);
--> error CAST_OVERFLOW
SELECT CAST(n AS BIGINT) FROM VALUES (18446744073709551621.7) t(n);
--> error CAST_OVERFLOW
SELECT CAST(d AS DECIMAL(20, 12)) AS a, CAST(float(d) AS DECIMAL(20, 12)) AS b FROM VALUES (0.1D), (-2.675D), (double('inf')) t(d);
--> struct<a:decimal(20,12),b:decimal(20,12)>
--| -2.675000000000 | -2.674999952316 |
--| 0.100000000000 | 0.100000001490 |
--| NULL | NULL |
SELECT string(d) AS d, string(float(d)) AS f FROM VALUES (1E7), (9999999D), (0.001D), (0.00099D), (-0.0D), (4.9E-324), (123456.789D), (1.5E300) t(d);
--> struct<d:string,f:string>
--| -0.0 | -0.0 |
--| 0.001 | 0.001 |
--| 1.0E7 | 1.0E7 |
--| 1.5E300 | Infinity |
--| 123456.789 | 123456.79 |
--| 4.9E-324 | 0.0 |
--| 9.9E-4 | 9.9E-4 |
--| 9999999.0 | 9999999.0 |
SELECT string(n) FROM VALUES (0.000000012), (0.0) t(n);
--> struct<n:string>
--| 0.000000000 |
--| 0.000000012 |
SELECT CAST(named_struct('a', array(1.50, NULL), 'm', map('k', X'41'), 'd', DATE'2021-03-04') AS STRING) AS s;
--> struct<s:string>
--| {[1.50, null], {k -> A}, 2021-03-04} |
SELECT CAST(array('1', NULL) AS ARRAY<BIGINT>), CAST(struct(1.5, 0) AS STRUCT<x: INT, y: BOOLEAN>), try_cast(array('x', '2') AS ARRAY<INT>);
--> struct<array(1, NULL):array<bigint>,struct(1.5, 0):struct<x:int,y:boolean>,array(x, 2):array<int>>
--| [1,null] | {"x":1,"y":false} | [null,2] |
SELECT CAST(map('1', 2) AS MAP<INT, STRING>);
--> struct<map(1, 2):map<int,string>>
--| {1:"2"} |
SELECT hex(CAST(258S AS BINARY));
--> error DATATYPE_MISMATCH
SELECT CAST(DATE'2021-03-04' AS INT);
--> error DATATYPE_MISMATCH
SELECT CAST(array(1) AS INT);
--> error DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |

SELECT s, try_cast(s AS INT) AS i, try_cast(s AS DOUBLE) AS d, try_cast(s AS DECIMAL(5, 2)) AS n, try_cast(s AS BOOLEAN) AS b FROM VALUES (' 42\t'), ('+7'), ('-0'), ('3.995'), ('.5'), ('.'), ('1e2'), ('2d'), ('0x1.8p1'), ('-inf'), ('nan'), ('Y'), ('0'), ('2147483648'), ('1 2'), ('') t(s);
--> struct<s:string,i:int,d:double,n:decimal(5,2),b:boolean>
--|  42 |  | 42 | 42.0 | 42.00 | NULL |
--|  | NULL | NULL | NULL | NULL |
--| +7 | 7 | 7.0 | 7.00 | NULL |
--| -0 | 0 | -0.0 | 0.00 | NULL |
--| -inf | NULL | -Infinity | NULL | NULL |
--| . | NULL | NULL | NULL | NULL |
--| .5 | NULL | 0.5 | 0.50 | NULL |
--| 0 | 0 | 0.0 | 0.00 | false |
--| 0x1.8p1 | NULL | 3.0 | NULL | NULL |
--| 1 2 | NULL | NULL | NULL | NULL |
--| 1e2 | NULL | 100.0 | 100.00 | NULL |
--| 2147483648 | NULL | 2.147483648E9 | NULL | NULL |
--| 2d | NULL | 2.0 | NULL | NULL |
--| 3.995 | NULL | 3.995 | 4.00 | NULL |
--| Y | NULL | NULL | NULL | true |
--| nan | NULL | NaN | NULL | NULL |
SELECT CAST(s AS SMALLINT) FROM VALUES ('12.9'), ('40000'), ('-.5') t(s);
--> struct<s:smallint>
--| 0 |
--| 12 |
--| NULL |
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('99.95') t(s);
--> struct<s:decimal(3,1)>
--| NULL |
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('1e50') t(s);
--> struct<s:decimal(3,1)>
--| NULL |
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('1e-500') t(s);
--> struct<s:decimal(3,1)>
--| 0.0 |
-- Rounding to a double first would give 1.0.
SELECT CAST(s AS FLOAT) FROM VALUES ('1.00000005960464477539063') t(s);
--> struct<s:float>
--| 1.0000001 |
SELECT CAST(d AS TINYINT) AS b, CAST(d AS INT) AS i, CAST(d AS BIGINT) AS l FROM VALUES (-1.9D), (300D), (1E12), (1E30), (double('NaN')) t(d);
--> struct<b:tinyint,i:int,l:bigint>
--| -1 | -1 | -1 |
--| -1 | 2147483647 | 1000000000000 |
--| -1 | 2147483647 | 9223372036854775807 |
--| 0 | 0 | 0 |
--| 44 | 300 | 300 |
SELECT CAST(n AS SMALLINT) AS s, CAST(n AS INT) AS i FROM VALUES (4295032833L) t(n);
--> struct<s:smallint,i:int>
--| 1 | 65537 |
SELECT CAST(n AS BIGINT) FROM VALUES (18446744073709551621.7) t(n);
--> struct<n:bigint>
--| 5 |
SELECT CAST(d AS DECIMAL(20, 12)) AS a, CAST(float(d) AS DECIMAL(20, 12)) AS b FROM VALUES (0.1D), (-2.675D), (double('inf')) t(d);
--> struct<a:decimal(20,12),b:decimal(20,12)>
--| -2.675000000000 | -2.674999952316 |
--| 0.100000000000 | 0.100000001490 |
--| NULL | NULL |
SELECT string(d) AS d, string(float(d)) AS f FROM VALUES (1E7), (9999999D), (0.001D), (0.00099D), (-0.0D), (4.9E-324), (123456.789D), (1.5E300) t(d);
--> struct<d:string,f:string>
--| -0.0 | -0.0 |
--| 0.001 | 0.001 |
--| 1.0E7 | 1.0E7 |
--| 1.5E300 | Infinity |
--| 123456.789 | 123456.79 |
--| 4.9E-324 | 0.0 |
--| 9.9E-4 | 9.9E-4 |
--| 9999999.0 | 9999999.0 |
SELECT string(n) FROM VALUES (0.000000012), (0.0) t(n);
--> struct<n:string>
--| 0E-9 |
--| 1.2E-8 |
SELECT CAST(named_struct('a', array(1.50, NULL), 'm', map('k', X'41'), 'd', DATE'2021-03-04') AS STRING) AS s;
--> struct<s:string>
--| {[1.50, null], {k -> A}, 2021-03-04} |
SELECT CAST(array('1', NULL) AS ARRAY<BIGINT>), CAST(struct(1.5, 0) AS STRUCT<x: INT, y: BOOLEAN>), try_cast(array('x', '2') AS ARRAY<INT>);
--> struct<array(1, NULL):array<bigint>,struct(1.5, 0):struct<x:int,y:boolean>,array(x, 2):array<int>>
--| [1,null] | {"x":1,"y":false} | [null,2] |
SELECT CAST(map('1', 2) AS MAP<INT, STRING>);
--> error DATATYPE_MISMATCH
SELECT hex(CAST(258S AS BINARY));
--> struct<hex(CAST(258 AS BINARY)):string>
--| 0102 |
SELECT CAST(DATE'2021-03-04' AS INT);
--> struct<CAST(DATE '2021-03-04' AS INT):int>
--| NULL |
SELECT CAST(array(1) AS INT);
--> error DATATYPE_MISMATCH
