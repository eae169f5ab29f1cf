-- modes: default unoptimized unfused

SELECT percentile_approx(id * 7919 % 100003, array(0.1, 0.5, 0.99)), percentile_approx(id * 7919 % 100003, array(0.1, 0.5), 50) FROM range(0, 60000, 1, 1);
SELECT histogram_numeric(id * 7919 % 1003, 4), histogram_numeric(id % 10 * 1.5, 3) FROM range(0, 100, 1, 1);
SELECT mode(x), mode(y) FROM VALUES (5, 'a'), (100, 'b'), (3, 'c'), (17, NULL) AS t(x, y);
SELECT first(x), last(x), first(x IGNORE NULLS), last_value(x) IGNORE NULLS, max_by(x, 1) FROM VALUES (NULL), (2), (3), (NULL) AS t(x);
SELECT approx_top_k(x, 2) FROM VALUES ('a'), ('b'), ('b'), ('c'), ('c'), ('c') AS t(x);
