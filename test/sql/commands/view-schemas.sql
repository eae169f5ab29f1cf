-- modes: default
CREATE TABLE base (a INT, b STRING) USING parquet;
--> ok
CREATE VIEW bound WITH SCHEMA BINDING AS SELECT * FROM base;
--> ok
CREATE VIEW compensating AS SELECT * FROM base;
--> ok
CREATE VIEW typed (x, y) WITH SCHEMA TYPE EVOLUTION AS SELECT * FROM base;
--> ok
CREATE VIEW evolving WITH SCHEMA EVOLUTION AS SELECT * FROM base;
--> ok
SHOW CREATE TABLE typed;
--> struct<createtab_stmt:string>
--| CREATE VIEW default.typed (\u{a}  x,\u{a}  y)\u{a}WITH SCHEMA TYPE EVOLUTION\u{a}AS SELECT * FROM base\u{a} |
DROP TABLE base;
--> ok
CREATE TABLE base (a DOUBLE COMMENT 'wider', b STRING, c DATE) USING parquet;
--> ok
INSERT INTO base VALUES (1.5, 'x', NULL);
--> ok
SELECT * FROM bound;
--> error CANNOT_UP_CAST_DATATYPE
SELECT * FROM compensating;
--> struct<a:int,b:string>
--| 1 | x |
SELECT * FROM typed;
--> struct<x:double,y:string>
--| 1.5 | x |
SELECT * FROM evolving;
--> struct<a:double,b:string,c:date>
--| 1.5 | x | NULL |
DESCRIBE typed;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| x                    | double               |                      |
--| y                    | string               |                      |
DESCRIBE evolving;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| a                    | double               | wider                |
--| b                    | string               |                      |
--| c                    | date                 |                      |
ALTER VIEW bound WITH SCHEMA COMPENSATION;
--> ok
SELECT * FROM bound;
--> struct<a:int,b:string>
--| 1 | x |
DROP TABLE base;
--> ok
CREATE TABLE base (a ARRAY<INT>, b STRING) USING parquet;
--> ok
SELECT * FROM compensating;
--> error DATATYPE_MISMATCH
SELECT * FROM typed;
--> struct<x:array<int>,y:string>
DROP TABLE base;
--> ok
CREATE TABLE base (b STRING) USING parquet;
--> ok
SELECT * FROM typed;
--> error INCOMPATIBLE_VIEW_SCHEMA_CHANGE
SELECT * FROM evolving;
--> struct<b:string>
CREATE VIEW named (x) WITH SCHEMA EVOLUTION AS SELECT * FROM base;
--> ok
CREATE TEMPORARY VIEW passing WITH SCHEMA BINDING AS SELECT 1 AS n;
--> error UNSUPPORTED_FEATURE

CREATE TABLE growing (a INT) USING parquet;
--> ok
CREATE VIEW follower WITH SCHEMA EVOLUTION AS SELECT * FROM growing;
--> ok
ALTER TABLE growing ADD COLUMN b INT COMMENT 'new';
--> ok
SELECT * FROM follower;
--> struct<a:int,b:int>
SHOW COLUMNS IN follower;
--> struct<col_name:string>
--| a |
--| b |
SHOW CREATE TABLE follower;
--> struct<createtab_stmt:string>
--| CREATE VIEW default.follower (\u{a}  a,\u{a}  b COMMENT 'new')\u{a}WITH SCHEMA EVOLUTION\u{a}AS SELECT * FROM growing\u{a} |
