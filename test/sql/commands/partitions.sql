-- modes: default pool

CREATE TABLE visits (day INT, page STRING, site STRING) USING parquet PARTITIONED BY (site, day);
--> ok
DESCRIBE visits;
--> ordered struct<col_name:string,data_type:string,comment:string>
--| page                 | string               |                      |
--| site                 | string               |                      |
--| day                  | int                  |                      |
--| # Partition Information |                      |                      |
--| # col_name           | data_type            | comment              |
--| site                 | string               |                      |
--| day                  | int                  |                      |
INSERT INTO visits VALUES ('home', 'a', 1), ('cart', 'a', 2), ('help', 'b/c', 1), ('lost', '', NULL);
--> ok
INSERT INTO visits PARTITION (site = 'd', day = '03') VALUES ('home');
--> ok
INSERT INTO visits PARTITION (SITE = 'd', day) VALUES ('cart', 4);
--> ok
SELECT * FROM visits;
--> struct<page:string,site:string,day:int>
--| cart | a | 2 |
--| cart | d | 4 |
--| help | b/c | 1 |
--| home | a | 1 |
--| home | d | 3 |
--| lost | NULL | NULL |
SHOW PARTITIONS visits;
--> struct<partition:string>
--| site=__HIVE_DEFAULT_PARTITION__/day=__HIVE_DEFAULT_PARTITION__ |
--| site=a/day=1 |
--| site=a/day=2 |
--| site=b%2Fc/day=1 |
--| site=d/day=3 |
--| site=d/day=4 |
SHOW PARTITIONS visits PARTITION (day = 1);
--> struct<partition:string>
--| site=a/day=1 |
--| site=b%2Fc/day=1 |

INSERT INTO visits PARTITION (site = 'd', day = 'x') VALUES ('home');
--> error CAST_INVALID_INPUT
INSERT INTO visits PARTITION (page = 'd') VALUES ('home', 1);
--> error PARTITIONS_NOT_FOUND
INSERT INTO visits PARTITION (site = 'd', day = 1) (day) VALUES (1);
--> error INCOMPATIBLE_DATA_FOR_TABLE

-- A static overwrite clears all that the clause matches, and a dynamic one only what it writes.
INSERT OVERWRITE visits PARTITION (site = 'a', day) VALUES ('static', 2);
--> ok
SET spark.sql.sources.partitionOverwriteMode=dynamic;
--> struct<key:string,value:string>
--| spark.sql.sources.partitionOverwriteMode | dynamic |
INSERT OVERWRITE visits PARTITION (site = 'd', day) VALUES ('dynamic', 4);
--> ok
INSERT OVERWRITE visits SELECT 'none', 'a', 2 WHERE false;
--> ok
SELECT * FROM visits;
--> struct<page:string,site:string,day:int>
--| dynamic | d | 4 |
--| help | b/c | 1 |
--| home | d | 3 |
--| lost | NULL | NULL |
--| static | a | 2 |
SHOW PARTITIONS visits;
--> struct<partition:string>
--| site=__HIVE_DEFAULT_PARTITION__/day=__HIVE_DEFAULT_PARTITION__ |
--| site=a/day=2 |
--| site=b%2Fc/day=1 |
--| site=d/day=3 |
--| site=d/day=4 |

ALTER TABLE visits ADD PARTITION (site = 'e', day = 5);
--> ok
ALTER TABLE visits ADD PARTITION (site = 'e', day = 5);
--> error PARTITIONS_ALREADY_EXIST
ALTER TABLE visits ADD IF NOT EXISTS PARTITION (site = 'e', day = 5);
--> ok
ALTER TABLE visits DROP PARTITION (site = 'd', day = 3);
--> ok
ALTER TABLE visits DROP PARTITION (site = 'z', day = 1);
--> error PARTITIONS_NOT_FOUND
TRUNCATE TABLE visits PARTITION (site = 'a');
--> ok
TRUNCATE TABLE visits PARTITION (site = 'z', day = 1);
--> error PARTITIONS_NOT_FOUND
SELECT * FROM visits;
--> struct<page:string,site:string,day:int>
--| dynamic | d | 4 |
--| help | b/c | 1 |
--| lost | NULL | NULL |
SHOW PARTITIONS visits;
--> struct<partition:string>
--| site=__HIVE_DEFAULT_PARTITION__/day=__HIVE_DEFAULT_PARTITION__ |
--| site=a/day=2 |
--| site=b%2Fc/day=1 |
--| site=d/day=4 |
--| site=e/day=5 |

CREATE TABLE copied USING parquet PARTITIONED BY (odd) AS SELECT id % 2 AS odd, id FROM range(3);
--> ok
SELECT * FROM copied;
--> struct<id:bigint,odd:bigint>
--| 0 | 0 |
--| 1 | 1 |
--| 2 | 0 |
SHOW PARTITIONS copied;
--> struct<partition:string>
--| odd=0 |
--| odd=1 |
CREATE TABLE bad (a INT) USING parquet PARTITIONED BY (a);
--> error ALL_PARTITION_COLUMNS_NOT_ALLOWED
CREATE TABLE bad (a INT) USING parquet PARTITIONED BY (b);
--> error COLUMN_NOT_DEFINED_IN_TABLE
CREATE TABLE bad (a INT, b ARRAY<INT>) USING parquet PARTITIONED BY (b);
--> error INVALID_PARTITION_COLUMN_DATA_TYPE
