-- modes: default unoptimized

CREATE TEMP VIEW days AS SELECT CAST(text AS DATE) AS d FROM VALUES
  ('-4713-11-24'), ('0000-02-29'), ('1582-10-10'), ('1900-02-28'), ('1969-12-31'), ('2000-02-29'), ('2021-01-03'),
  ('2024-12-30'), ('2100-03-01'), ('+275761-09-13'), (NULL) AS t(text);
SELECT d, year(d), quarter(d), month(d), day(d), dayofyear(d), dayofweek(d), weekday(d), dayname(d), monthname(d) FROM days;
SELECT d, weekofyear(d), extract(YEAROFWEEK FROM d), extract(DOW_ISO FROM d), unix_date(d) FROM days;
SELECT d, last_day(d), add_months(d, -13), next_day(d, 'su'), d + 400, d - INTERVAL 1 YEAR, d - DATE'2000-01-01' FROM days;
SELECT d, trunc(d, 'yy'), trunc(d, 'Quarter'), trunc(d, 'mon'), trunc(d, 'week'), trunc(d, 'day') FROM days;
SELECT d, months_between(d, DATE'2000-03-31'), timestampdiff(MONTH, DATE'2000-03-31', d), datediff(d, '2000-03-31') FROM days;
SELECT text, try_cast(text AS DATE), try_cast(text AS TIMESTAMP), try_cast(text AS TIMESTAMP_NTZ) FROM VALUES
  ('2024'), (' 2024-2 '), ('2024-2-9T'), ('2024-02-09 7'), ('2024-02-09T07:5'), ('2024-02-09 07:05:01.1234569'),
  ('2024-02-09 07:05:01 Asia/Kolkata'), ('2024-02-09 07:05:01-3:30'), ('2024-02-09 07:05Z'), ('2024-02-09 24:00:00'),
  ('2023-02-29'), ('24-02-09'), ('2024/02/09'), ('2024-02-09 noon'), ('2024-02-'), (''), ('-'), ('+300000-01-01'),
  ('2024-02-09  07:05:01'), ('2024-02-09 07:05:01 Mars/Base'), ('2024-02-09 07:05:01UTC+1') AS t(text);
SELECT DATE'epoch', TIMESTAMP' Epoch ', CAST('tomorrow' AS DATE) - DATE'yesterday' AS gap, date('today') = current_date;
SELECT make_date(2023, 2, 29);
SELECT make_date(7000000, 1, 1);
SELECT next_day(DATE'2024-01-01', 'someday');
SELECT date_add(DATE'2024-01-01', 2L);
SELECT DATE'2024-13-01';
SELECT extract(CENTURY FROM DATE'2024-01-01');
SELECT sequence(DATE'2024-01-31', DATE'2024-04-30', INTERVAL 1 MONTH), sequence(DATE'2024-03-01', DATE'2024-02-28');
SELECT CAST(t AS BIGINT), CAST(t AS DOUBLE), CAST(t AS DECIMAL(20,3)), unix_millis(t), unix_timestamp(t), try_cast(t AS INT)
FROM VALUES (TIMESTAMP'1969-12-31 23:59:58.5Z'), (TIMESTAMP'9999-12-31 23:59:59.999999Z') AS v(t);
SELECT timestamp_micros(9223372036854775807), timestamp_micros(-9223372036854775808), timestamp(-1.25), timestamp(2.5D);

SET spark.sql.ansi.enabled=false;
SELECT make_date(2023, 2, 29), make_timestamp(2024, 1, 1, 0, 60, 0), next_day(DATE'2024-01-01', 'x'), CAST('x' AS DATE);
SELECT CAST(DATE'2024-01-01' AS INT), CAST(TIMESTAMP'2100-01-01' AS INT), CAST(true AS TIMESTAMP), date_add(DATE'2024-01-01', '3');
SELECT DATE'2024-01-01' + make_interval(0, 1, 0, 0, 30), to_date('31/02/2024', 'dd/MM/yyyy'), make_interval(1) / 0;
