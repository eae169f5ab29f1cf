-- modes: default

-- A default is cast where INSERT would refuse its type.
CREATE TABLE filled (id INT, day DATE DEFAULT '2020-01-02', n INT DEFAULT concat('1', '2'), at TIMESTAMP DEFAULT 0, b BINARY DEFAULT 'ab') USING parquet;
--> ok
INSERT INTO filled (id) VALUES (1);
--> ok
INSERT INTO filled VALUES (2, DEFAULT, DEFAULT, DEFAULT, DEFAULT), (3, DATE'2021-01-01', 3, TIMESTAMP'2020-07-01 10:00:00.5', NULL);
--> ok
ALTER TABLE filled ADD COLUMN added DATE DEFAULT '2022-02-02';
--> ok
SELECT * FROM filled;
--> struct<id:int,day:date,n:int,at:timestamp,b:binary,added:date>
--| 1 | 2020-01-02 | 12 | 1969-12-31 16:00:00 | ab | 2022-02-02 |
--| 2 | 2020-01-02 | 12 | 1969-12-31 16:00:00 | ab | 2022-02-02 |
--| 3 | 2021-01-01 | 3 | 2020-07-01 10:00:00.5 | NULL | 2022-02-02 |
CREATE TABLE refused (a BOOLEAN DEFAULT 'true') USING parquet;
--> error INVALID_DEFAULT_VALUE
CREATE TABLE refused (a INT DEFAULT '1.5') USING parquet;
--> error INVALID_DEFAULT_VALUE
CREATE TABLE refused (a DATE DEFAULT 1) USING parquet;
--> error INVALID_DEFAULT_VALUE

-- One column.
DESCRIBE filled DAY;
--> ordered struct<info_name:string,info_value:string>
--| col_name | DAY |
--| data_type | date |
--| comment | NULL |
DESCRIBE EXTENDED filled day;
--> ordered struct<info_name:string,info_value:string>
--| col_name | day |
--| data_type | date |
--| comment | NULL |
--| min | NULL |
--| max | NULL |
--| num_nulls | NULL |
--| distinct_count | NULL |
--| avg_col_len | NULL |
--| max_col_len | NULL |
--| histogram | NULL |
--| default | '2020-01-02' |
ANALYZE TABLE filled COMPUTE STATISTICS FOR COLUMNS at;
--> ok
DESCRIBE EXTENDED filled default.filled.at;
--> ordered struct<info_name:string,info_value:string>
--| col_name | at |
--| data_type | timestamp |
--| comment | NULL |
--| min | 1969-12-31 16:00:00.000000 -0800 |
--| max | 2020-07-01 10:00:00.500000 -0700 |
--| num_nulls | 0 |
--| distinct_count | 2 |
--| avg_col_len | 8 |
--| max_col_len | 8 |
--| histogram | NULL |
--| default | 0 |
SET TIME ZONE 'Asia/Kolkata';
--> struct<key:string,value:string>
--| spark.sql.session.timeZone | Asia/Kolkata |
DESCRIBE EXTENDED filled at;
--> ordered struct<info_name:string,info_value:string>
--| col_name | at |
--| data_type | timestamp |
--| comment | NULL |
--| min | 1970-01-01 05:30:00.000000 +0530 |
--| max | 2020-07-01 22:30:00.500000 +0530 |
--| num_nulls | 0 |
--| distinct_count | 2 |
--| avg_col_len | 8 |
--| max_col_len | 8 |
--| histogram | NULL |
--| default | 0 |
DESCRIBE filled missing;
--> error COLUMN_NOT_FOUND
DESCRIBE filled other.id;
--> error COLUMN_NOT_FOUND

