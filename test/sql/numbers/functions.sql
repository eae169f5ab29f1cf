-- modes: default unoptimized

SELECT round(d, 2), bround(d, 2), round(d, -1), round(float(d), 1), rint(d), ceil(d), floor(d) FROM VALUES (1.005D), (-2.675D), (0.125D), (-0.001D), (25D), (1E25), (double('NaN')) t(d);
--> struct<round(d, 2):double,bround(d, 2):double,round(d, -1):double,round(d, 1):float,rint(d):double,CEIL(d):bigint,FLOOR(d):bigint>
--| -2.68 | -2.68 | 0.0 | -2.7 | -3.0 | -2 | -3 |
--| 0.0 | 0.0 | 0.0 | 0.0 | -0.0 | 0 | -1 |
--| 0.13 | 0.12 | 0.0 | 0.1 | 0.0 | 1 | 0 |
--| 1.01 | 1.0 | 0.0 | 1.0 | 1.0 | 2 | 1 |
--| 1.0E25 | 1.0E25 | 1.0E25 | 1.0E25 | 1.0E25 | 9223372036854775807 | 9223372036854775807 |
--| 25.0 | 25.0 | 30.0 | 25.0 | 25.0 | 25 | 25 |
--| NaN | NaN | NaN | NaN | NaN | 0 | 0 |
SELECT round(n, 1), bround(n, 1), round(n, -2), round(n, 9), ceil(n), floor(n), ceil(n, 1), floor(n, -1) FROM VALUES (99.95), (-0.25), (50.00) t(n);
--> struct<round(n, 1):decimal(4,1),bround(n, 1):decimal(4,1),round(n, -2):decimal(3,0),round(n, 9):decimal(5,2),CEIL(n):decimal(3,0),FLOOR(n):decimal(3,0),ceil(n, 1):decimal(4,1),floor(n, -1):decimal(3,0)>
--| -0.3 | -0.2 | 0 | -0.25 | 0 | -1 | -0.2 | -10 |
--| 100.0 | 100.0 | 100 | 99.95 | 100 | 99 | 100.0 | 90 |
--| 50.0 | 50.0 | 100 | 50.00 | 50 | 50 | 50.0 | 50 |
SELECT round(n, -1), bround(n, -1), round(n, -30) FROM VALUES (9007199254741005L), (-15L) t(n);
--> struct<round(n, -1):bigint,bround(n, -1):bigint,round(n, -30):bigint>
--| -20 | -20 | 0 |
--| 9007199254741010 | 9007199254741000 | 0 |
SELECT round(n, -1) FROM VALUES (125Y) t(n);
--> error ARITHMETIC_OVERFLOW
SELECT round(1.5, n) FROM VALUES (1) t(n);
--> error DATATYPE_MISMATCH
SELECT floor(1.5, 'one');
--> error NON_FOLDABLE_ARGUMENT
SELECT ln(x), log(2, x), log1p(x), sqrt(x), signum(x) FROM VALUES (0D), (-1D), (8D) t(x);
--> struct<ln(x):double,LOG(2, x):double,LOG1P(x):double,SQRT(x):double,SIGNUM(x):double>
--| 2.0794415416798357 | 3.0 | 2.1972245773362196 | 2.8284271247461903 | 1.0 |
--| NULL | NULL | 0.0 | 0.0 | 0.0 |
--| NULL | NULL | NULL | NaN | -1.0 |
SELECT conv(s, 16, 10), conv(s, 16, -10), conv(s, 37, 2) FROM VALUES ('ff'), ('-a'), (' 1g2'), ('8000000000000000'), ('') t(s);
--> struct<conv(s, 16, 10):string,conv(s, 16, -10):string,conv(s, 37, 2):string>
--| 1 | 1 | NULL |
--| 18446744073709551606 | -10 | NULL |
--| 255 | 255 | NULL |
--| 9223372036854775808 | -9223372036854775808 | NULL |
--| NULL | NULL | NULL |
SELECT conv(repeat('f', 17), 16, 2);
--> error ARITHMETIC_OVERFLOW
SELECT hex(-2), hex('é'), hex(unhex('abc')), unhex('xy'), bin(-9007199254740993), factorial(20), factorial(-1);
--> struct<hex(-2):string,hex(é):string,hex(unhex(abc)):string,unhex(xy):binary,bin(-9007199254740993):string,factorial(20):bigint,factorial(-1):bigint>
--| FFFFFFFFFFFFFFFE | C3A9 | 0ABC | NULL | 1111111111011111111111111111111111111111111111111111111111111111 | 2432902008176640000 | NULL |
SELECT v, width_bucket(v, 0, 10, 4), width_bucket(v, 10, 0, 4), width_bucket(v, 1, 1, 4) FROM VALUES (-1), (0), (5), (10) t(v);
--> struct<v:int,width_bucket(v, 0, 10, 4):bigint,width_bucket(v, 10, 0, 4):bigint,width_bucket(v, 1, 1, 4):bigint>
--| -1 | 0 | 5 | NULL |
--| 0 | 1 | 5 | NULL |
--| 10 | 5 | 1 | NULL |
--| 5 | 3 | 3 | NULL |
SELECT a & b, a | b, a ^ b, ~a, bit_count(a), bit_get(a, 40) FROM VALUES (-1099511627777L, 9007199254740995L), (6L, -3L) t(a, b);
--> struct<(a & b):bigint,(a | b):bigint,(a ^ b):bigint,~a:bigint,bit_count(a):int,bit_get(a, 40):tinyint>
--| 4 | -1 | -5 | -7 | 2 | 0 |
--| 9007199254740995 | -1099511627777 | -9008298766368772 | 1099511627776 | 63 | 0 |
SELECT n, a << n, a >> n, a >>> n, int(a) << n, int(a) >>> n FROM VALUES (-5L) t(a), VALUES (0), (1), (32), (63), (65) u(n);
--> struct<n:int,(a << n):bigint,(a >> n):bigint,(a >>> n):bigint,(a << n):int,(a >>> n):int>
--| 0 | -5 | -5 | -5 | -5 | -5 |
--| 1 | -10 | -3 | 9223372036854775805 | -10 | 2147483645 |
--| 32 | -21474836480 | -1 | 4294967295 | -5 | -5 |
--| 63 | -9223372036854775808 | -1 | 1 | -2147483648 | 1 |
--| 65 | -10 | -3 | 9223372036854775805 | -10 | 2147483645 |
SELECT bit_get(1, 32);
--> error INVALID_PARAMETER_VALUE
SELECT nullif(a, b), nvl2(a, 'y', 'n'), least(a, b), greatest(a, b), equal_null(a, b), a BETWEEN b AND 3, nanvl(a, b) FROM VALUES (2, 2), (NULL, 1), (double('NaN'), 0) t(a, b);
--> struct<nullif(a, b):double,nvl2(a, y, n):string,least(a, b):double,greatest(a, b):double,equal_null(a, b):boolean,between(a, b, 3):boolean,nanvl(a, b):double>
--| NULL | n | 1.0 | 1.0 | false | NULL | NULL |
--| NULL | y | 2.0 | 2.0 | true | true | 2.0 |
--| NaN | y | 0.0 | NaN | false | false | 0.0 |
-- A branch that is not taken is not computed.
SELECT if(n = 0, -1, 6 / n), coalesce(n, 1 / n), nanvl(n, 1 / n) FROM VALUES (0), (2) t(n);
--> struct<(IF((n = 0), -1, (6 / n))):double,coalesce(n, (1 / n)):double,nanvl(n, (1 / n)):double>
--| -1.0 | 0.0 | 0.0 |
--| 3.0 | 2.0 | 2.0 |
SELECT assert_true(n < 2) FROM VALUES (1), (2) t(n);
--> error USER_RAISED_EXCEPTION
SELECT raise_error('stop');
--> error USER_RAISED_EXCEPTION

-- Calls that do not fit.
SELECT sqr(4);
--> error UNRESOLVED_ROUTINE
SELECT sqrt(1, 2);
--> error WRONG_NUM_ARGS
SELECT sqrt(x => 4);
--> error NAMED_PARAMETERS_NOT_SUPPORTED
SELECT sqrt(x -> x);
--> error INVALID_LAMBDA_FUNCTION_CALL
SELECT sqrt(DISTINCT 4);
--> error INVALID_SQL_SYNTAX
