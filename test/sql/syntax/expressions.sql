-- modes: default

SELECT 1 + 2 * 3, 7 - 2 - 1, 2 * 3 % 4, 9 DIV 2 * 2, 1 + 1 << 2, 6 & 3 | 8, 6 ^ 3 & 1, -8 >> 1, -8 >>> 28;
--> struct<(1 + (2 * 3)):int,((7 - 2) - 1):int,((2 * 3) % 4):int,((9 div 2) * 2):bigint,((1 + 1) << 2):int,((6 & 3) | 8):int,(6 ^ (3 & 1)):int,(-8 >> 1):int,(-8 >>> 28):int>
--| 7 | 4 | 2 | 8 | 8 | 10 | 7 | -4 | 15 |
SELECT true OR false AND false, NOT true AND false, NOT 1 = 2, ! false, 1 < 2 = true, 1 == 1, 1 != 2, 1 !> 2, 1 !< 2;
--> struct<(true OR (false AND false)):boolean,((NOT true) AND false):boolean,(NOT (1 = 2)):boolean,(NOT false):boolean,((1 < 2) = true):boolean,(1 = 1):boolean,(NOT (1 = 2)):boolean,(1 <= 2):boolean,(1 >= 2):boolean>
--| true | false | true | true | true | true | true | true | false |
SELECT 2 BETWEEN 1 AND 3 AND false, 2 NOT BETWEEN 1 + 1 AND 3, 1 + 1 IN (2, 3), 4 NOT IN (2, 3);
--> struct<(between(2, 1, 3) AND false):boolean,(NOT between(2, (1 + 1), 3)):boolean,((1 + 1) IN (2, 3)):boolean,(NOT (4 IN (2, 3))):boolean>
--| false | false | true | true |
SELECT NULL IS NULL, 1 IS NOT NULL, NULL IS NOT TRUE, false IS FALSE, NULL IS UNKNOWN, true IS NOT UNKNOWN;
--> struct<(NULL IS NULL):boolean,(1 IS NOT NULL):boolean,(NOT (NULL <=> true)):boolean,(false <=> false):boolean,(NULL IS NULL):boolean,(true IS NOT UNKNOWN):boolean>
--| true | true | true | true | true | true |
SELECT 1 IS DISTINCT FROM NULL, NULL IS NOT DISTINCT FROM NULL, NULL <=> NULL;
--> struct<(NOT (1 <=> NULL)):boolean,(NULL <=> NULL):boolean,(NULL <=> NULL):boolean>
--| true | true | true |
SELECT 5 IS UNKNOWN;
--> error DATATYPE_MISMATCH
SELECT -2147483648, 2147483648, -9223372036854775808, 9223372036854775808, - -3, -(3), +3, ~3, 2-1, 2 -1;
--> struct<-2147483648:int,2147483648:bigint,-9223372036854775808:bigint,9223372036854775808:decimal(19,0),(- -3):int,(- 3):int,(+ 3):int,~3:int,(2 - 1):int,(2 - 1):int>
--| -2147483648 | 2147483648 | -9223372036854775808 | 9223372036854775808 | 3 | -3 | 3 | -4 | 1 | 1 |
SELECT 1., .50, 007, 0.000, 1e2, 1.E-2, 12BD, 1.5e3BD, 15e-3BD, 3Y, -128Y, 3S, 3L, 1.1F, 3D, -0.0, -0D;
--> struct<1:decimal(1,0),0.50:decimal(2,2),7:int,0.000:decimal(3,3),100.0:double,0.01:double,12:decimal(2,0),1500:decimal(4,0),0.015:decimal(3,3),3:tinyint,-128:tinyint,3:smallint,3:bigint,1.1:float,3.0:double,0.0:decimal(1,1),-0.0:double>
--| 1 | 0.50 | 7 | 0.000 | 100.0 | 0.01 | 12 | 1500 | 0.015 | 3 | -128 | 3 | 3 | 1.1 | 3.0 | 0.0 | -0.0 |
SELECT 32768S;
--> error INVALID_NUMERIC_LITERAL_RANGE
SELECT 1e39F;
--> error INVALID_NUMERIC_LITERAL_RANGE
SELECT 1e38BD;
--> error DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
SELECT 1a FROM (SELECT 5 AS 1a);
--> struct<1a:int>
--| 5 |
SELECT 'it''s', "say ""hi""", 'a"b', 'one' "two" 'three', 'a\'b', r'a\nb', R"c\d", '\u00e9\U0001F600', '\101\q', 'x\%\_';
--> struct<it's:string,say "hi":string,a"b:string,onetwothree:string,a'b:string,a\nb:string,c\d:string,é😀:string,Aq:string,x\%\_:string>
--| it's | say "hi" | a"b | onetwothree | a'b | a\nb | c\d | é😀 | Aq | x\%\_ |
SELECT length('a\tb\0'), '-- no comment', '/* nor this */', 'a;b';
--> struct<length(a	b\u{0}):int,-- no comment:string,/* nor this */:string,a;b:string>
--| 4 | -- no comment | /* nor this */ | a;b |
SELECT hex(X'0aF'), hex(x''), DATE '2024-02-29', TIMESTAMP_NTZ '2024-02-29 01:02:03';
--> struct<hex(X'00AF'):string,hex(X''):string,DATE '2024-02-29':date,TIMESTAMP_NTZ '2024-02-29 01:02:03':timestamp_ntz>
--| 00AF |  | 2024-02-29 | 2024-02-29 01:02:03 |
SELECT X'0g';
--> error INVALID_TYPED_LITERAL
SELECT point '1,2';
--> error UNSUPPORTED_TYPED_LITERAL
SELECT INTERVAL 2 DAYS -3 HOURS, INTERVAL -'1-2' YEAR TO MONTH, INTERVAL '3' MINUTE, INTERVAL '2 weeks';
--> struct<INTERVAL '1 21' DAY TO HOUR:interval day to hour,INTERVAL '-1-2' YEAR TO MONTH:interval year to month,INTERVAL '03' MINUTE:interval minute,INTERVAL '14' DAY:interval day>
--| 1 21:00:00.000000000 | -1-2 | 0 00:03:00.000000000 | 14 00:00:00.000000000 |
SELECT INTERVAL 3 DAY TO HOUR;
--> error *
SELECT '12'::int + 1, -1::string, '7'::decimal(4, 1)::string, array(1, 2)[1]::bigint, try_cast('x' AS int);
--> struct<(CAST(12 AS INT) + 1):int,CAST(-1 AS STRING):string,CAST(CAST(7 AS DECIMAL(4,1)) AS STRING):string,CAST(array(1, 2)[1] AS BIGINT):bigint,TRY_CAST(x AS INT):int>
--| 13 | -1 | 7.0 | 2 | NULL |
SELECT CAST(NULL AS array<array<int>>), CAST(NULL AS map<string, struct<a: int, b array<long>>>), CAST(NULL AS struct<>);
--> struct<NULL:array<array<int>>,NULL:map<string,struct<a:int,b:array<bigint>>>,NULL:struct<>>
--| NULL | NULL | NULL |
SELECT CAST(1 AS dec), CAST(1 AS numeric(5)), CAST(1 AS real), CAST(1 AS short), CAST(NULL AS interval hour to second);
--> struct<CAST(1 AS DECIMAL(10,0)):decimal(10,0),CAST(1 AS DECIMAL(5,0)):decimal(5,0),CAST(1 AS FLOAT):float,CAST(1 AS SMALLINT):smallint,CAST(NULL AS INTERVAL HOUR TO SECOND):interval hour to second>
--| 1 | 1 | 1.0 | 1 | NULL |
SELECT CAST(NULL AS timestamp without time zone);
--> struct<CAST(NULL AS TIMESTAMP_NTZ):timestamp_ntz>
--| NULL |
SELECT CAST(1 AS whole);
--> error UNSUPPORTED_DATATYPE
SELECT CAST(1 AS int(3));
--> error UNSUPPORTED_DATATYPE
SELECT CAST('a' AS varchar);
--> error DATATYPE_MISSING_SIZE
SELECT CAST(NULL AS array);
--> error INCOMPLETE_TYPE_DEFINITION
SELECT CAST(1 AS decimal(39, 0));
--> error DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
SELECT CAST(NULL AS interval month to year);
--> error PARSE_SYNTAX_ERROR
SELECT CAST(NULL AS interval day to month);
--> error PARSE_SYNTAX_ERROR
SELECT CASE 2 WHEN 1 THEN 'a' WHEN 2 THEN 'b' END, CASE WHEN false THEN 1 ELSE 2 END;
--> struct<CASE WHEN (2 = 1) THEN a WHEN (2 = 2) THEN b END:string,CASE WHEN false THEN 1 ELSE 2 END:int>
--| b | 2 |
SELECT substring('flint' FROM 2 FOR 3), substr('flint' FROM 4), position('in' IN 'flint'), overlay('flint' PLACING 'XX' FROM 2 FOR 1);
--> struct<substring(flint, 2, 3):string,substring(flint, 4, 2147483647):string,locate(in, flint, 1):int,overlay(flint, XX, 2, 1):string>
--| lin | nt | 3 | fXXint |
SELECT trim(BOTH 'x' FROM 'xax'), trim(LEADING FROM '  a'), trim(TRAILING 'x' FROM 'xax'), trim('x' FROM 'xax');
--> struct<TRIM(BOTH x FROM xax):string,ltrim(  a):string,TRIM(TRAILING x FROM xax):string,TRIM(BOTH x FROM xax):string>
--| a | a | xa | a |
SELECT extract(YEAR FROM DATE '2024-02-29'), dateadd(Week, 1, TIMESTAMP '2024-02-29'), datediff(DAY, DATE '2024-02-01', DATE '2024-03-01');
--> struct<extract(YEAR FROM DATE '2024-02-29'):int,timestampadd(Week, 1, TIMESTAMP '2024-02-29 00:00:00'):timestamp,timestampdiff(DAY, DATE '2024-02-01', DATE '2024-03-01'):bigint>
--| 2024 | 2024-03-07 00:00:00 | 29 |
SELECT timestampadd('DAY', 1, TIMESTAMP '2024-02-29');
--> error INVALID_PARAMETER_VALUE
SELECT 'a_c' LIKE 'a#_c' ESCAPE '#', 'ABC' ILIKE 'a%', 'abc' NOT RLIKE '^b', 'abc' REGEXP 'b';
--> struct<a_c LIKE a#_c ESCAPE '#':boolean,ilike(ABC, a%):boolean,(NOT RLIKE(abc, ^b)):boolean,RLIKE(abc, b):boolean>
--| true | true | true | true |
SELECT 'abc' LIKE ANY ('x%', 'a%') AS a, 'abc' LIKE ALL ('x%', 'a%') AS b, 'abc' NOT LIKE ANY ('x%', 'a%') AS c, 'abc' NOT ILIKE ALL ('X%', NULL) AS d;
--> struct<a:boolean,b:boolean,c:boolean,d:boolean>
--| true | false | true | NULL |
SELECT 'a' LIKE 'a' ESCAPE 'ab';
--> error INVALID_ESC
SELECT (1, 'a'), (1 AS x, 2 AS y).y, struct(1 AS x, 2), (s).x, (1, 2) IN ((1, 2), (3, 4)) FROM (SELECT struct(7 AS x) AS s);
--> struct<named_struct(col1, 1, col2, a):struct<col1:int,col2:string>,named_struct(x, 1 AS x, y, 2 AS y).y:int,struct(1 AS x, 2):struct<x:int,col2:int>,x:int,(named_struct(col1, 1, col2, 2) IN (named_struct(col1, 1, col2, 2), named_struct(col1, 3, col2, 4))):boolean>
--| {"col1":1,"col2":"a"} | 2 | {"x":1,"col2":2} | 7 | true |
SELECT (1 AS x);
--> error PARSE_SYNTAX_ERROR
SELECT transform(array(1, 2), x -> x + 1), zip_with(array(1), array(2), (left, right) -> left + right), exists(array(1), x -> x > 0);
--> struct<transform(array(1, 2), lambdafunction((namedlambdavariable() + 1), namedlambdavariable())):array<int>,zip_with(array(1), array(2), lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable())):array<int>,exists(array(1), lambdafunction((namedlambdavariable() > 0), namedlambdavariable())):boolean>
--| [2,3] | [3] | true |
SELECT 1 /* outer /* inner */ still outer */ + 2 -- to the end of the line
  + 3;
