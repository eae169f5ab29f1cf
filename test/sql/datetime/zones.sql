-- modes: default unoptimized

CREATE TEMP VIEW clocks AS SELECT CAST(text AS TIMESTAMP_NTZ) AS local FROM VALUES
  ('1700-06-01 12:00:00'), ('1883-11-18 12:03:00'), ('1945-05-24 02:30:00'), ('2011-12-30 12:00:00'),
  ('2018-11-04 00:30:00'), ('2024-03-10 02:30:00'), ('2024-10-06 02:15:00'), ('2024-11-03 01:30:00'),
  ('2500-07-01 00:00:00'), ('+123456-07-01 00:00:00.000001') AS t(text);
--> ok
SELECT local, zone, convert_timezone(zone, 'UTC', local), convert_timezone('UTC', zone, local) FROM clocks,
  VALUES ('America/Los_Angeles'), ('Pacific/Apia'), ('America/Sao_Paulo'), ('Australia/Lord_Howe'), ('Europe/Berlin') AS z(zone);
--> struct<local:timestamp_ntz,zone:string,convert_timezone(zone, UTC, local):timestamp_ntz,convert_timezone(UTC, zone, local):timestamp_ntz>
--| +123456-07-01 00:00:00.000001 | America/Los_Angeles | +123456-07-01 07:00:00.000001 | +123456-06-30 17:00:00.000001 |
--| +123456-07-01 00:00:00.000001 | America/Sao_Paulo | +123456-07-01 03:00:00.000001 | +123456-06-30 21:00:00.000001 |
--| +123456-07-01 00:00:00.000001 | Australia/Lord_Howe | +123456-06-30 13:30:00.000001 | +123456-07-01 10:30:00.000001 |
--| +123456-07-01 00:00:00.000001 | Europe/Berlin | +123456-06-30 22:00:00.000001 | +123456-07-01 02:00:00.000001 |
--| +123456-07-01 00:00:00.000001 | Pacific/Apia | +123456-06-30 11:00:00.000001 | +123456-07-01 13:00:00.000001 |
--| 1700-06-01 12:00:00 | America/Los_Angeles | 1700-06-01 19:52:58 | 1700-06-01 04:07:02 |
--| 1700-06-01 12:00:00 | America/Sao_Paulo | 1700-06-01 15:06:28 | 1700-06-01 08:53:32 |
--| 1700-06-01 12:00:00 | Australia/Lord_Howe | 1700-06-01 01:23:40 | 1700-06-01 22:36:20 |
--| 1700-06-01 12:00:00 | Europe/Berlin | 1700-06-01 11:06:32 | 1700-06-01 12:53:28 |
--| 1700-06-01 12:00:00 | Pacific/Apia | 1700-05-31 23:26:56 | 1700-06-02 00:33:04 |
--| 1883-11-18 12:03:00 | America/Los_Angeles | 1883-11-18 19:55:58 | 1883-11-18 04:10:02 |
--| 1883-11-18 12:03:00 | America/Sao_Paulo | 1883-11-18 15:09:28 | 1883-11-18 08:56:32 |
--| 1883-11-18 12:03:00 | Australia/Lord_Howe | 1883-11-18 01:26:40 | 1883-11-18 22:39:20 |
--| 1883-11-18 12:03:00 | Europe/Berlin | 1883-11-18 11:09:32 | 1883-11-18 12:56:28 |
--| 1883-11-18 12:03:00 | Pacific/Apia | 1883-11-17 23:29:56 | 1883-11-19 00:36:04 |
--| 1945-05-24 02:30:00 | America/Los_Angeles | 1945-05-24 09:30:00 | 1945-05-23 19:30:00 |
--| 1945-05-24 02:30:00 | America/Sao_Paulo | 1945-05-24 05:30:00 | 1945-05-23 23:30:00 |
--| 1945-05-24 02:30:00 | Australia/Lord_Howe | 1945-05-23 16:30:00 | 1945-05-24 12:30:00 |
--| 1945-05-24 02:30:00 | Europe/Berlin | 1945-05-24 00:30:00 | 1945-05-24 05:30:00 |
--| 1945-05-24 02:30:00 | Pacific/Apia | 1945-05-24 14:00:00 | 1945-05-23 15:00:00 |
--| 2011-12-30 12:00:00 | America/Los_Angeles | 2011-12-30 20:00:00 | 2011-12-30 04:00:00 |
--| 2011-12-30 12:00:00 | America/Sao_Paulo | 2011-12-30 14:00:00 | 2011-12-30 10:00:00 |
--| 2011-12-30 12:00:00 | Australia/Lord_Howe | 2011-12-30 01:00:00 | 2011-12-30 23:00:00 |
--| 2011-12-30 12:00:00 | Europe/Berlin | 2011-12-30 11:00:00 | 2011-12-30 13:00:00 |
--| 2011-12-30 12:00:00 | Pacific/Apia | 2011-12-30 22:00:00 | 2011-12-31 02:00:00 |
--| 2018-11-04 00:30:00 | America/Los_Angeles | 2018-11-04 07:30:00 | 2018-11-03 17:30:00 |
--| 2018-11-04 00:30:00 | America/Sao_Paulo | 2018-11-04 03:30:00 | 2018-11-03 21:30:00 |
--| 2018-11-04 00:30:00 | Australia/Lord_Howe | 2018-11-03 13:30:00 | 2018-11-04 11:30:00 |
--| 2018-11-04 00:30:00 | Europe/Berlin | 2018-11-03 23:30:00 | 2018-11-04 01:30:00 |
--| 2018-11-04 00:30:00 | Pacific/Apia | 2018-11-03 10:30:00 | 2018-11-04 14:30:00 |
--| 2024-03-10 02:30:00 | America/Los_Angeles | 2024-03-10 10:30:00 | 2024-03-09 18:30:00 |
--| 2024-03-10 02:30:00 | America/Sao_Paulo | 2024-03-10 05:30:00 | 2024-03-09 23:30:00 |
--| 2024-03-10 02:30:00 | Australia/Lord_Howe | 2024-03-09 15:30:00 | 2024-03-10 13:30:00 |
--| 2024-03-10 02:30:00 | Europe/Berlin | 2024-03-10 01:30:00 | 2024-03-10 03:30:00 |
--| 2024-03-10 02:30:00 | Pacific/Apia | 2024-03-09 13:30:00 | 2024-03-10 15:30:00 |
--| 2024-10-06 02:15:00 | America/Los_Angeles | 2024-10-06 09:15:00 | 2024-10-05 19:15:00 |
--| 2024-10-06 02:15:00 | America/Sao_Paulo | 2024-10-06 05:15:00 | 2024-10-05 23:15:00 |
--| 2024-10-06 02:15:00 | Australia/Lord_Howe | 2024-10-05 15:45:00 | 2024-10-06 13:15:00 |
--| 2024-10-06 02:15:00 | Europe/Berlin | 2024-10-06 00:15:00 | 2024-10-06 04:15:00 |
--| 2024-10-06 02:15:00 | Pacific/Apia | 2024-10-05 13:15:00 | 2024-10-06 15:15:00 |
--| 2024-11-03 01:30:00 | America/Los_Angeles | 2024-11-03 08:30:00 | 2024-11-02 18:30:00 |
--| 2024-11-03 01:30:00 | America/Sao_Paulo | 2024-11-03 04:30:00 | 2024-11-02 22:30:00 |
--| 2024-11-03 01:30:00 | Australia/Lord_Howe | 2024-11-02 14:30:00 | 2024-11-03 12:30:00 |
--| 2024-11-03 01:30:00 | Europe/Berlin | 2024-11-03 00:30:00 | 2024-11-03 02:30:00 |
--| 2024-11-03 01:30:00 | Pacific/Apia | 2024-11-02 12:30:00 | 2024-11-03 14:30:00 |
--| 2500-07-01 00:00:00 | America/Los_Angeles | 2500-07-01 07:00:00 | 2500-06-30 17:00:00 |
--| 2500-07-01 00:00:00 | America/Sao_Paulo | 2500-07-01 03:00:00 | 2500-06-30 21:00:00 |
--| 2500-07-01 00:00:00 | Australia/Lord_Howe | 2500-06-30 13:30:00 | 2500-07-01 10:30:00 |
--| 2500-07-01 00:00:00 | Europe/Berlin | 2500-06-30 22:00:00 | 2500-07-01 02:00:00 |
--| 2500-07-01 00:00:00 | Pacific/Apia | 2500-06-30 11:00:00 | 2500-07-01 13:00:00 |
SELECT zone, from_utc_timestamp('2024-07-01 00:00:00', zone) FROM VALUES
  ('Z'), ('+5'), ('-0330'), ('+5:45'), ('GMT+01:00:30'), ('EST'), ('PST'), ('CET'), ('Etc/GMT+3'), ('US/Eastern') AS z(zone);
--> struct<zone:string,from_utc_timestamp(2024-07-01 00:00:00, zone):timestamp>
--| +5 | 2024-07-01 05:00:00 |
--| +5:45 | 2024-07-01 05:45:00 |
--| -0330 | 2024-06-30 20:30:00 |
--| CET | 2024-07-01 02:00:00 |
--| EST | 2024-06-30 19:00:00 |
--| Etc/GMT+3 | 2024-06-30 21:00:00 |
--| GMT+01:00:30 | 2024-07-01 01:00:30 |
--| PST | 2024-06-30 17:00:00 |
--| US/Eastern | 2024-06-30 20:00:00 |
--| Z | 2024-07-01 00:00:00 |
SELECT from_utc_timestamp('2024-07-01', 'Europe/Atlantis');
--> error INVALID_TIMEZONE
SELECT from_utc_timestamp('2024-07-01', '+19:00');
--> error INVALID_TIMEZONE

CREATE TEMP VIEW changes AS SELECT * FROM VALUES
  (TIMESTAMP'2024-03-09 02:30:00'), (TIMESTAMP'2024-11-02 01:30:00'), (TIMESTAMP'2024-11-03 01:30:00-08:00'),
  (TIMESTAMP'2024-11-04 01:30:00') AS v(t);
--> ok
SELECT unix_seconds(t), unix_seconds(t + INTERVAL 1 DAY), unix_seconds(t - INTERVAL 24 HOURS), unix_seconds(timestampadd(HOUR, 24, t)) FROM changes;
--> struct<unix_seconds(t):bigint,unix_seconds(t + INTERVAL '1' DAY):bigint,unix_seconds(t - INTERVAL '24' HOUR):bigint,unix_seconds(timestampadd(HOUR, 24, t)):bigint>
--| 1709980200 | 1710066600 | 1709893800 | 1710066600 |
--| 1730536200 | 1730622600 | 1730449800 | 1730622600 |
--| 1730626200 | 1730712600 | 1730536200 | 1730712600 |
--| 1730712600 | 1730799000 | 1730626200 | 1730799000 |
SELECT t, unix_seconds(date_trunc('hour', t)), date_trunc('day', t), date_trunc('week', t), hour(t), extract(SECOND FROM t) FROM changes;
--> struct<t:timestamp,unix_seconds(date_trunc(hour, t)):bigint,date_trunc(day, t):timestamp,date_trunc(week, t):timestamp,hour(t):int,extract(SECOND FROM t):decimal(8,6)>
--| 2024-03-09 02:30:00 | 1709978400 | 2024-03-09 00:00:00 | 2024-03-04 00:00:00 | 2 | 0.000000 |
--| 2024-11-02 01:30:00 | 1730534400 | 2024-11-02 00:00:00 | 2024-10-28 00:00:00 | 1 | 0.000000 |
--| 2024-11-03 01:30:00 | 1730624400 | 2024-11-03 00:00:00 | 2024-10-28 00:00:00 | 1 | 0.000000 |
--| 2024-11-04 01:30:00 | 1730710800 | 2024-11-04 00:00:00 | 2024-11-04 00:00:00 | 1 | 0.000000 |
SELECT t, t - TIMESTAMP'2024-03-01', timestampdiff(HOUR, DATE'2024-03-01', t), months_between(t, DATE'2024-01-20') FROM changes;
--> struct<t:timestamp,(t - TIMESTAMP '2024-03-01 00:00:00'):interval day to second,timestampdiff(HOUR, DATE '2024-03-01', t):bigint,months_between(t, DATE '2024-01-20', true):double>
--| 2024-03-09 02:30:00 | 8 02:30:00.000000000 | 194 | 1.64852151 |
--| 2024-11-02 01:30:00 | 246 01:30:00.000000000 | 5905 | 9.42137097 |
--| 2024-11-03 01:30:00 | 247 01:30:00.000000000 | 5929 | 9.45497312 |
--| 2024-11-04 01:30:00 | 248 01:30:00.000000000 | 5953 | 9.4858871 |
SELECT sequence(TIMESTAMP'2024-03-10 00:00:00', TIMESTAMP'2024-03-10 04:00:00', INTERVAL 1 HOUR) AS hours;
--> struct<hours:array<timestamp>>
--| [2024-03-10 00:00:00,2024-03-10 01:00:00,2024-03-10 03:00:00,2024-03-10 04:00:00] |
SELECT sequence(TIMESTAMP'2024-03-09 12:00:00', TIMESTAMP'2024-03-11 12:00:00') AS days;
--> struct<days:array<timestamp>>
--| [2024-03-09 12:00:00,2024-03-10 12:00:00,2024-03-11 12:00:00] |
SELECT make_timestamp(2024, 3, 10, 2, 30, 0), make_timestamp_ntz(2024, 3, 10, 2, 30, 60), make_timestamp(2024, 1, 1, 0, 0, 0, 'Asia/Tokyo');
--> struct<make_timestamp(2024, 3, 10, 2, 30, 0):timestamp,make_timestamp_ntz(2024, 3, 10, 2, 30, 60):timestamp_ntz,make_timestamp(2024, 1, 1, 0, 0, 0, Asia/Tokyo):timestamp>
--| 2024-03-10 03:30:00 | 2024-03-10 02:31:00 | 2023-12-31 07:00:00 |
SELECT timestampadd(YEAR, 500000, TIMESTAMP'2024-01-01');
--> error DATETIME_OVERFLOW

SET spark.sql.timestampType=TIMESTAMP_NTZ;
--> struct<key:string,value:string>
--| spark.sql.timestampType | TIMESTAMP_NTZ |
SELECT TIMESTAMP'2024-03-10 02:30:00', TIMESTAMP'2024-03-10 02:30:00Z', to_timestamp('2024 3', 'yyyy M'), make_timestamp(2024, 3, 10, 2, 30, 0);
--> struct<TIMESTAMP_NTZ '2024-03-10 02:30:00':timestamp_ntz,TIMESTAMP '2024-03-09 18:30:00':timestamp,to_timestamp(2024 3, yyyy M):timestamp_ntz,make_timestamp(2024, 3, 10, 2, 30, 0):timestamp_ntz>
--| 2024-03-10 02:30:00 | 2024-03-09 18:30:00 | 2024-03-01 00:00:00 | 2024-03-10 02:30:00 |
