-- modes: default unoptimized

SELECT s, try_cast(s AS INT) AS i, try_cast(s AS DOUBLE) AS d, try_cast(s AS DECIMAL(5, 2)) AS n, try_cast(s AS BOOLEAN) AS b FROM VALUES (' 42\t'), ('+7'), ('-0'), ('3.995'), ('.5'), ('.'), ('1e2'), ('2d'), ('0x1.8p1'), ('-inf'), ('nan'), ('Y'), ('0'), ('2147483648'), ('1 2'), ('') t(s);
SELECT CAST(s AS SMALLINT) FROM VALUES ('12.9'), ('40000'), ('-.5') t(s);
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('99.95') t(s);
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('1e50') t(s);
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('1e-500') t(s);
-- Rounding to a double first would give 1.0.
SELECT CAST(s AS FLOAT) FROM VALUES ('1.00000005960464477539063') t(s);
SELECT CAST(d AS TINYINT) AS b, CAST(d AS INT) AS i, CAST(d AS BIGINT) AS l FROM VALUES (-1.9D), (300D), (1E12), (1E30), (double('NaN')) t(d);
SELECT CAST(n AS SMALLINT) AS s, CAST(n AS INT) AS i FROM VALUES (4295032833L) t(n);
SELECT CAST(n AS BIGINT) FROM VALUES (18446744073709551621.7) t(n);
SELECT CAST(d AS DECIMAL(20, 12)) AS a, CAST(float(d) AS DECIMAL(20, 12)) AS b FROM VALUES (0.1D), (-2.675D), (double('inf')) t(d);
SELECT string(d) AS d, string(float(d)) AS f FROM VALUES (1E7), (9999999D), (0.001D), (0.00099D), (-0.0D), (4.9E-324), (123456.789D), (1.5E300) t(d);
SELECT string(n) FROM VALUES (0.000000012), (0.0) t(n);
SELECT CAST(named_struct('a', array(1.50, NULL), 'm', map('k', X'41'), 'd', DATE'2021-03-04') AS STRING) AS s;
SELECT CAST(array('1', NULL) AS ARRAY<BIGINT>), CAST(struct(1.5, 0) AS STRUCT<x: INT, y: BOOLEAN>), try_cast(array('x', '2') AS ARRAY<INT>);
SELECT CAST(map('1', 2) AS MAP<INT, STRING>);
SELECT hex(CAST(258S AS BINARY));
SELECT CAST(DATE'2021-03-04' AS INT);
SELECT CAST(array(1) AS INT);

SET spark.sql.ansi.enabled = false;

SELECT s, try_cast(s AS INT) AS i, try_cast(s AS DOUBLE) AS d, try_cast(s AS DECIMAL(5, 2)) AS n, try_cast(s AS BOOLEAN) AS b FROM VALUES (' 42\t'), ('+7'), ('-0'), ('3.995'), ('.5'), ('.'), ('1e2'), ('2d'), ('0x1.8p1'), ('-inf'), ('nan'), ('Y'), ('0'), ('2147483648'), ('1 2'), ('') t(s);
SELECT CAST(s AS SMALLINT) FROM VALUES ('12.9'), ('40000'), ('-.5') t(s);
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('99.95') t(s);
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('1e50') t(s);
SELECT CAST(s AS DECIMAL(3, 1)) FROM VALUES ('1e-500') t(s);
-- Rounding to a double first would give 1.0.
SELECT CAST(s AS FLOAT) FROM VALUES ('1.00000005960464477539063') t(s);
SELECT CAST(d AS TINYINT) AS b, CAST(d AS INT) AS i, CAST(d AS BIGINT) AS l FROM VALUES (-1.9D), (300D), (1E12), (1E30), (double('NaN')) t(d);
SELECT CAST(n AS SMALLINT) AS s, CAST(n AS INT) AS i FROM VALUES (4295032833L) t(n);
SELECT CAST(n AS BIGINT) FROM VALUES (18446744073709551621.7) t(n);
SELECT CAST(d AS DECIMAL(20, 12)) AS a, CAST(float(d) AS DECIMAL(20, 12)) AS b FROM VALUES (0.1D), (-2.675D), (double('inf')) t(d);
SELECT string(d) AS d, string(float(d)) AS f FROM VALUES (1E7), (9999999D), (0.001D), (0.00099D), (-0.0D), (4.9E-324), (123456.789D), (1.5E300) t(d);
SELECT string(n) FROM VALUES (0.000000012), (0.0) t(n);
SELECT CAST(named_struct('a', array(1.50, NULL), 'm', map('k', X'41'), 'd', DATE'2021-03-04') AS STRING) AS s;
SELECT CAST(array('1', NULL) AS ARRAY<BIGINT>), CAST(struct(1.5, 0) AS STRUCT<x: INT, y: BOOLEAN>), try_cast(array('x', '2') AS ARRAY<INT>);
SELECT CAST(map('1', 2) AS MAP<INT, STRING>);
SELECT hex(CAST(258S AS BINARY));
SELECT CAST(DATE'2021-03-04' AS INT);
SELECT CAST(array(1) AS INT);
