-- modes: default unoptimized

SELECT t, date_format(t, pattern) AS printed FROM
  VALUES (TIMESTAMP'2024-07-04 00:05:09.012345'), (TIMESTAMP'-0044-03-15 12:00:00'), (TIMESTAMP'+12024-12-31 23:59:59') AS v(t),
  VALUES ('y yy yyy yyyy yyyyyy'), ('G y GGGG'), ('M MM MMM MMMM L Q QQQ QQQQ'), ('d dd D DDD E EEEE F'),
    ('H k K h a mm ss S SSS SSSSSSSSS'), ('VV X XX XXX XXXXX x Z ZZZZ O'), ("'at' h 'o''clock' [a] 年") AS p(pattern);
--> struct<t:timestamp,printed:string>
--| +12024-12-31 23:59:59 | 12 12 Dec December 12 4 Q4 4th quarter |
--| +12024-12-31 23:59:59 | 12024 24 12024 +12024 012024 |
--| +12024-12-31 23:59:59 | 23 23 11 11 PM 59 59 0 000 000000000 |
--| +12024-12-31 23:59:59 | 31 31 366 366 Tue Tuesday 3 |
--| +12024-12-31 23:59:59 | AD 12024 Anno Domini |
--| +12024-12-31 23:59:59 | America/Los_Angeles -08 -0800 -08:00 -08:00 -08 -0800 GMT-08:00 GMT-8 |
--| +12024-12-31 23:59:59 | at 11 o'clock PM 年 |
--| -0044-03-15 12:00:00 | -44 44 -044 -0044 -000044 |
--| -0044-03-15 12:00:00 | 12 12 0 12 PM 00 00 0 000 000000000 |
--| -0044-03-15 12:00:00 | 15 15 75 075 Thu Thursday 1 |
--| -0044-03-15 12:00:00 | 3 03 Mar March 3 1 Q1 1st quarter |
--| -0044-03-15 12:00:00 | America/Los_Angeles -0752 -0752 -07:52 -07:52:58 -0752 -0752 GMT-07:52:58 GMT-7:52:58 |
--| -0044-03-15 12:00:00 | BC 45 Before Christ |
--| -0044-03-15 12:00:00 | at 12 o'clock PM 年 |
--| 2024-07-04 00:05:09.012345 | 0 24 0 12 AM 05 09 0 012 012345000 |
--| 2024-07-04 00:05:09.012345 | 2024 24 2024 2024 002024 |
--| 2024-07-04 00:05:09.012345 | 4 04 186 186 Thu Thursday 4 |
--| 2024-07-04 00:05:09.012345 | 7 07 Jul July 7 3 Q3 3rd quarter |
--| 2024-07-04 00:05:09.012345 | AD 2024 Anno Domini |
--| 2024-07-04 00:05:09.012345 | America/Los_Angeles -07 -0700 -07:00 -07:00 -07 -0700 GMT-07:00 GMT-7 |
--| 2024-07-04 00:05:09.012345 | at 12 o'clock AM 年 |
SELECT date_format(TIMESTAMP'2024-07-04 00:00:00', 'z zzzz'), date_format(TIMESTAMP'2024-01-04 00:00:00', 'z'), from_unixtime(-1);
--> struct<date_format(TIMESTAMP '2024-07-04 00:00:00', z zzzz):string,date_format(TIMESTAMP '2024-01-04 00:00:00', z):string,from_unixtime(-1, yyyy-MM-dd HH:mm:ss):string>
--| PDT Pacific Daylight Time | PST | 1969-12-31 15:59:59 |
SELECT text, pattern, try_to_timestamp(text, pattern) AS parsed FROM VALUES
  ('20240704', 'yyyyMMdd'), ('240704183000', 'yyMMddHHmmss'), ('4/7/2024', 'd/M/y'), ('4/7/2024', 'dd/MM/yyyy'),
  ('04 JUL 2024', 'dd MMM yyyy'), ('04 July 2024', 'dd MMM yyyy'), ('4 july', 'd MMMM'), ('2024 366', 'yyyy D'),
  ('2023 366', 'yyyy D'), ('12:15 am', 'hh:mm a'), ('12:15 PM', 'hh:mm a'), ('13:15 AM', 'HH:mm a'), ('24', 'kk'),
  ('24', 'HH'), ('44 BC', 'y G'), ('+12024', 'yyyy'), ('12024', 'yyyy'), ('-0044', 'yyyy'), ('05.5', 'ss.SSS'),
  ('05.5555', 'ss.SSS'), ('2024-07', 'yyyy[-MM[-dd]]'), ('2024 ', 'yyyy'), ('10 +0530', 'HH Z'), ('10 -03', 'HH X'),
  ('10 z', 'HH XXX'), ('10 Asia/Tokyo', 'HH VV'), ('10 EST', 'HH z'), ('10 UTC', 'HH z'), ('10 GMT+2', 'HH O'),
  ('10 GMT+02:00', 'HH z'), ('10 CET', 'HH z'), ('10 PDT', 'HH z'), ('1 2', 'd d'), ('', '') AS t(text, pattern);
