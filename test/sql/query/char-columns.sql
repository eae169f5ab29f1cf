CREATE TABLE codes (short CHAR(3), long CHAR(5), free VARCHAR(5)) USING parquet;
--> ok
INSERT INTO codes VALUES ('ab', 'ab', 'ab'), ('abc', 'abcd', 'abc  ');
--> ok

SELECT concat('[', short, ']'), length(long), length(free), typeof(short) FROM codes;
--> struct<concat([, short, ]):string,length(long):int,length(free):int,typeof(short):string>
--| [ab ] | 5 | 2 | string |
--| [abc] | 5 | 5 | string |
SELECT short = 'ab', 'ab    ' = short, short < 'ab!', short IN ('ab', 'zzzzzz'), short = long, short = free FROM codes;
--> struct<(short = ab):boolean,(ab     = short):boolean,(short < ab!):boolean,(short IN (ab, zzzzzz)):boolean,(short = long):boolean,(short = free):boolean>
--| false | false | false | false | false | false |
--| true | true | true | true | true | false |
SELECT length(code) FROM (SELECT short AS code FROM codes) WHERE code = 'ab';
--> struct<length(code):int>
--| 3 |
WITH c AS (SELECT * FROM codes) SELECT count(*) FROM c a JOIN c b ON a.short = b.long;
--> struct<count(1):bigint>
--| 1 |
SELECT count(*) FROM codes WHERE upper(short) = 'AB';
--> struct<count(1):bigint>
--| 0 |
SELECT count(*) FROM codes WHERE short BETWEEN 'aa' AND 'ab';
--> struct<count(1):bigint>
--| 0 |
SELECT count(*) FROM codes WHERE short IN (SELECT long FROM codes);
--> struct<count(1):bigint>
--| 0 |
SELECT count(*) FROM codes WHERE short LIKE 'ab';
--> struct<count(1):bigint>
--| 0 |
DROP TABLE codes;
--> ok
