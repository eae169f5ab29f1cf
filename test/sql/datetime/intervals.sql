-- modes: default unoptimized

SELECT INTERVAL 2 YEARS -3 MONTHS, INTERVAL '1 week 90 minutes', INTERVAL -'3 4:05' DAY TO MINUTE, INTERVAL '100:00.25' MINUTE TO SECOND;
--> struct<INTERVAL '1-9' YEAR TO MONTH:interval year to month,INTERVAL '7 01:30' DAY TO MINUTE:interval day to minute,INTERVAL '-3 04:05' DAY TO MINUTE:interval day to minute,INTERVAL '100:00.25' MINUTE TO SECOND:interval minute to second>
--| 1-9 | 7 01:30:00.000000000 | -3 04:05:00.000000000 | 0 01:40:00.250000000 |
SELECT CAST(INTERVAL 1500 MILLISECONDS AS STRING), CAST(INTERVAL -7 HOURS AS STRING), CAST(make_interval(-1, 1, 0, 2, 0, -61, -0.5) AS STRING);
--> struct<CAST(INTERVAL '01.5' SECOND AS STRING):string,CAST(INTERVAL '-07' HOUR AS STRING):string,CAST(make_interval(-1, 1, 0, 2, 0, -61, -0.5) AS STRING):string>
--| INTERVAL '01.5' SECOND | INTERVAL '-07' HOUR | -11 months 2 days -1 hours -1 minutes -0.5 seconds |
SELECT text, try_cast(text AS INTERVAL DAY TO HOUR), try_cast(text AS INTERVAL MONTH), CAST(text AS INTERVAL) FROM VALUES
  ('-2 03'), ('2 24'), ("interval -'-2 3' day to hour"), (' +14 '), ("INTERVAL '14' MONTH"), ('14 months'),
  ('interval 1 day -.5 seconds'), ('1.5 days'), ('2147483648') AS t(text);
