-- modes: default unoptimized

-- Integers overflow at their own width.
SELECT a + b AS v FROM VALUES (100Y, 100Y) t(a, b);
--> error BINARY_ARITHMETIC_OVERFLOW
SELECT a * b AS v FROM VALUES (70000, 70000) t(a, b);
--> error ARITHMETIC_OVERFLOW
SELECT a - b AS v FROM VALUES (-9223372036854775800L, 9L) t(a, b);
--> error ARITHMETIC_OVERFLOW
SELECT -a AS v, abs(a) AS w FROM VALUES (-2147483648) t(a);
--> error ARITHMETIC_OVERFLOW
SELECT a div b AS v FROM VALUES (-9223372036854775808L, -1L) t(a, b);
--> error ARITHMETIC_OVERFLOW
-- Around 2^53 a double is no longer exact.
SELECT a + b, a - b, a * b, a div b, a % b, pmod(-a, b) FROM VALUES (9007199254740991L, 2L), (9007199254740993L, 1023L), (94906267L, 94906267L) t(a, b);
--> struct<(a + b):bigint,(a - b):bigint,(a * b):bigint,(a div b):bigint,(a % b):bigint,pmod((- a), b):bigint>
--| 189812534 | 0 | 9007199515875289 | 1 | 0 | 0 |
--| 9007199254740993 | 9007199254740989 | 18014398509481982 | 4503599627370495 | 1 | 1 |
--| 9007199254742016 | 9007199254739970 | 9214364837600035839 | 8804691353608 | 9 | 1014 |
-- No integer is ever -0.
SELECT 1 / double(a * b + 1), double(a * b), double(-a), double(b % 1), double(a div b), double(d * b) FROM VALUES (0, -3, 0.0) t(a, b, d);
--> struct<(1 / ((a * b) + 1)):double,(a * b):double,(- a):double,(b % 1):double,(a div b):double,(d * b):double>
--| 1.0 | 0.0 | 0.0 | 0.0 | 0.0 | 0.0 |
SELECT a / b FROM VALUES (1, 0) t(a, b);
--> error DIVIDE_BY_ZERO
SELECT a % b FROM VALUES (1.5, 0.0) t(a, b);
--> error REMAINDER_BY_ZERO
SELECT a / b, a % b FROM VALUES (int(NULL), 0) t(a, b);
--> struct<(a / b):double,(a % b):int>
--| NULL | NULL |
SELECT a + b, a * b, a / b, a % b FROM VALUES (0.1F, 3.3F) t(a, b);
--> struct<(a + b):float,(a * b):float,(a / b):double,(a % b):float>
--| 3.3999999 | 0.33 | 0.03030303119244765 | 0.1 |
-- Decimals.
SELECT a + b, a - b, a * b, a / b, a % b, a div b, pmod(a, b) FROM VALUES (-12345.678, 0.07), (2.500, -0.03) t(a, b);
--> struct<(a + b):decimal(9,3),(a - b):decimal(9,3),(a * b):decimal(11,5),(a / b):decimal(13,6),(a % b):decimal(3,3),(a div b):bigint,pmod(a, b):decimal(3,3)>
--| -12345.608 | -12345.748 | -864.19746 | -176366.828571 | -0.058 | -176366 | 0.012 |
--| 2.470 | 2.530 | -0.07500 | -83.333333 | 0.010 | -83 | 0.010 |
SELECT a * a, a / 7, a + 1 FROM (SELECT CAST(v AS DECIMAL(38, 18)) AS a FROM VALUES ('1234567890.123456789012345678'), ('0.0000005') t(v));
--> struct<(a * a):decimal(38,6),(a / 7):decimal(38,18),(a + 1):decimal(38,17)>
--| 0.000000 | 0.000000071428571429 | 1.00000050000000000 |
--| 1524157875323883675.049535 | 176366841.446208112716049383 | 1234567891.12345678901234568 |
SELECT a + a AS v FROM VALUES (CAST(repeat('9', 38) AS DECIMAL(38, 0))) t(a);
--> error NUMERIC_VALUE_OUT_OF_RANGE
SELECT 3 * 1.5, 3Y * 1.5, CAST(3 AS INT) * 1.5, 1.5 * 2F, 3 + 2F, NULL + NULL;
--> struct<(3 * 1.5):decimal(4,1),(3 * 1.5):decimal(6,1),(CAST(3 AS INT) * 1.5):decimal(13,1),(1.5 * 2.0):double,(3 + 2.0):double,(NULL + NULL):double>
--| 4.5 | 4.5 | 4.5 | 3.0 | 5.0 | NULL |
-- Strings.
SELECT '9' / 2, '9' % 2, '9.5' * 2.0, -'4';
--> struct<(9 / 2):double,(9 % 2):bigint,(9.5 * 2.0):double,(- 4):double>
--| 4.5 | 1 | 19.0 | -4.0 |
SELECT '9' + '1';
--> error DATATYPE_MISMATCH
SELECT '9' div 2;
--> struct<(9 div 2):bigint>
--| 4 |
SELECT true + 1;
--> error DATATYPE_MISMATCH
SELECT try_add(a, a), try_subtract(-a, a), try_multiply(a, 2), try_divide(a, 0), try_mod(a, 0), try_add('x', a) FROM VALUES (2000000000) t(a);
--> struct<try_add(a, a):int,try_subtract((- a), a):int,try_multiply(a, 2):int,try_divide(a, 0):double,try_mod(a, 0):int,try_add(x, a):bigint>
--| NULL | NULL | NULL | NULL | NULL | NULL |

SET spark.sql.ansi.enabled = false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |

-- Integers overflow at their own width.
SELECT a + b AS v FROM VALUES (100Y, 100Y) t(a, b);
--> struct<v:tinyint>
--| -56 |
SELECT a * b AS v FROM VALUES (70000, 70000) t(a, b);
--> struct<v:int>
--| 605032704 |
SELECT a - b AS v FROM VALUES (-9223372036854775800L, 9L) t(a, b);
--> struct<v:bigint>
--| 9223372036854775807 |
SELECT -a AS v, abs(a) AS w FROM VALUES (-2147483648) t(a);
--> struct<v:int,w:int>
--| -2147483648 | -2147483648 |
SELECT a div b AS v FROM VALUES (-9223372036854775808L, -1L) t(a, b);
--> struct<v:bigint>
--| -9223372036854775808 |
-- Around 2^53 a double is no longer exact.
SELECT a + b, a - b, a * b, a div b, a % b, pmod(-a, b) FROM VALUES (9007199254740991L, 2L), (9007199254740993L, 1023L), (94906267L, 94906267L) t(a, b);
--> struct<(a + b):bigint,(a - b):bigint,(a * b):bigint,(a div b):bigint,(a % b):bigint,pmod((- a), b):bigint>
--| 189812534 | 0 | 9007199515875289 | 1 | 0 | 0 |
--| 9007199254740993 | 9007199254740989 | 18014398509481982 | 4503599627370495 | 1 | 1 |
--| 9007199254742016 | 9007199254739970 | 9214364837600035839 | 8804691353608 | 9 | 1014 |
-- No integer is ever -0.
SELECT 1 / double(a * b + 1), double(a * b), double(-a), double(b % 1), double(a div b), double(d * b) FROM VALUES (0, -3, 0.0) t(a, b, d);
--> struct<(1 / ((a * b) + 1)):double,(a * b):double,(- a):double,(b % 1):double,(a div b):double,(d * b):double>
--| 1.0 | 0.0 | 0.0 | 0.0 | 0.0 | 0.0 |
SELECT a / b FROM VALUES (1, 0) t(a, b);
--> struct<(a / b):double>
--| NULL |
SELECT a % b FROM VALUES (1.5, 0.0) t(a, b);
--> struct<(a % b):decimal(1,1)>
--| NULL |
SELECT a / b, a % b FROM VALUES (int(NULL), 0) t(a, b);
--> struct<(a / b):double,(a % b):int>
--| NULL | NULL |
SELECT a + b, a * b, a / b, a % b FROM VALUES (0.1F, 3.3F) t(a, b);
--> struct<(a + b):float,(a * b):float,(a / b):double,(a % b):float>
--| 3.3999999 | 0.33 | 0.03030303119244765 | 0.1 |
-- Decimals.
SELECT a + b, a - b, a * b, a / b, a % b, a div b, pmod(a, b) FROM VALUES (-12345.678, 0.07), (2.500, -0.03) t(a, b);
--> struct<(a + b):decimal(9,3),(a - b):decimal(9,3),(a * b):decimal(11,5),(a / b):decimal(13,6),(a % b):decimal(3,3),(a div b):bigint,pmod(a, b):decimal(3,3)>
--| -12345.608 | -12345.748 | -864.19746 | -176366.828571 | -0.058 | -176366 | 0.012 |
--| 2.470 | 2.530 | -0.07500 | -83.333333 | 0.010 | -83 | 0.010 |
SELECT a * a, a / 7, a + 1 FROM (SELECT CAST(v AS DECIMAL(38, 18)) AS a FROM VALUES ('1234567890.123456789012345678'), ('0.0000005') t(v));
--> struct<(a * a):decimal(38,6),(a / 7):decimal(38,18),(a + 1):decimal(38,17)>
--| 0.000000 | 0.000000071428571429 | 1.00000050000000000 |
--| 1524157875323883675.049535 | 176366841.446208112716049383 | 1234567891.12345678901234568 |
SELECT a + a AS v FROM VALUES (CAST(repeat('9', 38) AS DECIMAL(38, 0))) t(a);
--> struct<v:decimal(38,0)>
--| NULL |
SELECT 3 * 1.5, 3Y * 1.5, CAST(3 AS INT) * 1.5, 1.5 * 2F, 3 + 2F, NULL + NULL;
--> struct<(3 * 1.5):decimal(4,1),(3 * 1.5):decimal(6,1),(CAST(3 AS INT) * 1.5):decimal(13,1),(1.5 * 2.0):double,(3 + 2.0):float,(NULL + NULL):double>
--| 4.5 | 4.5 | 4.5 | 3.0 | 5.0 | NULL |
-- Strings.
SELECT '9' / 2, '9' % 2, '9.5' * 2.0, -'4';
--> struct<(9 / 2):double,(9 % 2):double,(9.5 * 2.0):double,(- 4):double>
--| 4.5 | 1.0 | 19.0 | -4.0 |
SELECT '9' + '1';
--> struct<(9 + 1):double>
--| 10.0 |
SELECT '9' div 2;
--> error DATATYPE_MISMATCH
SELECT true + 1;
--> error DATATYPE_MISMATCH
SELECT try_add(a, a), try_subtract(-a, a), try_multiply(a, 2), try_divide(a, 0), try_mod(a, 0), try_add('x', a) FROM VALUES (2000000000) t(a);
--> struct<try_add(a, a):int,try_subtract((- a), a):int,try_multiply(a, 2):int,try_divide(a, 0):double,try_mod(a, 0):int,try_add(x, a):double>
--| NULL | NULL | NULL | NULL | NULL | NULL |