--> struct<text:string,pattern:string,parsed:timestamp>
--|  |  | 1970-01-01 00:00:00 |
--| +12024 | yyyy | +12024-01-01 00:00:00 |
--| -0044 | yyyy | -0044-01-01 00:00:00 |
--| 04 JUL 2024 | dd MMM yyyy | 2024-07-04 00:00:00 |
--| 04 July 2024 | dd MMM yyyy | NULL |
--| 05.5 | ss.SSS | 1970-01-01 00:00:05.5 |
--| 05.5555 | ss.SSS | NULL |
--| 1 2 | d d | NULL |
--| 10 +0530 | HH Z | 1969-12-31 20:30:00 |
--| 10 -03 | HH X | 1970-01-01 05:00:00 |
--| 10 Asia/Tokyo | HH VV | 1969-12-31 17:00:00 |
--| 10 CET | HH z | 1970-01-01 01:00:00 |
--| 10 EST | HH z | 1970-01-01 07:00:00 |
--| 10 GMT+02:00 | HH z | 1970-01-01 00:00:00 |
--| 10 GMT+2 | HH O | 1970-01-01 00:00:00 |
--| 10 PDT | HH z | 1970-01-01 10:00:00 |
--| 10 UTC | HH z | 1970-01-01 02:00:00 |
--| 10 z | HH XXX | 1970-01-01 02:00:00 |
--| 12024 | yyyy | NULL |
--| 12:15 PM | hh:mm a | 1970-01-01 12:15:00 |
--| 12:15 am | hh:mm a | 1970-01-01 00:15:00 |
--| 13:15 AM | HH:mm a | NULL |
--| 2023 366 | yyyy D | NULL |
--| 2024  | yyyy | NULL |
--| 2024 366 | yyyy D | 2024-12-31 00:00:00 |
--| 2024-07 | yyyy[-MM[-dd]] | 2024-07-01 00:00:00 |
--| 20240704 | yyyyMMdd | 2024-07-04 00:00:00 |
--| 24 | HH | NULL |
--| 24 | kk | 1970-01-01 00:00:00 |
--| 240704183000 | yyMMddHHmmss | 2024-07-04 18:30:00 |
--| 4 july | d MMMM | 1970-07-04 00:00:00 |
--| 4/7/2024 | d/M/y | 2024-07-04 00:00:00 |
--| 4/7/2024 | dd/MM/yyyy | NULL |
--| 44 BC | y G | -0043-01-01 00:00:00 |
SELECT to_date(20240704, 'yyyyMMdd'), to_timestamp_ntz('2024 +02:00', 'yyyy XXX'), unix_timestamp('1970-01-01 00:00:00'), try_to_date('x');
--> struct<to_date(20240704, yyyyMMdd):date,to_timestamp_ntz(2024 +02:00, yyyy XXX):timestamp_ntz,unix_timestamp(1970-01-01 00:00:00, yyyy-MM-dd HH:mm:ss):bigint,try_to_date(x):date>
--| 2024-07-04 | 2024-01-01 00:00:00 | 28800 | NULL |
SELECT to_date('2024-7-4', 'yyyy-MM-dd');
--> error CANNOT_PARSE_TIMESTAMP
SELECT date_format(DATE'2024-07-04', 'YYYY-MM-dd');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION
SELECT date_format(DATE'2024-07-04', 'yyyy-MM-ddTHH');
--> error INVALID_DATETIME_PATTERN
SELECT date_format(DATE'2024-07-04', 'yyyy]');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION
SELECT try_to_timestamp('Thu', 'EEE');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION
