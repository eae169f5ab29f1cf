-- modes: default unoptimized

SELECT typeof(coalesce(1Y, 1S)), typeof(coalesce(1L, 1F)), typeof(coalesce(1, 1.25)), typeof(coalesce(1.5, 1F));
--> struct<typeof(coalesce(1, 1)):string,typeof(coalesce(1, 1.0)):string,typeof(coalesce(1, 1.25)):string,typeof(coalesce(1.5, 1.0)):string>
--| smallint | double | decimal(12,2) | double |
SELECT typeof(coalesce(CAST(1 AS DECIMAL(38, 30)), 1L)) AS t;
--> struct<t:string>
--| decimal(38,18) |
SELECT typeof(coalesce(1, '2')), typeof(coalesce(1.5, '2')), typeof(coalesce('2020-01-01', current_date()));
--> struct<typeof(coalesce(1, 2)):string,typeof(coalesce(1.5, 2)):string,typeof(coalesce(2020-01-01, current_date())):string>
--| bigint | double | date |
SELECT typeof(coalesce(true, 'false'));
--> struct<typeof(coalesce(true, false)):string>
--| boolean |
SELECT typeof(coalesce(1, DATE'2020-01-01', 'x'));
--> error DATATYPE_MISMATCH
SELECT typeof(if(true, DATE'2020-01-01', TIMESTAMP_NTZ'2020-01-01')) AS a, typeof(if(true, INTERVAL 1 DAY, INTERVAL 1 MINUTE)) AS b;
--> struct<a:string,b:string>
--| timestamp_ntz | interval day to minute |
SELECT typeof(coalesce(array(struct(1 AS a)), array(struct(2.5 AS A)))) AS a, typeof(coalesce(map(1, 1), map(1L, 1D))) AS b;
--> struct<a:string,b:string>
--| array<struct<a:decimal(11,1)>> | map<bigint,double> |
SELECT coalesce(named_struct('a', 1), named_struct('b', 1));
--> error DATATYPE_MISMATCH
SELECT a = '07', a < '10', d = '1.50', a > 6.5, a <= 6.5, 7.5 > a, a IN ('7', 8) FROM VALUES (7, 1.5) t(a, d);
--> struct<(a = 07):boolean,(a < 10):boolean,(d = 1.50):boolean,(a > 6):boolean,(a <= 6):boolean,(8 > a):boolean,(a IN (7, 8)):boolean>
--| true | true | true | true | false | true | true |
SELECT a = '7.0' FROM VALUES (7) t(a);
--> error CAST_INVALID_INPUT
SELECT f = 1, f = 0, f <=> 1, f = 2 FROM VALUES (true), (NULL) t(f);
--> error DATATYPE_MISMATCH
SELECT named_struct('a', 1) < named_struct('b', 2), array(1) = array(1L), X'41' = 'A';
--> struct<(named_struct(a, 1) < named_struct(b, 2)):boolean,(array(1) = array(1)):boolean,(X'41' = A):boolean>
--| true | true | true |
SELECT array(1) = array('1');
--> error DATATYPE_MISMATCH
SELECT map(1, 1) = map(1, 1);
--> error DATATYPE_MISMATCH
SELECT NULL / 2.5;
--> struct<(NULL / 2.5):double>
--| NULL |
SELECT nanvl(2F, 1);
--> struct<nanvl(2.0, 1):double>
--| 2.0 |
SELECT '1' AND NULL;
--> error DATATYPE_MISMATCH
SELECT true AND 'no';
--> struct<(true AND no):boolean>
--| false |
SELECT CASE WHEN 1 THEN 2 END;
--> error DATATYPE_MISMATCH
SELECT least(1, '2');
--> error DATATYPE_MISMATCH
SELECT sqrt('16'), bin(5.9), hex(true), sqrt(NULL);
--> struct<SQRT(16):double,bin(5.9):string,hex(true):string,SQRT(NULL):double>
--| 4.0 | 101 | 74727565 | NULL |
SELECT sqrt(true);
--> error DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |

SELECT typeof(coalesce(1Y, 1S)), typeof(coalesce(1L, 1F)), typeof(coalesce(1, 1.25)), typeof(coalesce(1.5, 1F));
--> struct<typeof(coalesce(1, 1)):string,typeof(coalesce(1, 1.0)):string,typeof(coalesce(1, 1.25)):string,typeof(coalesce(1.5, 1.0)):string>
--| smallint | float | decimal(12,2) | double |
SELECT typeof(coalesce(CAST(1 AS DECIMAL(38, 30)), 1L)) AS t;
--> struct<t:string>
--| decimal(38,18) |
SELECT typeof(coalesce(1, '2')), typeof(coalesce(1.5, '2')), typeof(coalesce('2020-01-01', current_date()));
--> struct<typeof(coalesce(1, 2)):string,typeof(coalesce(1.5, 2)):string,typeof(coalesce(2020-01-01, current_date())):string>
--| string | string | string |
SELECT typeof(coalesce(true, 'false'));
--> error DATATYPE_MISMATCH
SELECT typeof(coalesce(1, DATE'2020-01-01', 'x'));
--> struct<typeof(coalesce(1, DATE '2020-01-01', x)):string>
--| string |
SELECT typeof(if(true, DATE'2020-01-01', TIMESTAMP_NTZ'2020-01-01')) AS a, typeof(if(true, INTERVAL 1 DAY, INTERVAL 1 MINUTE)) AS b;
--> struct<a:string,b:string>
--| timestamp_ntz | interval day to minute |
SELECT typeof(coalesce(array(struct(1 AS a)), array(struct(2.5 AS A)))) AS a, typeof(coalesce(map(1, 1), map(1L, 1D))) AS b;
--> struct<a:string,b:string>
--| array<struct<a:decimal(11,1)>> | map<bigint,double> |
SELECT coalesce(named_struct('a', 1), named_struct('b', 1));
--> error DATATYPE_MISMATCH
SELECT a = '07', a < '10', d = '1.50', a > 6.5, a <= 6.5, 7.5 > a, a IN ('7', 8) FROM VALUES (7, 1.5) t(a, d);
--> struct<(a = 07):boolean,(a < 10):boolean,(d = 1.50):boolean,(a > 6):boolean,(a <= 6):boolean,(8 > a):boolean,(a IN (7, 8)):boolean>
--| true | true | true | true | false | true | true |
SELECT a = '7.0' FROM VALUES (7) t(a);
--> struct<(a = 7.0):boolean>
--| true |
SELECT f = 1, f = 0, f <=> 1, f = 2 FROM VALUES (true), (NULL) t(f);
--> struct<f:boolean,(NOT f):boolean,((f IS NOT NULL) AND f):boolean,(f = 2):boolean>
--| NULL | NULL | false | NULL |
--| true | false | true | false |
SELECT named_struct('a', 1) < named_struct('b', 2), array(1) = array(1L), X'41' = 'A';
--> struct<(named_struct(a, 1) < named_struct(b, 2)):boolean,(array(1) = array(1)):boolean,(X'41' = A):boolean>
--| true | true | true |
SELECT array(1) = array('1');
--> error DATATYPE_MISMATCH
SELECT map(1, 1) = map(1, 1);
--> error DATATYPE_MISMATCH
SELECT true AND 'no';
--> error DATATYPE_MISMATCH
SELECT CASE WHEN 1 THEN 2 END;
--> error DATATYPE_MISMATCH
SELECT least(1, '2');
--> error DATATYPE_MISMATCH
SELECT sqrt('16'), bin(5.9), hex(true), sqrt(NULL);
--> struct<SQRT(16):double,bin(5.9):string,hex(true):string,SQRT(NULL):double>
--| 4.0 | 101 | 74727565 | NULL |
SELECT sqrt(true);
--> error DATATYPE_MISMATCH
