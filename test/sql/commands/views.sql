-- modes: default unoptimized

CREATE TEMPORARY VIEW base (n) AS VALUES (1), (2);
--> ok
CREATE TEMPORARY VIEW doubled AS SELECT n * 2 AS twice FROM base;
--> ok
CREATE TEMPORARY VIEW base AS SELECT 1;
--> error TEMP_TABLE_OR_VIEW_ALREADY_EXISTS

-- A view follows the views that it names.
CREATE OR REPLACE TEMPORARY VIEW base (n) AS VALUES (5);
--> ok
SELECT * FROM DOUBLED;
--> struct<twice:int>
--| 10 |
CREATE OR REPLACE TEMPORARY VIEW base AS SELECT twice AS n FROM doubled;
--> error RECURSIVE_VIEW
CREATE OR REPLACE TEMPORARY VIEW base AS WITH base AS (SELECT 7 AS n) SELECT * FROM base;
--> ok
SELECT * FROM doubled;
--> struct<twice:int>
--| 14 |
CREATE VIEW lasting AS SELECT * FROM base;
--> error INVALID_TEMP_OBJ_REFERENCE
DROP VIEW base;
--> ok
SELECT * FROM doubled;
--> error TABLE_OR_VIEW_NOT_FOUND

CREATE TEMPORARY VIEW bad (a, b) AS SELECT 1;
--> error CREATE_VIEW_COLUMN_ARITY_MISMATCH
CREATE TEMPORARY VIEW bad AS SELECT 1 AS a, 2 AS A;
--> error COLUMN_ALREADY_EXISTS
CREATE TEMPORARY VIEW default.bad AS SELECT 1;
--> error TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS
CREATE VIEW bad AS SELECT 1 + 1;
--> error CREATE_PERMANENT_VIEW_WITHOUT_ALIAS
DROP VIEW bad;
--> error TABLE_OR_VIEW_NOT_FOUND
DROP VIEW IF EXISTS bad;
--> ok

CREATE GLOBAL TEMPORARY VIEW everywhere AS SELECT 'here' AS place;
--> ok
SELECT everywhere.place FROM global_temp.everywhere;
--> struct<place:string>
--| here |
SELECT * FROM everywhere;
--> error TABLE_OR_VIEW_NOT_FOUND
SHOW VIEWS IN global_temp;
--> struct<namespace:string,viewName:string,isTemporary:boolean>
--| doubled |
--| everywhere |

-- A stored view keeps its database and its settings, and no temporary view hides its tables.
CREATE DATABASE shop;
--> ok
USE shop;
--> ok
CREATE TABLE sales USING parquet AS SELECT 10 AS total;
--> ok
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
CREATE VIEW report (amount COMMENT 'in cents', ratio) AS SELECT total, total / 0 AS endless FROM sales;
--> ok
RESET spark.sql.ansi.enabled;
--> ok
USE default;
--> ok
CREATE TEMPORARY VIEW sales AS SELECT 99 AS total;
--> ok
SELECT * FROM shop.report;
--> struct<amount:int,ratio:double>
--| 10 | NULL |
DESCRIBE shop.report;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| amount               | int                  | in cents             |
--| ratio                | double               |                      |
CREATE VIEW shop.report AS SELECT 1 AS one;
--> error TABLE_OR_VIEW_ALREADY_EXISTS
CREATE VIEW IF NOT EXISTS shop.report AS SELECT 1 AS one;
--> ok
CREATE OR REPLACE VIEW shop.sales AS SELECT 1 AS one;
--> error EXPECT_VIEW_NOT_TABLE
ALTER VIEW shop.report AS SELECT * FROM shop.report;
--> error RECURSIVE_VIEW
ALTER VIEW shop.report AS SELECT total + 1 AS more FROM shop.sales;
--> ok
ALTER VIEW shop.report RENAME TO shop.summary;
--> ok
SELECT * FROM spark_catalog.shop.summary;
--> struct<more:int>
--| 11 |
ALTER VIEW sales RENAME TO renamed;
--> ok
SHOW VIEWS IN shop;
--> struct<namespace:string,viewName:string,isTemporary:boolean>
--| doubled |
--| renamed |
--| summary |
INSERT INTO shop.summary VALUES (1);
--> error EXPECT_TABLE_NOT_VIEW
INSERT INTO renamed VALUES (1);
--> error EXPECT_TABLE_NOT_VIEW
DROP TABLE shop.summary;
--> error WRONG_COMMAND_FOR_OBJECT_TYPE
DROP VIEW shop.sales;
--> error WRONG_COMMAND_FOR_OBJECT_TYPE
TRUNCATE TABLE shop.summary;
--> error EXPECT_TABLE_NOT_VIEW
