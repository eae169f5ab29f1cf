-- modes: default unoptimized

CREATE TEMP VIEW days AS SELECT CAST(text AS DATE) AS d FROM VALUES
  ('-4713-11-24'), ('0000-02-29'), ('1582-10-10'), ('1900-02-28'), ('1969-12-31'), ('2000-02-29'), ('2021-01-03'),
  ('2024-12-30'), ('2100-03-01'), ('+275761-09-13'), (NULL) AS t(text);
--> ok
SELECT d, year(d), quarter(d), month(d), day(d), dayofyear(d), dayofweek(d), weekday(d), dayname(d), monthname(d) FROM days;
--> struct<d:date,year(d):int,quarter(d):int,month(d):int,day(d):int,dayofyear(d):int,dayofweek(d):int,weekday(d):int,dayname(d):string,monthname(d):string>
--| +275761-09-13 | 275761 | 3 | 9 | 13 | 256 | 1 | 6 | Sun | Sep |
--| -4713-11-24 | -4713 | 4 | 11 | 24 | 328 | 2 | 0 | Mon | Nov |
--| 0000-02-29 | 0 | 1 | 2 | 29 | 60 | 3 | 1 | Tue | Feb |
--| 1582-10-10 | 1582 | 4 | 10 | 10 | 283 | 1 | 6 | Sun | Oct |
--| 1900-02-28 | 1900 | 1 | 2 | 28 | 59 | 4 | 2 | Wed | Feb |
--| 1969-12-31 | 1969 | 4 | 12 | 31 | 365 | 4 | 2 | Wed | Dec |
--| 2000-02-29 | 2000 | 1 | 2 | 29 | 60 | 3 | 1 | Tue | Feb |
--| 2021-01-03 | 2021 | 1 | 1 | 3 | 3 | 1 | 6 | Sun | Jan |
--| 2024-12-30 | 2024 | 4 | 12 | 30 | 365 | 2 | 0 | Mon | Dec |
--| 2100-03-01 | 2100 | 1 | 3 | 1 | 60 | 2 | 0 | Mon | Mar |
--| NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
SELECT d, weekofyear(d), extract(YEAROFWEEK FROM d), extract(DOW_ISO FROM d), unix_date(d) FROM days;
--> struct<d:date,weekofyear(d):int,extract(YEAROFWEEK FROM d):int,extract(DOW_ISO FROM d):int,unix_date(d):int>
--| +275761-09-13 | 37 | 275761 | 7 | 100000365 |
--| -4713-11-24 | 48 | -4713 | 1 | -2440588 |
--| 0000-02-29 | 9 | 0 | 2 | -719469 |
--| 1582-10-10 | 40 | 1582 | 7 | -141432 |
--| 1900-02-28 | 9 | 1900 | 3 | -25509 |
--| 1969-12-31 | 1 | 1970 | 3 | -1 |
--| 2000-02-29 | 9 | 2000 | 2 | 11016 |
--| 2021-01-03 | 53 | 2020 | 7 | 18630 |
--| 2024-12-30 | 1 | 2025 | 1 | 20087 |
--| 2100-03-01 | 9 | 2100 | 1 | 47541 |
--| NULL | NULL | NULL | NULL | NULL |
SELECT d, last_day(d), add_months(d, -13), next_day(d, 'su'), d + 400, d - INTERVAL 1 YEAR, d - DATE'2000-01-01' FROM days;
--> struct<d:date,last_day(d):date,add_months(d, -13):date,next_day(d, su):date,date_add(d, 400):date,d - INTERVAL '1' YEAR:date,(d - DATE '2000-01-01'):interval day>
--| +275761-09-13 | +275761-09-30 | +275760-08-13 | +275761-09-20 | +275762-10-18 | +275760-09-13 | 99989408 00:00:00.000000000 |
--| -4713-11-24 | -4713-11-30 | -4714-10-24 | -4713-11-30 | -4712-12-28 | -4714-11-24 | -2451545 00:00:00.000000000 |
--| 0000-02-29 | 0000-02-29 | -0001-01-29 | 0000-03-05 | 0001-04-04 | -0001-02-28 | -730426 00:00:00.000000000 |
--| 1582-10-10 | 1582-10-31 | 1581-09-10 | 1582-10-17 | 1583-11-14 | 1581-10-10 | -152389 00:00:00.000000000 |
--| 1900-02-28 | 1900-02-28 | 1899-01-28 | 1900-03-04 | 1901-04-04 | 1899-02-28 | -36466 00:00:00.000000000 |
--| 1969-12-31 | 1969-12-31 | 1968-11-30 | 1970-01-04 | 1971-02-04 | 1968-12-31 | -10958 00:00:00.000000000 |
--| 2000-02-29 | 2000-02-29 | 1999-01-29 | 2000-03-05 | 2001-04-04 | 1999-02-28 | 59 00:00:00.000000000 |
--| 2021-01-03 | 2021-01-31 | 2019-12-03 | 2021-01-10 | 2022-02-07 | 2020-01-03 | 7673 00:00:00.000000000 |
--| 2024-12-30 | 2024-12-31 | 2023-11-30 | 2025-01-05 | 2026-02-03 | 2023-12-30 | 9130 00:00:00.000000000 |
--| 2100-03-01 | 2100-03-31 | 2099-02-01 | 2100-03-07 | 2101-04-05 | 2099-03-01 | 36584 00:00:00.000000000 |
--| NULL | NULL | NULL | NULL | NULL | NULL | NULL |
SELECT d, trunc(d, 'yy'), trunc(d, 'Quarter'), trunc(d, 'mon'), trunc(d, 'week'), trunc(d, 'day') FROM days;
--> struct<d:date,trunc(d, yy):date,trunc(d, Quarter):date,trunc(d, mon):date,trunc(d, week):date,trunc(d, day):date>
--| +275761-09-13 | +275761-01-01 | +275761-07-01 | +275761-09-01 | +275761-09-07 | NULL |
--| -4713-11-24 | -4713-01-01 | -4713-10-01 | -4713-11-01 | -4713-11-24 | NULL |
--| 0000-02-29 | 0000-01-01 | 0000-01-01 | 0000-02-01 | 0000-02-28 | NULL |
--| 1582-10-10 | 1582-01-01 | 1582-10-01 | 1582-10-01 | 1582-10-04 | NULL |
--| 1900-02-28 | 1900-01-01 | 1900-01-01 | 1900-02-01 | 1900-02-26 | NULL |
--| 1969-12-31 | 1969-01-01 | 1969-10-01 | 1969-12-01 | 1969-12-29 | NULL |
--| 2000-02-29 | 2000-01-01 | 2000-01-01 | 2000-02-01 | 2000-02-28 | NULL |
--| 2021-01-03 | 2021-01-01 | 2021-01-01 | 2021-01-01 | 2020-12-28 | NULL |
--| 2024-12-30 | 2024-01-01 | 2024-10-01 | 2024-12-01 | 2024-12-30 | NULL |
--| 2100-03-01 | 2100-01-01 | 2100-01-01 | 2100-03-01 | 2100-03-01 | NULL |
--| NULL | NULL | NULL | NULL | NULL | NULL |
SELECT d, months_between(d, DATE'2000-03-31'), timestampdiff(MONTH, DATE'2000-03-31', d), datediff(d, '2000-03-31') FROM days;
--> struct<d:date,months_between(d, DATE '2000-03-31', true):double,timestampdiff(MONTH, DATE '2000-03-31', d):bigint,datediff(d, 2000-03-31):int>
--| +275761-09-13 | 3285137.41935484 | 3285137 | 99989318 |
--| -4713-11-24 | -80548.22580645 | -80548 | -2451635 |
--| 0000-02-29 | -24001.0 | -24001 | -730516 |
--| 1582-10-10 | -5009.67741935 | -5009 | -152479 |
--| 1900-02-28 | -1201.0 | -1201 | -36556 |
--| 1969-12-31 | -363.0 | -363 | -11048 |
--| 2000-02-29 | -1.0 | -1 | -31 |
--| 2021-01-03 | 249.09677419 | 249 | 7583 |
--| 2024-12-30 | 296.96774194 | 296 | 9040 |
--| 2100-03-01 | 1199.03225806 | 1199 | 36494 |
--| NULL | NULL | NULL | NULL |
SELECT text, try_cast(text AS DATE), try_cast(text AS TIMESTAMP), try_cast(text AS TIMESTAMP_NTZ) FROM VALUES
  ('2024'), (' 2024-2 '), ('2024-2-9T'), ('2024-02-09 7'), ('2024-02-09T07:5'), ('2024-02-09 07:05:01.1234569'),
  ('2024-02-09 07:05:01 Asia/Kolkata'), ('2024-02-09 07:05:01-3:30'), ('2024-02-09 07:05Z'), ('2024-02-09 24:00:00'),
  ('2023-02-29'), ('24-02-09'), ('2024/02/09'), ('2024-02-09 noon'), ('2024-02-'), (''), ('-'), ('+300000-01-01'),
  ('2024-02-09  07:05:01'), ('2024-02-09 07:05:01 Mars/Base'), ('2024-02-09 07:05:01UTC+1') AS t(text);
