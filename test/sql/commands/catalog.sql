-- modes: default

CREATE DATABASE Garden COMMENT 'beds';
--> ok
CREATE DATABASE garden;
--> error SCHEMA_ALREADY_EXISTS
CREATE DATABASE IF NOT EXISTS garden;
--> ok
CREATE DATABASE `a-b`;
--> error INVALID_SCHEMA_OR_RELATION_NAME
SHOW DATABASES;
--> struct<namespace:string>
--| default |
--| garden |
SHOW DATABASES LIKE 'g*|x';
--> struct<namespace:string>
--| garden |
USE nowhere;
--> error SCHEMA_NOT_FOUND
USE garden;
--> ok
SHOW CURRENT NAMESPACE;
--> struct<catalog:string,namespace:string>
--| spark_catalog | garden |
SELECT current_database();
--> struct<current_schema():string>
--| garden |

CREATE TABLE Beds (id INT COMMENT 'the number', crop VARCHAR(10) DEFAULT 'kale') TBLPROPERTIES (soil = 'clay', password = 'x');
--> ok
CREATE TABLE beds (id INT);
--> error TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TABLE IF NOT EXISTS beds AS SELECT 1 AS other;
--> ok
CREATE TABLE nowhere.beds (id INT);
--> error SCHEMA_NOT_FOUND
CREATE TABLE bad (id INT, ID INT);
--> error COLUMN_ALREADY_EXISTS
CREATE TABLE bad (id INT DEFAULT 'x');
--> error INVALID_DEFAULT_VALUE
CREATE TABLE bad (id INT DEFAULT other);
--> error INVALID_DEFAULT_VALUE
CREATE TABLE bad (id INT) USING clay;
--> error DATA_SOURCE_NOT_FOUND
CREATE TABLE bad (id ARRAY<INT>) USING csv;
--> error UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
CREATE TABLE bad USING parquet AS SELECT NULL AS nothing;
--> ok
DROP TABLE IF EXISTS bad;
--> ok
CREATE TABLE bad USING parquet AS SELECT 1 / (id - id) AS n FROM range(1);
--> error DIVIDE_BY_ZERO
CREATE TABLE plots LIKE beds;
--> ok
SHOW TABLES;
--> struct<namespace:string,tableName:string,isTemporary:boolean>
--| beds |
--| plots |
SHOW TABLES IN default;
--> struct<namespace:string,tableName:string,isTemporary:boolean>
SHOW TABLES IN nowhere;
--> error SCHEMA_NOT_FOUND
SHOW COLUMNS IN plots;
--> struct<col_name:string>
--| crop |
--| id |
DESCRIBE beds;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| id                   | int                  | the number           |
--| crop                 | varchar(10)          |                      |
--|                      |                      |                      |
--| # Column Default Values |                      |                      |
--| crop                 | varchar(10)          | 'kale'               |
DESCRIBE beds id;
--> ordered struct<info_name:string,info_value:string>
--| col_name | id |
--| data_type | int |
--| comment | the number |
DESCRIBE QUERY SELECT id, id + 1.5 AS more FROM beds;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| id                   | int                  | the number           |
--| more                 | decimal(12,1)        |                      |

ALTER TABLE beds SET TBLPROPERTIES (sun = 'full');
--> ok
ALTER TABLE beds UNSET TBLPROPERTIES (soil);
--> ok
SHOW TBLPROPERTIES beds;
--> struct<key:string,value:string>
--| password | *********(redacted) |
--| sun | full |
INSERT INTO beds (id) VALUES (1);
--> ok
ALTER TABLE beds RENAME TO plots;
--> error TABLE_OR_VIEW_ALREADY_EXISTS
ALTER TABLE beds RENAME TO rows;
--> ok
SELECT * FROM rows;
--> struct<id:int,crop:string>
--| 1 | kale |
SELECT * FROM beds;
--> error TABLE_OR_VIEW_NOT_FOUND
DROP TABLE rows;
--> ok
CREATE TABLE rows (id INT);
--> ok
SELECT * FROM rows;
--> struct<id:int>

USE default;
--> ok
DROP DATABASE garden;
--> error SCHEMA_NOT_EMPTY
DROP DATABASE garden CASCADE;
--> ok
DROP DATABASE garden;
--> error SCHEMA_NOT_FOUND
DROP DATABASE default;
--> error UNSUPPORTED_FEATURE
SHOW FUNCTIONS LIKE 'upper|lower';
--> struct<function:string>
--| lower |
--| upper |
DESCRIBE FUNCTION no_such_function;
--> error UNRESOLVED_ROUTINE

SET crop=bean;
--> struct<key:string,value:string>
--| crop | bean |
SET crop;
--> struct<key:string,value:string>
--| crop | bean |
SELECT '${crop}' AS plain, '${hivevar:crop}' AS prefixed, '${unset}' AS missing;
--> struct<plain:string,prefixed:string,missing:string>
--| bean | bean |  |
RESET crop;
--> ok
SET crop;
--> struct<key:string,value:string>
--| crop | <undefined> |
SET spark.sql.ansi.enabled=perhaps;
--> error INVALID_CONF_VALUE
SET TIME ZONE INTERVAL '-02:30' HOUR TO MINUTE;
--> struct<key:string,value:string>
--| spark.sql.session.timeZone | -02:30 |
SELECT current_timezone();
--> struct<current_timezone():string>
--| -02:30 |
SET TIME ZONE INTERVAL 19 HOURS;
--> error INVALID_INTERVAL_FORMAT
SET TIME ZONE 'Mars/Olympus';
--> error INVALID_CONF_VALUE
