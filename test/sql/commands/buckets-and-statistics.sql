-- modes: default pool
CREATE TABLE spread (id BIGINT, word STRING, part INT) USING parquet PARTITIONED BY (part)
  CLUSTERED BY (id, word) SORTED BY (word) INTO 5 BUCKETS;
--> ok
INSERT INTO spread SELECT id, if(id = 3, NULL, repeat('é', int(id))), id % 2 FROM range(12);
--> ok
SELECT id, regexp_extract(input_file_name(), '_(\\d+)\\.c', 1) AS bucket FROM spread;
--> struct<id:bigint,bucket:string>
--| 0 | 00000 |
--| 1 | 00000 |
--| 10 | 00003 |
--| 11 | 00001 |
--| 2 | 00000 |
--| 3 | 00002 |
--| 4 | 00002 |
--| 5 | 00002 |
--| 6 | 00001 |
--| 7 | 00004 |
--| 8 | 00001 |
--| 9 | 00003 |
CREATE TABLE twin LIKE spread;
--> ok
SHOW CREATE TABLE twin;
--> struct<createtab_stmt:string>
--| CREATE TABLE spark_catalog.default.twin (\u{a}  id BIGINT,\u{a}  word STRING,\u{a}  part INT)\u{a}USING parquet\u{a}PARTITIONED BY (part)\u{a}CLUSTERED BY (id, word)\u{a}SORTED BY (word)\u{a}INTO 5 BUCKETS\u{a} |
CREATE TABLE bad (a INT, b INT) USING parquet PARTITIONED BY (b) CLUSTERED BY (b) INTO 2 BUCKETS;
--> error *
CREATE TABLE bad (a INT) USING parquet CLUSTERED BY (a) INTO 0 BUCKETS;
--> error INVALID_BUCKET_COUNT
CREATE TABLE bad (a INT) USING parquet CLUSTERED BY (c) INTO 2 BUCKETS;
--> error COLUMN_NOT_DEFINED_IN_TABLE
CREATE EXTERNAL TABLE bad (a INT) USING parquet;
--> error *
CREATE TABLE measured (n INT, s STRING, d DATE, m DECIMAL(20,2), b BOOLEAN, a ARRAY<INT>) USING parquet;
--> ok
INSERT INTO measured VALUES (1, 'ab', DATE'2020-01-02', 1.5, true, array(1)), (7, 'cdefg', NULL, -2, false, NULL),
  (NULL, 'ab', NULL, NULL, NULL, NULL);
--> ok
DESCRIBE EXTENDED measured n;
--> ordered struct<info_name:string,info_value:string>
--| col_name | n |
--| data_type | int |
--| comment | NULL |
--| min | NULL |
--| max | NULL |
--| num_nulls | NULL |
--| distinct_count | NULL |
--| avg_col_len | NULL |
--| max_col_len | NULL |
--| histogram | NULL |
ANALYZE TABLE measured COMPUTE STATISTICS FOR COLUMNS n, s, d, m, b;
--> ok
DESCRIBE EXTENDED measured n;
--> ordered struct<info_name:string,info_value:string>
--| col_name | n |
--| data_type | int |
--| comment | NULL |
--| min | 1 |
--| max | 7 |
--| num_nulls | 1 |
--| distinct_count | 2 |
--| avg_col_len | 4 |
--| max_col_len | 4 |
--| histogram | NULL |
DESCRIBE EXTENDED measured s;
--> ordered struct<info_name:string,info_value:string>
--| col_name | s |
--| data_type | string |
--| comment | NULL |
--| min | NULL |
--| max | NULL |
--| num_nulls | 0 |
--| distinct_count | 2 |
--| avg_col_len | 3 |
--| max_col_len | 5 |
--| histogram | NULL |
DESCRIBE EXTENDED measured d;
--> ordered struct<info_name:string,info_value:string>
--| col_name | d |
--| data_type | date |
--| comment | NULL |
--| min | 2020-01-02 |
--| max | 2020-01-02 |
--| num_nulls | 2 |
--| distinct_count | 1 |
--| avg_col_len | 4 |
--| max_col_len | 4 |
--| histogram | NULL |
DESCRIBE EXTENDED measured m;
--> ordered struct<info_name:string,info_value:string>
--| col_name | m |
--| data_type | decimal(20,2) |
--| comment | NULL |
--| min | -2.00 |
--| max | 1.50 |
--| num_nulls | 1 |
--| distinct_count | 2 |
--| avg_col_len | 16 |
--| max_col_len | 16 |
--| histogram | NULL |
DESCRIBE EXTENDED measured b;
--> ordered struct<info_name:string,info_value:string>
--| col_name | b |
--| data_type | boolean |
--| comment | NULL |
--| min | false |
--| max | true |
--| num_nulls | 1 |
--| distinct_count | 2 |
--| avg_col_len | 1 |
--| max_col_len | 1 |
--| histogram | NULL |
ANALYZE TABLE measured COMPUTE STATISTICS FOR COLUMNS a;
--> error UNSUPPORTED_FEATURE
ANALYZE TABLE measured COMPUTE STATISTICS FOR COLUMNS missing;
--> error COLUMN_NOT_FOUND
ANALYZE TABLE spread PARTITION (part = 1) COMPUTE STATISTICS;
--> ok
ANALYZE TABLE spread PARTITION (part = 5) COMPUTE STATISTICS;
--> error PARTITIONS_NOT_FOUND
ANALYZE TABLES COMPUTE STATISTICS NOSCAN;
--> ok
INSERT INTO measured (n) VALUES (9);
--> ok
DESCRIBE EXTENDED measured n;
--> ordered struct<info_name:string,info_value:string>
--| col_name | n |
--| data_type | int |
--| comment | NULL |
--| min | NULL |
--| max | NULL |
--| num_nulls | NULL |
--| distinct_count | NULL |
--| avg_col_len | NULL |
--| max_col_len | NULL |
--| histogram | NULL |
SHOW TABLE EXTENDED LIKE 'nothing*';
--> struct<namespace:string,tableName:string,isTemporary:boolean,information:string>
SHOW TABLE EXTENDED LIKE 'spread' PARTITION (part = 5);
--> error PARTITIONS_NOT_FOUND
DESCRIBE DATABASE missing;
--> error SCHEMA_NOT_FOUND
SET spark.sql.warehouse.dir=/elsewhere;
--> error CANNOT_MODIFY_STATIC_CONFIG