--> struct<text:string,text:interval day to hour,text:interval month,text:interval>
--|  +14  | NULL | 1-2 | NULL |
--| -2 03 | -2 03:00:00.000000000 | NULL | NULL |
--| 1.5 days | NULL | NULL | NULL |
--| 14 months | NULL | NULL | 1 years 2 months |
--| 2 24 | NULL | NULL | NULL |
--| 2147483648 | NULL | NULL | NULL |
--| INTERVAL '14' MONTH | NULL | 1-2 | NULL |
--| interval -'-2 3' day to hour | 2 03:00:00.000000000 | NULL | NULL |
--| interval 1 day -.5 seconds | NULL | NULL | 1 days -0.5 seconds |
SELECT CAST(INTERVAL '1 02:03:04.5' DAY TO SECOND AS INTERVAL HOUR), CAST(INTERVAL '-1-11' YEAR TO MONTH AS INTERVAL YEAR), CAST(90 AS INTERVAL HOUR TO MINUTE);
--> struct<CAST(INTERVAL '1 02:03:04.5' DAY TO SECOND AS INTERVAL HOUR):interval hour,CAST(INTERVAL '-1-11' YEAR TO MONTH AS INTERVAL YEAR):interval year,CAST(90 AS INTERVAL HOUR TO MINUTE):interval hour to minute>
--| 1 02:00:00.000000000 | -1-0 | 0 01:30:00.000000000 |
SELECT CAST(INTERVAL '2:30' HOUR TO MINUTE AS INT), CAST(INTERVAL 1.25 SECONDS AS DECIMAL(4,1)), CAST(2.9999999 AS INTERVAL SECOND), CAST(2.6 AS INTERVAL MONTH);
--> struct<CAST(INTERVAL '02:30' HOUR TO MINUTE AS INT):int,CAST(INTERVAL '01.25' SECOND AS DECIMAL(4,1)):decimal(4,1),CAST(2.9999999 AS INTERVAL SECOND):interval second,CAST(2.6 AS INTERVAL MONTH):interval month>
--| 150 | 1.3 | 0 00:00:03.000000000 | 0-3 |
SELECT n, INTERVAL 5 MONTHS * n, INTERVAL 5 MONTHS / n, INTERVAL 5 MICROSECONDS / n, n * INTERVAL 100000 DAYS FROM VALUES (2), (-2), (7) AS t(n);
--> struct<n:int,(INTERVAL '5' MONTH * n):interval year to month,(INTERVAL '5' MONTH / n):interval year to month,(INTERVAL '00.000005' SECOND / n):interval day to second,(INTERVAL '100000' DAY * n):interval day to second>
--| -2 | -0-10 | -0-3 | -0 00:00:00.000003000 | -200000 00:00:00.000000000 |
--| 2 | 0-10 | 0-3 | 0 00:00:00.000003000 | 200000 00:00:00.000000000 |
--| 7 | 2-11 | 0-1 | 0 00:00:00.000001000 | 700000 00:00:00.000000000 |
SELECT INTERVAL 5 MONTHS * 0.3, INTERVAL 5 MONTHS * -0.5D, INTERVAL 1 DAY / 0.7, INTERVAL 1 DAY / '4', make_interval(0, 3, 0, 3) / 2;
--> struct<(INTERVAL '5' MONTH * 0.3):interval year to month,(INTERVAL '5' MONTH * -0.5):interval year to month,(INTERVAL '1' DAY / 0.7):interval day to second,(INTERVAL '1' DAY / 4):interval day to second,divide_interval(make_interval(0, 3, 0, 3, 0, 0, 0.000000), 2):interval>
--| 0-2 | -0-3 | 1 10:17:08.571429000 | 0 06:00:00.000000000 | 1 months 1 days 12 hours |
SELECT INTERVAL 1 DAY - INTERVAL 1 MINUTE, INTERVAL 1 YEAR + INTERVAL 1 MONTH, '2024-01-31' + INTERVAL 36 HOURS, DATE'2024-01-31' + INTERVAL 1 MONTH;
--> struct<(INTERVAL '1' DAY - INTERVAL '01' MINUTE):interval day to minute,(INTERVAL '1' YEAR + INTERVAL '1' MONTH):interval year to month,2024-01-31 + INTERVAL '36' HOUR:string,DATE '2024-01-31' + INTERVAL '1' MONTH:date>
--| 0 23:59:00.000000000 | 1-1 | 2024-02-01 12:00:00 | 2024-02-29 |
SELECT extract(HOUR FROM INTERVAL -50 HOURS), extract(SECOND FROM INTERVAL 61.5 SECONDS), extract(DAY FROM make_interval(0, 0, 1, 0, 49));
--> struct<extract(HOUR FROM INTERVAL '-50' HOUR):tinyint,extract(SECOND FROM INTERVAL '61.5' SECOND):decimal(8,6),extract(DAY FROM make_interval(0, 0, 1, 0, 49, 0, 0.000000)):int>
--| -2 | 1.500000 | 9 |
SELECT try_add(INTERVAL 2147483647 MONTHS, INTERVAL 1 MONTH), try_divide(INTERVAL 1 DAY, 0), try_multiply(INTERVAL 100000000 DAYS, 2);
--> struct<try_add(INTERVAL '2147483647' MONTH, INTERVAL '1' MONTH):interval month,try_divide(INTERVAL '1' DAY, 0):interval day to second,try_multiply(INTERVAL '100000000' DAY, 2):interval day to second>
--| NULL | NULL | NULL |
SELECT INTERVAL 2147483647 MONTHS + INTERVAL 1 MONTH;
--> error INTERVAL_ARITHMETIC_OVERFLOW
SELECT INTERVAL 1 DAY / 0;
--> error INTERVAL_DIVIDED_BY_ZERO
SELECT INTERVAL 1 DAY + INTERVAL 1 MONTH;
--> error DATATYPE_MISMATCH
SELECT INTERVAL '1-12' YEAR TO MONTH;
--> error INVALID_INTERVAL_FORMAT
SELECT INTERVAL '3 fortnights';
--> error INVALID_TYPED_LITERAL
SELECT CAST(INTERVAL 200 DAYS AS TINYINT);
--> error CAST_OVERFLOW
SELECT CAST(2000000000 AS INTERVAL YEAR);
--> error CAST_OVERFLOW
SELECT extract(DAY FROM INTERVAL 50 HOURS);
--> error INVALID_EXTRACT_FIELD
SELECT DATE'2024-01-31' + make_interval(0, 0, 0, 0, 1);
--> error INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION
