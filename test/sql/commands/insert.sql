-- modes: default unoptimized pool

CREATE TABLE stock (item STRING, count INT DEFAULT 6 * 7, price DECIMAL(5,2) DEFAULT 1) USING parquet;
--> ok
INSERT INTO stock VALUES ('bolt', 3, 0.255), ('nut', DEFAULT, DEFAULT);
--> ok
INSERT INTO stock (price, item) VALUES (9, 'washer');
--> ok
INSERT INTO stock BY NAME SELECT 2.9D AS COUNT, 12 AS item;
--> ok
INSERT INTO stock SELECT 'pin', DEFAULT, NULL;
--> ok
SELECT * FROM stock;
--> struct<item:string,count:int,price:decimal(5,2)>
--| 12 | 2 | 1.00 |
--| bolt | 3 | 0.26 |
--| nut | 42 | 1.00 |
--| pin | 42 | NULL |
--| washer | 42 | 9.00 |

-- A failed insert leaves the table as it was.
INSERT INTO stock VALUES ('screw', '4', 1);
--> error INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock VALUES ('screw', 4, 1), ('rivet', 3000000000, 1);
--> error CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stock VALUES ('screw', 4, 1000);
--> error CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stock VALUES ('screw', true, 1);
--> error INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock VALUES ('screw', 4);
--> error INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO stock VALUES ('screw', 4, 1, 1);
--> error INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO stock (item, count) VALUES ('screw');
--> error INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO stock (item, item) VALUES ('a', 'b');
--> error COLUMN_ALREADY_EXISTS
INSERT INTO stock (colour) VALUES ('red');
--> error UNRESOLVED_COLUMN
INSERT INTO stock BY NAME SELECT 'red' AS colour;
--> error INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock VALUES (array(1), 1, 1);
--> error INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock VALUES ('screw', DEFAULT + 1, 1);
--> error DEFAULT_PLACEMENT_INVALID
INSERT INTO nowhere VALUES (1);
--> error TABLE_OR_VIEW_NOT_FOUND
SELECT count(*) FROM stock;
--> struct<count(1):bigint>
--| 5 |

INSERT INTO stock SELECT * FROM stock WHERE count = 3;
--> ok
SELECT item, count(*) FROM stock GROUP BY item;
--> struct<item:string,count(1):bigint>
--| 12 | 1 |
--| bolt | 2 |
--| nut | 1 |
--| pin | 1 |
--| washer | 1 |
INSERT OVERWRITE stock VALUES ('only', 1, 1);
--> ok
SELECT * FROM stock;
--> struct<item:string,count:int,price:decimal(5,2)>
--| only | 1 | 1.00 |
TRUNCATE TABLE stock;
--> ok
SELECT * FROM stock;
--> struct<item:string,count:int,price:decimal(5,2)>

SET spark.sql.storeAssignmentPolicy=LEGACY;
--> struct<key:string,value:string>
--| spark.sql.storeAssignmentPolicy | LEGACY |
INSERT INTO stock VALUES ('loose', 'many', '2.5');
--> ok
SET spark.sql.storeAssignmentPolicy=STRICT;
--> struct<key:string,value:string>
--| spark.sql.storeAssignmentPolicy | STRICT |
INSERT INTO stock VALUES ('tight', 1L, 1.5);
--> error INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock VALUES ('tight', 1Y, 1.5);
--> ok
RESET spark.sql.storeAssignmentPolicy;
--> ok
SELECT * FROM stock;
--> struct<item:string,count:int,price:decimal(5,2)>
--| loose | NULL | 2.50 |
--| tight | 1 | 1.50 |

CREATE TABLE codes (fixed CHAR(3), short VARCHAR(3), list ARRAY<VARCHAR(2)>) USING parquet;
--> ok
INSERT INTO codes VALUES ('a', 'b     ', array('é😀'));
--> ok
INSERT INTO codes VALUES (12, 345, NULL);
--> ok
INSERT INTO codes VALUES ('abcd', '', NULL);
--> error EXCEED_LIMIT_LENGTH
INSERT INTO codes VALUES ('', 'abcd', NULL);
--> error EXCEED_LIMIT_LENGTH
INSERT INTO codes VALUES ('', '', array('abc'));
--> error EXCEED_LIMIT_LENGTH
SELECT fixed, length(fixed), short, list FROM codes;
--> struct<fixed:string,length(fixed):int,short:string,list:array<string>>
--| 12  | 3 | 345 | NULL |
--| a   | 3 | b   | ["é😀"] |

CREATE TABLE shapes (point STRUCT<x: BIGINT, y: STRING>, tags MAP<STRING, DOUBLE>) USING parquet;
--> ok
INSERT INTO shapes VALUES (named_struct('y', 1, 'x', 2), map(1, 2));
--> ok
INSERT INTO shapes BY NAME SELECT named_struct('y', 1, 'x', 2) AS point;
--> ok
INSERT INTO shapes (point) SELECT named_struct('y', 3, 'x', 4);
--> ok
INSERT INTO shapes BY NAME SELECT named_struct('x', 5) AS point;
--> error INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO shapes VALUES (named_struct('x', 1), NULL);
--> error INCOMPATIBLE_DATA_FOR_TABLE
SELECT * FROM shapes;
--> struct<point:struct<x:bigint,y:string>,tags:map<string,double>>
--| {"x":1,"y":"2"} | {"1":2.0} |
--| {"x":2,"y":"1"} | NULL |
--| {"x":3,"y":"4"} | NULL |

CREATE TABLE required (id INT NOT NULL) USING parquet;
--> ok
INSERT INTO required VALUES (NULL);
--> ok
SELECT * FROM required;
--> struct<id:int>
--| NULL |

CREATE TABLE low (n BIGINT) USING parquet;
--> ok
CREATE TABLE high (n BIGINT) USING parquet;
--> ok
FROM range(5) INSERT INTO low SELECT id WHERE id < 2 INSERT INTO high SELECT id WHERE id >= 2;
--> ok
SELECT (SELECT sum(n) FROM low), (SELECT sum(n) FROM high);
--> struct<scalarsubquery():bigint,scalarsubquery():bigint>
--| 1 | 9 |
