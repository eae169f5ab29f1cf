-- modes: default pool
CREATE OR REPLACE TEMPORARY VIEW t USING parquet OPTIONS (path '${data}/files/spark-v2.parquet');
--> ok
SELECT * FROM t WHERE id IN (0, 7, 239);
--> struct<id:bigint,flag:boolean,tiny:tinyint,small:smallint,spiky:int,long:bigint,float:float,double:double,money:decimal(9,2),huge:decimal(33,3),word:string,bytes:binary,day:date,time:timestamp,clock:timestamp_ntz,months:interval year to month,seconds:interval day to second,list:array<bigint>,map:map<bigint,array<string>>,struct:struct<a:bigint,b:array<bigint>>>
--| 0 | NULL | -128 | 0 | 1000000000 | NULL | 0.0 | 0.0 | -9.00 | -123456789012345678912.500 | NULL | 0 | 1582-01-01 | 1500-03-01 12:00:00.123456 | 1969-12-28 00:00:00.5 | 0-0 | 0 00:00:00.000000000 | NULL | {0:["0"]} | NULL |
--| 239 | false | 111 | -1673 | 5 | -8420247055408956939 | 79.666664 | 29.875 | 50.75 | 171604936727160493688.375 | é3 | 239 | 2040-01-20 | 2089-01-31 12:00:00.123456 | 1970-01-06 23:00:00.5 | 19-11 | 0 00:03:59.000000000 | [2,2] | {1:["2"]} | {"a":3,"b":[1]} |
--| 7 | false | -121 | -49 | 7 | -2864211556195259663 | 2.3333333 | NaN | -7.25 | -114814813781481481388.625 | NULL | 7 | 1595-06-02 | 1517-05-31 12:00:00.123456 | 1969-12-28 07:00:00.5 | 0-7 | 0 00:00:07.000000000 | [null] | {1:["1"]} | {"a":3,"b":[1]} |
SELECT count(*), sum(crc32(to_json(struct(*)))) FROM (SELECT * FROM t);
--> struct<count(1):bigint,sum(crc32(to_json(struct(id, flag, tiny, small, spiky, long, float, double, money, huge, word, bytes, day, time, clock, months, seconds, list, map, struct)))):bigint>
--| 240 | 517319407008 |
SELECT id, struct.b FROM t WHERE double > 100;
--> struct<id:bigint,b:array<bigint>>
--| 7 | [1] |

CREATE OR REPLACE TEMPORARY VIEW t USING parquet OPTIONS (path '${data}/files/spark-legacy.parquet');
--> ok
SELECT * FROM t WHERE id IN (0, 7, 239);
--> struct<id:bigint,flag:boolean,tiny:tinyint,small:smallint,spiky:int,long:bigint,float:float,double:double,money:decimal(9,2),huge:decimal(33,3),word:string,bytes:binary,day:date,time:timestamp,clock:timestamp_ntz,months:interval year to month,seconds:interval day to second,list:array<bigint>,map:map<bigint,array<string>>,struct:struct<a:bigint,b:array<bigint>>>
--| 0 | NULL | -128 | 0 | 1000000000 | NULL | 0.0 | 0.0 | -9.00 | -123456789012345678912.500 | NULL | 0 | 1582-01-01 | 1500-03-01 12:00:00.123456 | 1969-12-28 00:00:00.5 | 0-0 | 0 00:00:00.000000000 | NULL | {0:["0"]} | NULL |
--| 239 | false | 111 | -1673 | 5 | -8420247055408956939 | 79.666664 | 29.875 | 50.75 | 171604936727160493688.375 | é3 | 239 | 2040-01-20 | 2089-01-31 12:00:00.123456 | 1970-01-06 23:00:00.5 | 19-11 | 0 00:03:59.000000000 | [2,2] | {1:["2"]} | {"a":3,"b":[1]} |
--| 7 | false | -121 | -49 | 7 | -2864211556195259663 | 2.3333333 | NaN | -7.25 | -114814813781481481388.625 | NULL | 7 | 1595-06-02 | 1517-05-31 12:00:00.123456 | 1969-12-28 07:00:00.5 | 0-7 | 0 00:00:07.000000000 | [null] | {1:["1"]} | {"a":3,"b":[1]} |
SELECT count(*), sum(crc32(to_json(struct(*)))) FROM (SELECT * FROM t);
--> struct<count(1):bigint,sum(crc32(to_json(struct(id, flag, tiny, small, spiky, long, float, double, money, huge, word, bytes, day, time, clock, months, seconds, list, map, struct)))):bigint>
--| 240 | 517319407008 |
SELECT id, struct.b FROM t WHERE double > 100;
--> struct<id:bigint,b:array<bigint>>
--| 7 | [1] |

CREATE OR REPLACE TEMPORARY VIEW t USING orc OPTIONS (path '${data}/files/spark.orc');
--> ok
SELECT * EXCEPT (time) FROM t WHERE id IN (0, 7, 239);
--> struct<id:bigint,flag:boolean,tiny:tinyint,small:smallint,spiky:int,long:bigint,float:float,double:double,money:decimal(9,2),huge:decimal(33,3),word:string,bytes:binary,day:date,clock:timestamp_ntz,months:interval year to month,seconds:interval day to second,list:array<bigint>,map:map<bigint,array<string>>,struct:struct<a:bigint,b:array<bigint>>>
--| 0 | NULL | -128 | 0 | 1000000000 | NULL | 0.0 | 0.0 | -9.00 | -123456789012345678912.500 | NULL | 0 | 1582-01-01 | 1969-12-28 00:00:00.5 | 0-0 | 0 00:00:00.000000000 | NULL | {0:["0"]} | NULL |
--| 239 | false | 111 | -1673 | 5 | -8420247055408956939 | 79.666664 | 29.875 | 50.75 | 171604936727160493688.375 | é3 | 239 | 2040-01-20 | 1970-01-06 23:00:00.5 | 19-11 | 0 00:03:59.000000000 | [2,2] | {1:["2"]} | {"a":3,"b":[1]} |
--| 7 | false | -121 | -49 | 7 | -2864211556195259663 | 2.3333333 | NaN | -7.25 | -114814813781481481388.625 | NULL | 7 | 1595-06-02 | 1969-12-28 07:00:00.5 | 0-7 | 0 00:00:07.000000000 | [null] | {1:["1"]} | {"a":3,"b":[1]} |
SELECT count(*), sum(crc32(to_json(struct(*)))) FROM (SELECT * EXCEPT (time) FROM t);
--> struct<count(1):bigint,sum(crc32(to_json(struct(id, flag, tiny, small, spiky, long, float, double, money, huge, word, bytes, day, clock, months, seconds, list, map, struct)))):bigint>
--| 240 | 510486767506 |
SELECT id, struct.b FROM t WHERE double > 100;
--> struct<id:bigint,b:array<bigint>>
--| 7 | [1] |

CREATE OR REPLACE TEMPORARY VIEW t USING orc OPTIONS (path '${data}/files/spark-0.11.orc');
--> ok
SELECT * EXCEPT (time) FROM t WHERE id IN (0, 7, 239);
--> struct<id:bigint,flag:boolean,tiny:tinyint,small:smallint,spiky:int,long:bigint,float:float,double:double,money:decimal(9,2),huge:decimal(33,3),word:string,bytes:binary,day:date,clock:timestamp_ntz,months:interval year to month,seconds:interval day to second,list:array<bigint>,map:map<bigint,array<string>>,struct:struct<a:bigint,b:array<bigint>>>
--| 0 | NULL | -128 | 0 | 1000000000 | NULL | 0.0 | 0.0 | -9.00 | -123456789012345678912.500 | NULL | 0 | 1582-01-01 | 1969-12-28 00:00:00.5 | 0-0 | 0 00:00:00.000000000 | NULL | {0:["0"]} | NULL |
--| 239 | false | 111 | -1673 | 5 | -8420247055408956939 | 79.666664 | 29.875 | 50.75 | 171604936727160493688.375 | é3 | 239 | 2040-01-20 | 1970-01-06 23:00:00.5 | 19-11 | 0 00:03:59.000000000 | [2,2] | {1:["2"]} | {"a":3,"b":[1]} |
--| 7 | false | -121 | -49 | 7 | -2864211556195259663 | 2.3333333 | NaN | -7.25 | -114814813781481481388.625 | NULL | 7 | 1595-06-02 | 1969-12-28 07:00:00.5 | 0-7 | 0 00:00:07.000000000 | [null] | {1:["1"]} | {"a":3,"b":[1]} |
SELECT count(*), sum(crc32(to_json(struct(*)))) FROM (SELECT * EXCEPT (time) FROM t);
--> struct<count(1):bigint,sum(crc32(to_json(struct(id, flag, tiny, small, spiky, long, float, double, money, huge, word, bytes, day, clock, months, seconds, list, map, struct)))):bigint>
--| 240 | 510486767506 |
SELECT id, struct.b FROM t WHERE double > 100;
--> struct<id:bigint,b:array<bigint>>
--| 7 | [1] |

CREATE OR REPLACE TEMPORARY VIEW t USING orc OPTIONS (path '${data}/files/stripes.orc');
--> ok
SELECT word, count(*), min(id) FROM t WHERE id > 8500 GROUP BY word;
--> struct<word:string,count(1):bigint,min(id):bigint>
--| NULL | 333 | 8501 |
--| w2 | 166 | 8502 |

CREATE OR REPLACE TEMPORARY VIEW t USING parquet OPTIONS (path '${data}/files/arrow.parquet');
--> ok
SELECT * FROM t;
--> struct<double:double,unsigned:decimal(20,0),nothing:void,money:decimal(2,1),day:date>
--| 1.0 | 0 | NULL | -1.5 | 2024-01-01 |
--| 2.0 | 9223372036854775808 | NULL | 9.9 | 2024-01-03 |
--| NULL | NULL | NULL | 1.0 | 2024-01-04 |
--| NaN | 18446744073709551615 | NULL | 0.0 | 2024-01-02 |
SELECT day FROM t WHERE unsigned > 9223372036854775808;
--> struct<day:date>
--| 2024-01-02 |
SELECT day FROM t WHERE money < 0;
--> struct<day:date>
--| 2024-01-01 |

SELECT id, time, to_json(struct(time)) FROM parquet.`${data}/files/spark-legacy.parquet` WHERE id % 40 = 33 OR id = 160;
--> struct<id:bigint,time:timestamp,to_json(struct(time)):string>
--| 113 | 1778-08-10 12:00:00.123456 | {"time":"1778-08-10T12:00:00.123-07:52:58"} |
--| 153 | 1877-03-04 12:00:00.123456 | {"time":"1877-03-04T12:00:00.123-07:52:58"} |
--| 160 | 1894-06-03 12:00:00.123456 | {"time":"1894-06-03T12:00:00.123-08:00"} |
--| 193 | 1975-09-27 12:00:00.123456 | {"time":"1975-09-27T12:00:00.123-07:00"} |
--| 233 | 2074-04-20 12:00:00.123456 | {"time":"2074-04-20T12:00:00.123-07:00"} |
--| 33 | 1581-06-24 12:00:00.123456 | {"time":"1581-06-24T12:00:00.123-07:52:58"} |
--| 73 | 1680-01-16 12:00:00.123456 | {"time":"1680-01-16T12:00:00.123-07:52:58"} |
