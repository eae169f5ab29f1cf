-- modes: default unoptimized

SELECT hash(b, i, l, f, d), xxhash64(b, i, l, f, d) FROM VALUES (true, -7, 9007199254740993L, 1.5F, -0.0D), (false, NULL, -1L, float('NaN'), double('NaN')) t(b, i, l, f, d);
SELECT n, hash(repeat('é.', n)) AS h, xxhash64(repeat('é.', n)) AS x FROM VALUES (0), (1), (2), (5), (11), (27) t(n);
SELECT hash(n), xxhash64(n), hash(CAST(n AS DECIMAL(30, 2))) AS a, xxhash64(CAST(n AS DECIMAL(30, 2))) AS b FROM VALUES (0.00), (1.28), (-1.28), (-1.29), (1234567890123456.78) t(n);
SELECT hash(DATE'2001-02-03', TIMESTAMP'2001-02-03 04:05:06', INTERVAL 3 MONTH, INTERVAL 3 HOUR, X'FF80') AS h;
SELECT hash(v), xxhash64(v) FROM VALUES (array(struct(1, 'a'), NULL)) t(v);
SELECT hash(map(1, 2));

SELECT id, rand(11), randn(11), rand(-9007199254740995), uniform(-5, 5, 11), uniform(0.0, 9.9, 11), randstr(4, 11), uuid(11) FROM range(0, 3, 1, 1);
-- The value is drawn once for both bounds.
SELECT count_if(rand(3) BETWEEN 0.25 AND 0.75) AS n FROM range(0, 100, 1, 1);
SELECT count(DISTINCT r), count(DISTINCT u) FROM (SELECT rand() AS r, uuid() AS u FROM range(50));
SELECT rand(id) FROM range(1);
SELECT rand('1');
SELECT randstr(-1, 1);
