-- modes: default unoptimized

SELECT typeof(coalesce(1Y, 1S)), typeof(coalesce(1L, 1F)), typeof(coalesce(1, 1.25)), typeof(coalesce(1.5, 1F));
SELECT typeof(coalesce(CAST(1 AS DECIMAL(38, 30)), 1L)) AS t;
SELECT typeof(coalesce(1, '2')), typeof(coalesce(1.5, '2')), typeof(coalesce('2020-01-01', current_date()));
SELECT typeof(coalesce(true, 'false'));
SELECT typeof(coalesce(1, DATE'2020-01-01', 'x'));
SELECT typeof(if(true, DATE'2020-01-01', TIMESTAMP_NTZ'2020-01-01')) AS a, typeof(if(true, INTERVAL 1 DAY, INTERVAL 1 MINUTE)) AS b;
SELECT typeof(coalesce(array(struct(1 AS a)), array(struct(2.5 AS A)))) AS a, typeof(coalesce(map(1, 1), map(1L, 1D))) AS b;
SELECT coalesce(named_struct('a', 1), named_struct('b', 1));
SELECT a = '07', a < '10', d = '1.50', a > 6.5, a <= 6.5, 7.5 > a, a IN ('7', 8) FROM VALUES (7, 1.5) t(a, d);
SELECT a = '7.0' FROM VALUES (7) t(a);
SELECT f = 1, f = 0, f <=> 1, f = 2 FROM VALUES (true), (NULL) t(f);
SELECT named_struct('a', 1) < named_struct('b', 2), array(1) = array(1L), X'41' = 'A';
SELECT array(1) = array('1');
SELECT map(1, 1) = map(1, 1);
SELECT true AND 'no';
SELECT CASE WHEN 1 THEN 2 END;
SELECT least(1, '2');
SELECT sqrt('16'), bin(5.9), hex(true), sqrt(NULL);
SELECT sqrt(true);

SET spark.sql.ansi.enabled = false;

SELECT typeof(coalesce(1Y, 1S)), typeof(coalesce(1L, 1F)), typeof(coalesce(1, 1.25)), typeof(coalesce(1.5, 1F));
SELECT typeof(coalesce(CAST(1 AS DECIMAL(38, 30)), 1L)) AS t;
SELECT typeof(coalesce(1, '2')), typeof(coalesce(1.5, '2')), typeof(coalesce('2020-01-01', current_date()));
SELECT typeof(coalesce(true, 'false'));
SELECT typeof(coalesce(1, DATE'2020-01-01', 'x'));
SELECT typeof(if(true, DATE'2020-01-01', TIMESTAMP_NTZ'2020-01-01')) AS a, typeof(if(true, INTERVAL 1 DAY, INTERVAL 1 MINUTE)) AS b;
SELECT typeof(coalesce(array(struct(1 AS a)), array(struct(2.5 AS A)))) AS a, typeof(coalesce(map(1, 1), map(1L, 1D))) AS b;
SELECT coalesce(named_struct('a', 1), named_struct('b', 1));
SELECT a = '07', a < '10', d = '1.50', a > 6.5, a <= 6.5, 7.5 > a, a IN ('7', 8) FROM VALUES (7, 1.5) t(a, d);
SELECT a = '7.0' FROM VALUES (7) t(a);
SELECT f = 1, f = 0, f <=> 1, f = 2 FROM VALUES (true), (NULL) t(f);
SELECT named_struct('a', 1) < named_struct('b', 2), array(1) = array(1L), X'41' = 'A';
SELECT array(1) = array('1');
SELECT map(1, 1) = map(1, 1);
SELECT true AND 'no';
SELECT CASE WHEN 1 THEN 2 END;
SELECT least(1, '2');
SELECT sqrt('16'), bin(5.9), hex(true), sqrt(NULL);
SELECT sqrt(true);
