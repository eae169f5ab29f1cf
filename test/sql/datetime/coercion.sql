-- modes: default unoptimized

CREATE TEMP VIEW row AS SELECT * FROM VALUES
  (DATE'2024-03-10', TIMESTAMP'2024-03-10 03:30:00.5', TIMESTAMP_NTZ'2024-03-10 02:30:00', '2024-03-09 23:00:00', '3', 3L)
  AS v(d, t, n, s, count_text, big);
--> ok
SELECT string(d), string(t), string(n), date(s), timestamp(s), timestamp(n), date(n), CAST(t AS TIMESTAMP_NTZ) AS local FROM row;
--> struct<d:string,t:string,n:string,s:date,s:timestamp,n:timestamp,n:date,local:timestamp_ntz>
--| 2024-03-10 | 2024-03-10 03:30:00.5 | 2024-03-10 02:30:00 | 2024-03-09 | 2024-03-09 23:00:00 | 2024-03-10 03:30:00 | 2024-03-10 | 2024-03-10 03:30:00.5 |
SELECT n - t, t - d, d - n, n - s, s - d, t - n FROM row;
--> struct<(n - t):interval day to second,(t - d):interval day to second,(d - n):interval day to second,(n - s):interval day to second,(s - d):interval day,(t - n):interval day to second>
--| -0 01:00:00.500000000 | 0 03:30:00.500000000 | -0 02:30:00.000000000 | 0 03:30:00.000000000 | -1 00:00:00.000000000 | 0 01:00:00.500000000 |
SELECT year(s), hour(s), hour(d), second(n), last_day(t), add_months(s, big), date_add(n, count_text), datediff(t, n) FROM row;
--> struct<year(s):int,hour(s):int,hour(d):int,second(n):int,last_day(t):date,add_months(s, big):date,date_add(n, count_text):date,datediff(t, n):int>
--| 2024 | 23 | 0 | 0 | 2024-03-31 | 2024-06-09 | 2024-03-13 | 0 |
SELECT date_format(s, 'H'), date_format(n, 'H'), date_trunc('day', d), trunc(t, 'MM'), months_between(n, s), from_unixtime(count_text) FROM row;
--> struct<date_format(s, H):string,date_format(n, H):string,date_trunc(day, d):timestamp,trunc(t, MM):date,months_between(n, s, true):double,from_unixtime(count_text, yyyy-MM-dd HH:mm:ss):string>
--| 23 | 3 | 2024-03-10 00:00:00 | 2024-03-01 | 0.0047043 | 1969-12-31 16:00:03 |
SELECT to_date(t), to_date(n, 'yyyy'), to_timestamp(big), to_timestamp(n), to_timestamp_ntz(t), to_timestamp_ltz(d), unix_timestamp(n) FROM row;
--> struct<to_date(t):date,to_date(n, yyyy):date,to_timestamp(big):timestamp,to_timestamp(n):timestamp,to_timestamp_ntz(t):timestamp_ntz,to_timestamp_ltz(d):timestamp,unix_timestamp(n, yyyy-MM-dd HH:mm:ss):bigint>
--| 2024-03-10 | 2024-03-09 | 1969-12-31 16:00:03 | 2024-03-10 03:30:00 | 2024-03-10 03:30:00.5 | 2024-03-10 00:00:00 | 1710037800 |
SELECT to_timestamp_ntz(big) FROM row;
--> error CAST_INVALID_INPUT
SELECT to_timestamp_ltz(big) FROM row;
--> struct<to_timestamp_ltz(big):timestamp>
--| 1969-12-31 16:00:03 |
SELECT try_add(d, 1), try_add(t, INTERVAL 1 DAY), try_subtract(d, d), try_subtract(t, INTERVAL 1 MONTH), try_multiply(INTERVAL 1 DAY, big) FROM row;
--> struct<try_add(d, 1):date,try_add(t, INTERVAL '1' DAY):timestamp,try_subtract(d, d):interval day,try_subtract(t, INTERVAL '1' MONTH):timestamp,try_multiply(INTERVAL '1' DAY, big):interval day to second>
--| 2024-03-11 | 2024-03-11 03:30:00.5 | 0 00:00:00.000000000 | 2024-02-10 03:30:00.5 | 3 00:00:00.000000000 |
SELECT try_add(TIMESTAMP'2024-01-01', INTERVAL 1000000 YEARS), try_add(DATE'2024-01-01', INTERVAL 100000000 YEARS);
--> struct<try_add(TIMESTAMP '2024-01-01 00:00:00', INTERVAL '1000000' YEAR):timestamp,try_add(DATE '2024-01-01', INTERVAL '100000000' YEAR):date>
--| NULL | NULL |
SELECT make_date(big, count_text, 1.9), make_timestamp('2024', 1, 1, 0, 0, '1.5'), make_dt_interval(big, 0, 0, 1.5D), make_interval(count_text) FROM row;
--> struct<make_date(big, count_text, 1.9):date,make_timestamp(2024, 1, 1, 0, 0, 1.5):timestamp,make_dt_interval(big, 0, 0, 1.5):interval day to second,make_interval(count_text, 0, 0, 0, 0, 0, 0.000000):interval>
--| 0003-03-01 | 2024-01-01 00:00:01.5 | 3 00:00:01.500000000 | 3 years |
SELECT extract(YEAR FROM s), extract(SECOND FROM d), date_part('dow', n), extract(DAY FROM NULL), date_part(concat('ye', 'ar'), d) FROM row;
--> struct<extract(YEAR FROM s):int,extract(SECOND FROM d):decimal(8,6),date_part(dow, n):int,extract(DAY FROM NULL):int,date_part(concat(ye, ar), d):int>
--| 2024 | 0.000000 | 1 | NULL | 2024 |
SELECT timestampadd(DAY, count_text, s), timestampadd(MINUTE, NULL, t), timestampdiff(MICROSECOND, s, t), timestampadd(DAYOFYEAR, 1, n) FROM row;
--> struct<timestampadd(DAY, count_text, s):timestamp,timestampadd(MINUTE, NULL, t):timestamp,timestampdiff(MICROSECOND, s, t):bigint,timestampadd(DAYOFYEAR, 1, n):timestamp_ntz>
--| 2024-03-12 23:00:00 | NULL | 16200500000 | 2024-03-11 02:30:00 |
SELECT d + big FROM row;
--> error DATATYPE_MISMATCH
SELECT d * 2 FROM row;
--> error DATATYPE_MISMATCH
SELECT d + d FROM row;
--> error DATATYPE_MISMATCH
SELECT INTERVAL 1 DAY - d FROM row;
--> error DATATYPE_MISMATCH
SELECT year(big) FROM row;
--> error DATATYPE_MISMATCH
SELECT date_format(t, NULL), to_date(s, NULL), to_timestamp(t, NULL), from_utc_timestamp(t, NULL), trunc(d, NULL), date_trunc(NULL, t) FROM row;
--> struct<date_format(t, NULL):string,to_date(s, NULL):date,to_timestamp(t, NULL):timestamp,from_utc_timestamp(t, NULL):timestamp,trunc(d, NULL):date,date_trunc(NULL, t):timestamp>
--| NULL | NULL | 2024-03-10 03:30:00.5 | NULL | NULL | NULL |
SELECT NULL + INTERVAL 1 DAY, NULL + make_interval(1), make_interval(1) - make_interval(0, 1), -make_interval(1), d - NULL, n + NULL FROM row;
--> error DATATYPE_MISMATCH
SELECT CAST(count_text AS TIMESTAMP) FROM row;
--> error CAST_INVALID_INPUT

SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SELECT s - d, s + INTERVAL 1 HOUR, count_text + INTERVAL 1 HOUR, INTERVAL 1 DAY * s, year(count_text), unix_timestamp(count_text) FROM row;
--> struct<(s - d):interval day,s + INTERVAL '01' HOUR:string,count_text + INTERVAL '01' HOUR:string,(INTERVAL '1' DAY * s):interval day to second,year(count_text):int,unix_timestamp(count_text, yyyy-MM-dd HH:mm:ss):bigint>
--| -1 00:00:00.000000000 | 2024-03-10 00:00:00 | NULL | NULL | NULL | NULL |
SELECT d - s FROM row;
--> error DATATYPE_MISMATCH
SELECT t - s FROM row;
--> error DATATYPE_MISMATCH
SELECT s - t FROM row;
--> error DATATYPE_MISMATCH
SELECT date_add(d, count_text) FROM row;
--> error DATATYPE_MISMATCH
SELECT date_add(d, concat('1', '2')) FROM row;
--> struct<date_add(d, 12):date>
--| 2024-03-22 |
SELECT date_add(d, '1.5') FROM row;
--> error SECOND_FUNCTION_ARGUMENT_NOT_INTEGER
SELECT CAST(s AS INTERVAL DAY) FROM row;
--> error INVALID_INTERVAL_FORMAT
SELECT make_interval(2147483647), make_interval(100000000) * 10, make_timestamp(2024, 1, 1, 0, 0, 60.5), timestamp(double('NaN'));
--> struct<make_interval(2147483647, 0, 0, 0, 0, 0, 0.000000):interval,multiply_interval(make_interval(100000000, 0, 0, 0, 0, 0, 0.000000), 10):interval,make_timestamp(2024, 1, 1, 0, 0, 60.5):timestamp,NaN:timestamp>
--| NULL | 178956970 years 7 months | NULL | NULL |
