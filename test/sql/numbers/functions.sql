-- modes: default unoptimized

SELECT round(d, 2), bround(d, 2), round(d, -1), round(float(d), 1), rint(d), ceil(d), floor(d) FROM VALUES (1.005D), (-2.675D), (0.125D), (-0.001D), (25D), (1E25), (double('NaN')) t(d);
SELECT round(n, 1), bround(n, 1), round(n, -2), round(n, 9), ceil(n), floor(n), ceil(n, 1), floor(n, -1) FROM VALUES (99.95), (-0.25), (50.00) t(n);
SELECT round(n, -1), bround(n, -1), round(n, -30) FROM VALUES (9007199254741005L), (-15L) t(n);
SELECT round(n, -1) FROM VALUES (125Y) t(n);
SELECT round(1.5, n) FROM VALUES (1) t(n);
SELECT floor(1.5, 'one');
SELECT ln(x), log(2, x), log1p(x), sqrt(x), signum(x) FROM VALUES (0D), (-1D), (8D) t(x);
SELECT conv(s, 16, 10), conv(s, 16, -10), conv(s, 37, 2) FROM VALUES ('ff'), ('-a'), (' 1g2'), ('8000000000000000'), ('') t(s);
SELECT conv(repeat('f', 17), 16, 2);
SELECT hex(-2), hex('é'), hex(unhex('abc')), unhex('xy'), bin(-9007199254740993), factorial(20), factorial(-1);
SELECT v, width_bucket(v, 0, 10, 4), width_bucket(v, 10, 0, 4), width_bucket(v, 1, 1, 4) FROM VALUES (-1), (0), (5), (10) t(v);
SELECT a & b, a | b, a ^ b, ~a, bit_count(a), bit_get(a, 40) FROM VALUES (-1099511627777L, 9007199254740995L), (6L, -3L) t(a, b);
SELECT n, a << n, a >> n, a >>> n, int(a) << n, int(a) >>> n FROM VALUES (-5L) t(a), VALUES (0), (1), (32), (63), (65) u(n);
SELECT bit_get(1, 32);
SELECT nullif(a, b), nvl2(a, 'y', 'n'), least(a, b), greatest(a, b), equal_null(a, b), a BETWEEN b AND 3, nanvl(a, b) FROM VALUES (2, 2), (NULL, 1), (double('NaN'), 0) t(a, b);
-- A branch that is not taken is not computed.
SELECT if(n = 0, -1, 6 / n), coalesce(n, 1 / n), nanvl(n, 1 / n) FROM VALUES (0), (2) t(n);
SELECT assert_true(n < 2) FROM VALUES (1), (2) t(n);
SELECT raise_error('stop');

-- Calls that do not fit.
SELECT sqr(4);
SELECT sqrt(1, 2);
SELECT sqrt(x => 4);
SELECT sqrt(x -> x);
SELECT sqrt(DISTINCT 4);
