-- modes: default pool
CREATE OR REPLACE TEMPORARY VIEW t USING parquet OPTIONS (path '${data}/files/spark-v2.parquet');
SELECT * FROM t WHERE id IN (0, 7, 239);
SELECT count(*), sum(crc32(to_json(struct(*)))) FROM (SELECT * FROM t);
SELECT id, struct.b FROM t WHERE double > 100;

CREATE OR REPLACE TEMPORARY VIEW t USING parquet OPTIONS (path '${data}/files/spark-legacy.parquet');
SELECT * FROM t WHERE id IN (0, 7, 239);
SELECT count(*), sum(crc32(to_json(struct(*)))) FROM (SELECT * FROM t);
SELECT id, struct.b FROM t WHERE double > 100;

CREATE OR REPLACE TEMPORARY VIEW t USING orc OPTIONS (path '${data}/files/spark.orc');
SELECT * EXCEPT (time) FROM t WHERE id IN (0, 7, 239);
SELECT count(*), sum(crc32(to_json(struct(*)))) FROM (SELECT * EXCEPT (time) FROM t);
SELECT id, struct.b FROM t WHERE double > 100;

CREATE OR REPLACE TEMPORARY VIEW t USING orc OPTIONS (path '${data}/files/spark-0.11.orc');
SELECT * EXCEPT (time) FROM t WHERE id IN (0, 7, 239);
SELECT count(*), sum(crc32(to_json(struct(*)))) FROM (SELECT * EXCEPT (time) FROM t);
SELECT id, struct.b FROM t WHERE double > 100;

CREATE OR REPLACE TEMPORARY VIEW t (ID STRING, tiny BIGINT, money DOUBLE, absent INT, struct STRUCT<b: ARRAY<INT>, c: INT>) USING orc OPTIONS (path '${data}/files/spark.orc');
SELECT * FROM t WHERE id IN ('5', '6');

CREATE OR REPLACE TEMPORARY VIEW t USING orc OPTIONS (path '${data}/files/stripes.orc');
SELECT word, count(*), min(id) FROM t WHERE id > 8500 GROUP BY word;

CREATE OR REPLACE TEMPORARY VIEW t USING parquet OPTIONS (path '${data}/files/arrow.parquet');
SELECT * FROM t;
SELECT day FROM t WHERE unsigned > 9223372036854775808;
SELECT day FROM t WHERE money < 0;

