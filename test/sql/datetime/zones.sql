-- modes: default unoptimized

CREATE TEMP VIEW clocks AS SELECT CAST(text AS TIMESTAMP_NTZ) AS local FROM VALUES
  ('1700-06-01 12:00:00'), ('1883-11-18 12:03:00'), ('1945-05-24 02:30:00'), ('2011-12-30 12:00:00'),
  ('2018-11-04 00:30:00'), ('2024-03-10 02:30:00'), ('2024-10-06 02:15:00'), ('2024-11-03 01:30:00'),
  ('2500-07-01 00:00:00'), ('+123456-07-01 00:00:00.000001') AS t(text);
SELECT local, zone, convert_timezone(zone, 'UTC', local), convert_timezone('UTC', zone, local) FROM clocks,
  VALUES ('America/Los_Angeles'), ('Pacific/Apia'), ('America/Sao_Paulo'), ('Australia/Lord_Howe'), ('Europe/Berlin') AS z(zone);
SELECT zone, from_utc_timestamp('2024-07-01 00:00:00', zone) FROM VALUES
  ('Z'), ('+5'), ('-0330'), ('+5:45'), ('GMT+01:00:30'), ('EST'), ('PST'), ('CET'), ('Etc/GMT+3'), ('US/Eastern') AS z(zone);
SELECT from_utc_timestamp('2024-07-01', 'Europe/Atlantis');
SELECT from_utc_timestamp('2024-07-01', '+19:00');

CREATE TEMP VIEW changes AS SELECT * FROM VALUES
  (TIMESTAMP'2024-03-09 02:30:00'), (TIMESTAMP'2024-11-02 01:30:00'), (TIMESTAMP'2024-11-03 01:30:00-08:00'),
  (TIMESTAMP'2024-11-04 01:30:00') AS v(t);
SELECT unix_seconds(t), unix_seconds(t + INTERVAL 1 DAY), unix_seconds(t - INTERVAL 24 HOURS), unix_seconds(timestampadd(HOUR, 24, t)) FROM changes;
SELECT t, unix_seconds(date_trunc('hour', t)), date_trunc('day', t), date_trunc('week', t), hour(t), extract(SECOND FROM t) FROM changes;
SELECT t, t - TIMESTAMP'2024-03-01', timestampdiff(HOUR, DATE'2024-03-01', t), months_between(t, DATE'2024-01-20') FROM changes;
SELECT sequence(TIMESTAMP'2024-03-10 00:00:00', TIMESTAMP'2024-03-10 04:00:00', INTERVAL 1 HOUR) AS hours;
SELECT sequence(TIMESTAMP'2024-03-09 12:00:00', TIMESTAMP'2024-03-11 12:00:00') AS days;
SELECT make_timestamp(2024, 3, 10, 2, 30, 0), make_timestamp_ntz(2024, 3, 10, 2, 30, 60), make_timestamp(2024, 1, 1, 0, 0, 0, 'Asia/Tokyo');
SELECT timestampadd(YEAR, 500000, TIMESTAMP'2024-01-01');

SET spark.sql.timestampType=TIMESTAMP_NTZ;
SELECT TIMESTAMP'2024-03-10 02:30:00', TIMESTAMP'2024-03-10 02:30:00Z', to_timestamp('2024 3', 'yyyy M'), make_timestamp(2024, 3, 10, 2, 30, 0);