--> struct<((1 + 2) + 3):int>
--| 6 |
SELECT IDENTIFIER('ab' || 's')(-2), IDENTIFIER('t.x') FROM VALUES (4) AS t(x);
--> struct<abs(-2):int,x:int>
--| 2 | 4 |
SELECT IDENTIFIER(upper('x')) FROM VALUES (4) AS t(x);
--> struct<X:int>
--| 4 |
SELECT IDENTIFIER(NULL);
--> error NOT_A_CONSTANT_STRING
SELECT 1 AS `a``b`, 2 AS `größe`, 3 `with space`;
--> struct<a`b:int,größe:int,with space:int>
--| 1 | 2 | 3 |
SELECT 1 +;
--> error PARSE_SYNTAX_ERROR
SELECT (1;
--> error PARSE_SYNTAX_ERROR
SELECT 1 2;
--> error PARSE_SYNTAX_ERROR
SELECT 1 IN ();
--> error PARSE_SYNTAX_ERROR
SELECT 1 ! IN (2);
--> error SYNTAX_DISCONTINUED
SELECT 1 IS ! NULL;
--> error SYNTAX_DISCONTINUED
SELECT 1 AS 'a';
--> error PARSE_SYNTAX_ERROR
SELECT 1 AS a-b;
--> error INVALID_IDENTIFIER
SELECT ? + :a;
--> error INVALID_QUERY_MIXED_QUERY_PARAMETERS
SET spark.sql.ansi.doubleQuotedIdentifiers=true;
--> struct<key:string,value:string>
--| spark.sql.ansi.doubleQuotedIdentifiers | true |
SELECT "a""b" FROM (SELECT 1 AS "a""b");
--> struct<a"b:int>
--| 1 |
SET spark.sql.parser.escapedStringLiterals=true;
--> struct<key:string,value:string>
--| spark.sql.parser.escapedStringLiterals | true |
SELECT 'a\tb';
--> struct<a\tb:string>
--| a\tb |
SET limit.of.rows=41;
--> struct<key:string,value:string>
--| limit.of.rows | 41 |
SELECT ${limit.of.rows} + 1, '${spark:limit.of.rows}', '<${not.set}>';
--> struct<(41 + 1):int,41:string,<>:string>
--| 42 | 41 | <> |
