CREATE TEMP VIEW clicks AS SELECT * FROM VALUES ('a', TIMESTAMP'2024-03-10 01:52:00'), ('a', TIMESTAMP'2024-03-10 01:57:00'), ('a', TIMESTAMP'2024-03-10 03:04:00'), ('b', TIMESTAMP'2024-03-10 01:55:00'), ('b', TIMESTAMP'2024-03-10 01:55:00'), ('b', TIMESTAMP'1969-12-31 15:58:00'), ('b', NULL) AS clicks(page, time);
--> ok

SELECT window, count(*) FROM clicks GROUP BY window(time, '10 minutes');
--> struct<window:struct<start:timestamp,end:timestamp>,count(1):bigint>
--| {"start":1969-12-31 15:50:00,"end":1969-12-31 16:00:00} | 1 |
--| {"start":2024-03-10 01:50:00,"end":2024-03-10 03:00:00} | 4 |
--| {"start":2024-03-10 03:00:00,"end":2024-03-10 03:10:00} | 1 |
SELECT window.start, window.end, count(*) FROM clicks GROUP BY window(time, '10 minutes', '4 minutes', '-1 minute') ORDER BY window.start;
--> ordered struct<start:timestamp,end:timestamp,count(1):bigint>
--| 1969-12-31 15:51:00 | 1969-12-31 16:01:00 | 1 |
--| 1969-12-31 15:55:00 | 1969-12-31 16:05:00 | 1 |
--| 2024-03-10 01:43:00 | 2024-03-10 01:53:00 | 1 |
--| 2024-03-10 01:47:00 | 2024-03-10 01:57:00 | 3 |
--| 2024-03-10 01:51:00 | 2024-03-10 03:01:00 | 4 |
--| 2024-03-10 01:55:00 | 2024-03-10 03:05:00 | 4 |
--| 2024-03-10 01:59:00 | 2024-03-10 03:09:00 | 1 |
--| 2024-03-10 03:03:00 | 2024-03-10 03:13:00 | 1 |
SELECT window(CAST(time AS TIMESTAMP_NTZ), '1 day') AS day, page FROM clicks;
--> struct<day:struct<start:timestamp_ntz,end:timestamp_ntz>,page:string>
--| {"start":1969-12-31 00:00:00,"end":1970-01-01 00:00:00} | b |
--| {"start":2024-03-10 00:00:00,"end":2024-03-11 00:00:00} | a |
--| {"start":2024-03-10 00:00:00,"end":2024-03-11 00:00:00} | a |
--| {"start":2024-03-10 00:00:00,"end":2024-03-11 00:00:00} | a |
--| {"start":2024-03-10 00:00:00,"end":2024-03-11 00:00:00} | b |
--| {"start":2024-03-10 00:00:00,"end":2024-03-11 00:00:00} | b |
SELECT window(window, '1 hour') AS hour, sum(n) FROM (SELECT window, count(*) AS n FROM clicks GROUP BY window(time, '5 minutes')) GROUP BY 1;
--> struct<hour:struct<start:timestamp,end:timestamp>,sum(n):bigint>
--| {"start":1969-12-31 15:00:00,"end":1969-12-31 16:00:00} | 1 |
--| {"start":2024-03-10 01:00:00,"end":2024-03-10 03:00:00} | 4 |
--| {"start":2024-03-10 03:00:00,"end":2024-03-10 04:00:00} | 1 |
SELECT window_time(window) FROM (SELECT window FROM clicks WHERE page = 'a' GROUP BY window(time, '1 hour'));
--> struct<window_time(window):timestamp>
--| 2024-03-10 01:59:59.999999 |
--| 2024-03-10 03:59:59.999999 |
-- Windows that only touch still merge.
SELECT page, session_window, count(*) FROM clicks GROUP BY page, session_window(time, '5 minutes');
--> struct<page:string,session_window:struct<start:timestamp,end:timestamp>,count(1):bigint>
--| a | {"start":2024-03-10 01:52:00,"end":2024-03-10 03:02:00} | 2 |
--| a | {"start":2024-03-10 03:04:00,"end":2024-03-10 03:09:00} | 1 |
--| b | {"start":1969-12-31 15:58:00,"end":1969-12-31 16:03:00} | 1 |
--| b | {"start":2024-03-10 01:55:00,"end":2024-03-10 03:00:00} | 2 |
SELECT session_window.start, session_window.end, count(*) FROM clicks GROUP BY session_window(time, IF(page = 'a', '1 minute', '10 minutes'));
--> struct<start:timestamp,end:timestamp,count(1):bigint>
--| 1969-12-31 15:58:00 | 1969-12-31 16:08:00 | 1 |
--| 2024-03-10 01:52:00 | 2024-03-10 01:53:00 | 1 |
--| 2024-03-10 01:55:00 | 2024-03-10 03:05:00 | 4 |
SELECT count(*) FROM clicks GROUP BY window(time, '1 month');
--> error *
SELECT count(*) FROM clicks GROUP BY window(time, '5 minutes', '6 minutes');
--> error DATATYPE_MISMATCH
SELECT window(time, '1 hour'), window(time, '2 hours') FROM clicks;
--> error *
SELECT upper(page) AS p, session_window(time, '5 minutes') AS s, count(*) FROM clicks GROUP BY 1, 2;
--> struct<p:string,s:struct<start:timestamp,end:timestamp>,count(1):bigint>
--| A | {"start":2024-03-10 01:52:00,"end":2024-03-10 03:02:00} | 2 |
--| A | {"start":2024-03-10 03:04:00,"end":2024-03-10 03:09:00} | 1 |
--| B | {"start":1969-12-31 15:58:00,"end":1969-12-31 16:03:00} | 1 |
--| B | {"start":2024-03-10 01:55:00,"end":2024-03-10 03:00:00} | 2 |
SELECT upper(page) AS p, session_window.start, count(*) FROM clicks GROUP BY p, session_window(time, '5 minutes');
--> struct<p:string,start:timestamp,count(1):bigint>
--| A | 2024-03-10 01:52:00 | 2 |
--| A | 2024-03-10 03:04:00 | 1 |
--| B | 1969-12-31 15:58:00 | 1 |
--| B | 2024-03-10 01:55:00 | 2 |
