-- These functions cast nothing but NULL to the type that they need.
SELECT unix_timestamp(20200101, 'yyyyMMdd');
--> error DATATYPE_MISMATCH
SELECT unix_timestamp('2020', 1);
--> error DATATYPE_MISMATCH
SELECT to_unix_timestamp(2L);
--> error DATATYPE_MISMATCH
SELECT soundex(1);
--> error DATATYPE_MISMATCH
SELECT map_contains_key(NULL, 1);
--> error DATATYPE_MISMATCH
SELECT unix_timestamp(NULL), to_unix_timestamp('2020', NULL), soundex(NULL), unix_timestamp(DATE'2020-01-01'),
  to_unix_timestamp(TIMESTAMP'2020-01-01'), to_unix_timestamp(TIMESTAMP_NTZ'2020-01-01');
--> struct<unix_timestamp(NULL, yyyy-MM-dd HH:mm:ss):bigint,to_unix_timestamp(2020, NULL):bigint,soundex(NULL):string,unix_timestamp(DATE '2020-01-01', yyyy-MM-dd HH:mm:ss):bigint,to_unix_timestamp(TIMESTAMP '2020-01-01 00:00:00', yyyy-MM-dd HH:mm:ss):bigint,to_unix_timestamp(TIMESTAMP_NTZ '2020-01-01 00:00:00', yyyy-MM-dd HH:mm:ss):bigint>
--| NULL | NULL | NULL | 1577865600 | 1577865600 | 1577836800 |
