-- modes: default

CREATE TABLE parts (code CHAR(3) COMMENT 'it\'s short', label VARCHAR(4), bin INT) USING parquet PARTITIONED BY (bin)
COMMENT 'spares' TBLPROPERTIES (shelf = 'top');
--> ok
INSERT INTO parts VALUES ('a', 'gear', 1);
--> ok
ALTER TABLE parts ADD COLUMNS (weight DOUBLE, spare INT DEFAULT 7);
--> ok
ALTER TABLE parts ADD COLUMN Label INT;
--> error COLUMN_ALREADY_EXISTS
ALTER TABLE parts ALTER COLUMN spare SET DEFAULT 8;
--> ok
ALTER TABLE parts ALTER COLUMN weight COMMENT 'in grams';
--> ok
ALTER TABLE parts ALTER COLUMN weight TYPE STRING;
--> error NOT_SUPPORTED_CHANGE_COLUMN
ALTER TABLE parts ALTER COLUMN height COMMENT 'none';
--> error UNRESOLVED_COLUMN
INSERT INTO parts (code, bin) VALUES ('bb', 2);
--> ok
SELECT * FROM parts;
--> struct<code:string,label:string,weight:double,spare:int,bin:int>
--| a   | gear | NULL | 7 | 1 |
--| bb  | NULL | NULL | 8 | 2 |
COMMENT ON TABLE parts IS 'all spares';
--> ok
SHOW CREATE TABLE parts;
--> struct<createtab_stmt:string>
--| CREATE TABLE spark_catalog.default.parts (\u{a}  code CHAR(3) COMMENT 'it\'s short',\u{a}  label VARCHAR(4),\u{a}  weight DOUBLE COMMENT 'in grams',\u{a}  spare INT DEFAULT 8,\u{a}  bin INT)\u{a}USING parquet\u{a}PARTITIONED BY (bin)\u{a}COMMENT 'all spares'\u{a}TBLPROPERTIES (\u{a}  'shelf' = 'top')\u{a} |
DESCRIBE EXTENDED parts weight;
--> ordered struct<info_name:string,info_value:string>
--| col_name | weight |
--| data_type | double |
--| comment | in grams |
--| min | NULL |
--| max | NULL |
--| num_nulls | NULL |
--| distinct_count | NULL |
--| avg_col_len | NULL |
--| max_col_len | NULL |
--| histogram | NULL |

-- A column that is passed on keeps its length, and one that is computed does not.
CREATE TABLE copied USING parquet AS SELECT code, label AS name, concat(code, label) AS longer FROM parts;
--> ok
DESCRIBE copied;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| code                 | char(3)              | it's short           |
--| name                 | varchar(4)           |                      |
--| longer               | string               |                      |
INSERT INTO copied VALUES ('a', 'too long', '');
--> error EXCEED_LIMIT_LENGTH
CREATE VIEW listed (code COMMENT 'the key', twice) COMMENT 'a list' AS SELECT code, repeat(code, 2) AS r FROM parts;
--> ok
DESCRIBE listed;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| code                 | string               | the key              |
--| twice                | string               |                      |
SELECT * FROM listed WHERE code = 'a';
--> struct<code:string,twice:string>
SHOW CREATE TABLE listed;
--> struct<createtab_stmt:string>
--| CREATE VIEW default.listed (\u{a}  code COMMENT 'the key',\u{a}  twice)\u{a}COMMENT 'a list'\u{a}WITH SCHEMA COMPENSATION\u{a}AS SELECT code, repeat(code, 2) AS r FROM parts\u{a} |