--> struct<text:string,text:date,text:timestamp,text:timestamp_ntz>
--|  2024-2  | 2024-02-01 | 2024-02-01 00:00:00 | 2024-02-01 00:00:00 |
--|  | NULL | NULL | NULL |
--| +300000-01-01 | +300000-01-01 | NULL | NULL |
--| - | NULL | NULL | NULL |
--| 2023-02-29 | NULL | NULL | NULL |
--| 2024 | 2024-01-01 | 2024-01-01 00:00:00 | 2024-01-01 00:00:00 |
--| 2024-02- | NULL | NULL | NULL |
--| 2024-02-09  07:05:01 | 2024-02-09 | NULL | NULL |
--| 2024-02-09 07:05:01 Asia/Kolkata | 2024-02-09 | 2024-02-08 17:35:01 | 2024-02-09 07:05:01 |
--| 2024-02-09 07:05:01 Mars/Base | 2024-02-09 | NULL | NULL |
--| 2024-02-09 07:05:01-3:30 | 2024-02-09 | 2024-02-09 02:35:01 | 2024-02-09 07:05:01 |
--| 2024-02-09 07:05:01.1234569 | 2024-02-09 | 2024-02-09 07:05:01.123456 | 2024-02-09 07:05:01.123456 |
--| 2024-02-09 07:05:01UTC+1 | 2024-02-09 | 2024-02-08 22:05:01 | 2024-02-09 07:05:01 |
--| 2024-02-09 07:05Z | 2024-02-09 | NULL | NULL |
--| 2024-02-09 24:00:00 | 2024-02-09 | NULL | NULL |
--| 2024-02-09 7 | 2024-02-09 | 2024-02-09 07:00:00 | 2024-02-09 07:00:00 |
--| 2024-02-09 noon | 2024-02-09 | NULL | NULL |
--| 2024-02-09T07:5 | 2024-02-09 | 2024-02-09 07:05:00 | 2024-02-09 07:05:00 |
--| 2024-2-9T | 2024-02-09 | NULL | NULL |
--| 2024/02/09 | NULL | NULL | NULL |
--| 24-02-09 | NULL | NULL | NULL |
SELECT DATE'epoch', TIMESTAMP' Epoch ', CAST('tomorrow' AS DATE) - DATE'yesterday' AS gap, date('today') = current_date;
--> struct<DATE '1970-01-01':date,TIMESTAMP '1969-12-31 16:00:00':timestamp,gap:interval day,(today = current_date()):boolean>
--| 1970-01-01 | 1969-12-31 16:00:00 | 2 00:00:00.000000000 | true |
SELECT make_date(2023, 2, 29);
--> error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT make_date(7000000, 1, 1);
--> error ARITHMETIC_OVERFLOW
SELECT next_day(DATE'2024-01-01', 'someday');
--> error ILLEGAL_DAY_OF_WEEK
SELECT date_add(DATE'2024-01-01', 2L);
--> error DATATYPE_MISMATCH
SELECT DATE'2024-13-01';
--> error INVALID_TYPED_LITERAL
SELECT extract(CENTURY FROM DATE'2024-01-01');
--> error INVALID_EXTRACT_FIELD
SELECT sequence(DATE'2024-01-31', DATE'2024-04-30', INTERVAL 1 MONTH), sequence(DATE'2024-03-01', DATE'2024-02-28');
--> struct<sequence(DATE '2024-01-31', DATE '2024-04-30', INTERVAL '1' MONTH):array<date>,sequence(DATE '2024-03-01', DATE '2024-02-28'):array<date>>
--| [2024-01-31,2024-02-29,2024-03-31,2024-04-30] | [2024-03-01,2024-02-29,2024-02-28] |
SELECT CAST(t AS BIGINT), CAST(t AS DOUBLE), CAST(t AS DECIMAL(20,3)), unix_millis(t), unix_timestamp(t), try_cast(t AS INT)
FROM VALUES (TIMESTAMP'1969-12-31 23:59:58.5Z'), (TIMESTAMP'9999-12-31 23:59:59.999999Z') AS v(t);
--> struct<t:bigint,t:double,t:decimal(20,3),unix_millis(t):bigint,unix_timestamp(t, yyyy-MM-dd HH:mm:ss):bigint,t:int>
--| -2 | -1.5 | -1.500 | -1500 | -1 | -2 |
--| 253402300799 | 2.534023008E11 | 253402300800.000 | 253402300799999 | 253402300799 | NULL |
SELECT timestamp_micros(9223372036854775807), timestamp_micros(-9223372036854775808), timestamp(-1.25), timestamp(2.5D);
--> struct<timestamp_micros(9223372036854775807):timestamp,timestamp_micros(-9223372036854775808):timestamp,-1.25:timestamp,2.5:timestamp>
--| +294247-01-09 20:00:54.775807 | -290308-12-21 12:06:07.224192 | 1969-12-31 15:59:58.75 | 1969-12-31 16:00:02.5 |

SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SELECT make_date(2023, 2, 29), make_timestamp(2024, 1, 1, 0, 60, 0), next_day(DATE'2024-01-01', 'x'), CAST('x' AS DATE);
--> struct<make_date(2023, 2, 29):date,make_timestamp(2024, 1, 1, 0, 60, 0):timestamp,next_day(DATE '2024-01-01', x):date,CAST(x AS DATE):date>
--| NULL | NULL | NULL | NULL |
SELECT CAST(DATE'2024-01-01' AS INT), CAST(TIMESTAMP'2100-01-01' AS INT), CAST(true AS TIMESTAMP), date_add(DATE'2024-01-01', '3');
--> struct<CAST(DATE '2024-01-01' AS INT):int,CAST(TIMESTAMP '2100-01-01 00:00:00' AS INT):int,CAST(true AS TIMESTAMP):timestamp,date_add(DATE '2024-01-01', 3):date>
--| NULL | NULL | 1969-12-31 16:00:00.000001 | 2024-01-04 |
SELECT DATE'2024-01-01' + make_interval(0, 1, 0, 0, 30), to_date('31/02/2024', 'dd/MM/yyyy'), make_interval(1) / 0;
--> struct<DATE '2024-01-01' + make_interval(0, 1, 0, 0, 30, 0, 0.000000):date,to_date(31/02/2024, dd/MM/yyyy):date,divide_interval(make_interval(1, 0, 0, 0, 0, 0, 0.000000), 0):interval>
--| 2024-02-02 | NULL | NULL |
