-- modes: default unoptimized

SELECT t, date_format(t, pattern) AS printed FROM
  VALUES (TIMESTAMP'2024-07-04 00:05:09.012345'), (TIMESTAMP'-0044-03-15 12:00:00'), (TIMESTAMP'+12024-12-31 23:59:59') AS v(t),
  VALUES ('y yy yyy yyyy yyyyyy'), ('G y GGGG'), ('M MM MMM MMMM L Q QQQ QQQQ'), ('d dd D DDD E EEEE F'),
    ('H k K h a mm ss S SSS SSSSSSSSS'), ('VV X XX XXX XXXXX x Z ZZZZ O'), ("'at' h 'o''clock' [a] 年") AS p(pattern);
SELECT date_format(TIMESTAMP'2024-07-04 00:00:00', 'z zzzz'), date_format(TIMESTAMP'2024-01-04 00:00:00', 'z'), from_unixtime(-1);
SELECT text, pattern, try_to_timestamp(text, pattern) AS parsed FROM VALUES
  ('20240704', 'yyyyMMdd'), ('240704183000', 'yyMMddHHmmss'), ('4/7/2024', 'd/M/y'), ('4/7/2024', 'dd/MM/yyyy'),
  ('04 JUL 2024', 'dd MMM yyyy'), ('04 July 2024', 'dd MMM yyyy'), ('4 july', 'd MMMM'), ('2024 366', 'yyyy D'),
  ('2023 366', 'yyyy D'), ('12:15 am', 'hh:mm a'), ('12:15 PM', 'hh:mm a'), ('13:15 AM', 'HH:mm a'), ('24', 'kk'),
  ('24', 'HH'), ('44 BC', 'y G'), ('+12024', 'yyyy'), ('12024', 'yyyy'), ('-0044', 'yyyy'), ('05.5', 'ss.SSS'),
  ('05.5555', 'ss.SSS'), ('2024-07', 'yyyy[-MM[-dd]]'), ('2024 ', 'yyyy'), ('10 +0530', 'HH Z'), ('10 -03', 'HH X'),
  ('10 z', 'HH XXX'), ('10 Asia/Tokyo', 'HH VV'), ('10 EST', 'HH z'), ('10 UTC', 'HH z'), ('10 GMT+2', 'HH O'),
  ('10 GMT+02:00', 'HH z'), ('10 CET', 'HH z'), ('10 PDT', 'HH z'), ('1 2', 'd d'), ('', '') AS t(text, pattern);
SELECT to_date(20240704, 'yyyyMMdd'), to_timestamp_ntz('2024 +02:00', 'yyyy XXX'), unix_timestamp('1970-01-01 00:00:00'), try_to_date('x');
SELECT to_date('2024-7-4', 'yyyy-MM-dd');
SELECT date_format(DATE'2024-07-04', 'YYYY-MM-dd');
SELECT date_format(DATE'2024-07-04', 'yyyy-MM-ddTHH');
SELECT date_format(DATE'2024-07-04', 'yyyy]');
SELECT try_to_timestamp('Thu', 'EEE');