CREATE TABLE nested (s STRUCT<a: INT COMMENT 'inner', l: ARRAY<STRUCT<b: INT COMMENT 'deep'>>>, a INT DEFAULT 1, p INT, q INT)
USING json OPTIONS (lineSep 'x') PARTITIONED BY (p, q);
--> ok
SHOW CREATE TABLE nested;
--> struct<createtab_stmt:string>
--| CREATE TABLE spark_catalog.default.nested (\u{a}  s STRUCT<a: INT COMMENT 'inner', l: ARRAY<STRUCT<b: INT COMMENT 'deep'>>>,\u{a}  a INT DEFAULT 1,\u{a}  p INT,\u{a}  q INT)\u{a}USING json\u{a}OPTIONS (\u{a}  'lineSep' = 'x')\u{a}PARTITIONED BY (p, q)\u{a} |
SHOW CREATE TABLE nested AS SERDE;
--> error UNSUPPORTED_SHOW_CREATE_TABLE
SHOW TBLPROPERTIES nested;
--> struct<key:string,value:string>
--| option.lineSep | x |
ALTER TABLE nested ADD PARTITION (p = 1, q = 2);
--> ok
DESCRIBE nested PARTITION (p = 1, q = 2);
--> ordered struct<col_name:string,data_type:string,comment:string>
--| s                    | struct<a:int,l:array<struct<b:int>>> |                      |
--| a                    | int                  |                      |
--| p                    | int                  |                      |
--| q                    | int                  |                      |
--| # Partition Information |                      |                      |
--| # col_name           | data_type            | comment              |
--| p                    | int                  |                      |
--| q                    | int                  |                      |
--|                      |                      |                      |
--| # Column Default Values |                      |                      |
--| a                    | int                  | 1                    |
DESCRIBE nested PARTITION (p, q = 2);
--> error INVALID_SQL_SYNTAX
ANALYZE TABLE nested PARTITION (q = 2) COMPUTE STATISTICS;
--> error *
ALTER TABLE nested ALTER COLUMN p COMMENT 'no';
--> error CANNOT_ALTER_PARTITION_COLUMN
ALTER TABLE nested ADD COLUMN z INT NOT NULL;
--> error *
ALTER TABLE nested SET TBLPROPERTIES ('provider' = 'orc');
--> error UNSUPPORTED_FEATURE
ALTER TABLE nested PARTITION (p = 1, q = 2) CONCATENATE;
--> error INVALID_STATEMENT_OR_CLAUSE
ALTER TABLE nested ADD CONSTRAINT positive CHECK (a > 0);
--> error UNSUPPORTED_FEATURE
CREATE DATABASE refused WITH DBPROPERTIES (location = 'elsewhere');
--> error UNSUPPORTED_FEATURE

CREATE TABLE clustered (a INT COMMENT 'first', s STRUCT<b: STRING>) USING parquet CLUSTER BY (S.b, A);
--> ok
DESCRIBE clustered;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| a                    | int                  | first                |
--| s                    | struct<b:string>     |                      |
--| # Clustering Information |                      |                      |
--| # col_name           | data_type            | comment              |
--| s.b                  | string               |                      |
--| a                    | int                  | first                |
ALTER TABLE clustered CLUSTER BY (a);
--> ok
SHOW TBLPROPERTIES clustered;
--> struct<key:string,value:string>
--| clusteringColumns | [["a"]] |
ALTER TABLE clustered CLUSTER BY NONE;
--> ok
DESCRIBE clustered;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| a                    | int                  | first                |
--| s                    | struct<b:string>     |                      |
--| # Clustering Information |                      |                      |
--| # col_name           | data_type            | comment              |
CREATE TABLE refused (a INT, b INT) USING parquet CLUSTER BY (a) PARTITIONED BY (b);
--> error SPECIFY_CLUSTER_BY_WITH_PARTITIONED_BY_IS_NOT_ALLOWED

-- Older spellings.
CREATE TABLE by_class USING org.apache.spark.sql.parquet AS SELECT 1 AS a;
--> ok
SELECT * FROM by_class;
--> struct<a:int>
--| 1 |
CREATE TEMPORARY TABLE passing (a INT) USING com.databricks.spark.csv;
--> ok
SHOW VIEWS;
--> struct<namespace:string,viewName:string,isTemporary:boolean>
--| passing |
SET spark.sql.charAsVarchar=true;
--> struct<key:string,value:string>
--| spark.sql.charAsVarchar | true |
CREATE TABLE unpadded (a CHAR(3)) USING parquet;
--> ok
DESCRIBE unpadded;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| a                    | varchar(3)           |                      |

SHOW NAMESPACES IN default;
--> struct<namespace:string>
SHOW NAMESPACES IN missing;
--> error SCHEMA_NOT_FOUND
SHOW FUNCTIONS LIKE '*case|range|<>';
--> struct<function:string>
--| <> |
--| case |
--| lcase |
--| range |
--| ucase |
REFRESH FUNCTION missing;
--> error UNRESOLVED_ROUTINE
DROP FUNCTION missing;
--> error UNRESOLVED_ROUTINE

-- Cached rows outlast a change of settings.
CREATE TABLE times (at TIMESTAMP) USING csv OPTIONS (timestampFormat 'yyyy-MM-dd HH');
--> ok
INSERT INTO times VALUES (TIMESTAMP'2020-01-01 10:00:00');
--> ok
CACHE TABLE times;
--> ok
SET TIME ZONE 'UTC';
--> struct<key:string,value:string>
--| spark.sql.session.timeZone | UTC |
SELECT unix_seconds(at) AS seconds FROM times;
--> struct<seconds:bigint>
--| 1577853000 |
