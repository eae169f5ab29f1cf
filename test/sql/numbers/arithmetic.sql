-- modes: default unoptimized

-- Integers overflow at their own width.
SELECT a + b AS v FROM VALUES (100Y, 100Y) t(a, b);
SELECT a * b AS v FROM VALUES (70000, 70000) t(a, b);
SELECT a - b AS v FROM VALUES (-9223372036854775800L, 9L) t(a, b);
SELECT -a AS v, abs(a) AS w FROM VALUES (-2147483648) t(a);
SELECT a div b AS v FROM VALUES (-9223372036854775808L, -1L) t(a, b);
-- Around 2^53 a double is no longer exact.
SELECT a + b, a - b, a * b, a div b, a % b, pmod(-a, b) FROM VALUES (9007199254740991L, 2L), (9007199254740993L, 1023L), (94906267L, 94906267L) t(a, b);
-- No integer is ever -0.
SELECT 1 / double(a * b + 1), double(a * b), double(-a), double(b % 1), double(a div b), double(d * b) FROM VALUES (0, -3, 0.0) t(a, b, d);
SELECT a / b FROM VALUES (1, 0) t(a, b);
SELECT a % b FROM VALUES (1.5, 0.0) t(a, b);
SELECT a / b, a % b FROM VALUES (int(NULL), 0) t(a, b);
SELECT a + b, a * b, a / b, a % b FROM VALUES (0.1F, 3.3F) t(a, b);
-- Decimals.
SELECT a + b, a - b, a * b, a / b, a % b, a div b, pmod(a, b) FROM VALUES (-12345.678, 0.07), (2.500, -0.03) t(a, b);
SELECT a * a, a / 7, a + 1 FROM (SELECT CAST(v AS DECIMAL(38, 18)) AS a FROM VALUES ('1234567890.123456789012345678'), ('0.0000005') t(v));
SELECT a + a AS v FROM VALUES (CAST(repeat('9', 38) AS DECIMAL(38, 0))) t(a);
SELECT 3 * 1.5, 3Y * 1.5, CAST(3 AS INT) * 1.5, 1.5 * 2F, 3 + 2F, NULL + NULL;
-- Strings.
SELECT '9' / 2, '9' % 2, '9.5' * 2.0, -'4';
SELECT '9' + '1';
SELECT '9' div 2;
SELECT true + 1;
SELECT try_add(a, a), try_subtract(-a, a), try_multiply(a, 2), try_divide(a, 0), try_mod(a, 0), try_add('x', a) FROM VALUES (2000000000) t(a);

SET spark.sql.ansi.enabled = false;

-- Integers overflow at their own width.
SELECT a + b AS v FROM VALUES (100Y, 100Y) t(a, b);
SELECT a * b AS v FROM VALUES (70000, 70000) t(a, b);
SELECT a - b AS v FROM VALUES (-9223372036854775800L, 9L) t(a, b);
SELECT -a AS v, abs(a) AS w FROM VALUES (-2147483648) t(a);
SELECT a div b AS v FROM VALUES (-9223372036854775808L, -1L) t(a, b);
-- Around 2^53 a double is no longer exact.
SELECT a + b, a - b, a * b, a div b, a % b, pmod(-a, b) FROM VALUES (9007199254740991L, 2L), (9007199254740993L, 1023L), (94906267L, 94906267L) t(a, b);
-- No integer is ever -0.
SELECT 1 / double(a * b + 1), double(a * b), double(-a), double(b % 1), double(a div b), double(d * b) FROM VALUES (0, -3, 0.0) t(a, b, d);
SELECT a / b FROM VALUES (1, 0) t(a, b);
SELECT a % b FROM VALUES (1.5, 0.0) t(a, b);
SELECT a / b, a % b FROM VALUES (int(NULL), 0) t(a, b);
SELECT a + b, a * b, a / b, a % b FROM VALUES (0.1F, 3.3F) t(a, b);
-- Decimals.
SELECT a + b, a - b, a * b, a / b, a % b, a div b, pmod(a, b) FROM VALUES (-12345.678, 0.07), (2.500, -0.03) t(a, b);
SELECT a * a, a / 7, a + 1 FROM (SELECT CAST(v AS DECIMAL(38, 18)) AS a FROM VALUES ('1234567890.123456789012345678'), ('0.0000005') t(v));
SELECT a + a AS v FROM VALUES (CAST(repeat('9', 38) AS DECIMAL(38, 0))) t(a);
SELECT 3 * 1.5, 3Y * 1.5, CAST(3 AS INT) * 1.5, 1.5 * 2F, 3 + 2F, NULL + NULL;
-- Strings.
SELECT '9' / 2, '9' % 2, '9.5' * 2.0, -'4';
SELECT '9' + '1';
SELECT '9' div 2;
SELECT true + 1;
SELECT try_add(a, a), try_subtract(-a, a), try_multiply(a, 2), try_divide(a, 0), try_mod(a, 0), try_add('x', a) FROM VALUES (2000000000) t(a);
