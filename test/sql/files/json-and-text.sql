-- modes: default pool
SET firesteel.files.detect=false;

CREATE OR REPLACE TEMPORARY VIEW t USING json OPTIONS (path '${data}/files/events.jsonl');
SELECT * FROM t;
SELECT count(*) FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (id INT, tags ARRAY<STRING>, at STRUCT<x: DOUBLE, z: BOOLEAN>, note STRING, _corrupt_record STRING) USING json OPTIONS (path '${data}/files/events.jsonl');
SELECT * FROM t;
SELECT at.z, _corrupt_record FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (id INT, tags ARRAY<STRING>, at STRUCT<x: DOUBLE, z: BOOLEAN>, note STRING) USING json OPTIONS (path '${data}/files/events.jsonl', mode 'DROPMALFORMED');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (id INT, tags ARRAY<STRING>, at STRUCT<x: DOUBLE, z: BOOLEAN>, note STRING) USING json OPTIONS (path '${data}/files/events.jsonl', mode 'FAILFAST');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING json OPTIONS (path '${data}/files/events.jsonl', mode 'DROPMALFORMED', primitivesAsString true, dropFieldIfAllNull true);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (id DECIMAL(4, 1), at MAP<STRING, STRING>, big DOUBLE, note BOOLEAN) USING json OPTIONS (path '${data}/files/events.jsonl');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING json OPTIONS (path '${data}/files/pretty.jsonl', multiLine true);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (b DATE, a BIGINT) USING json OPTIONS (path '${data}/files/pretty.jsonl', multiLine true);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (a INT) USING json OPTIONS (path '${data}/files/pretty.jsonl');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING text OPTIONS (path '${data}/files/lines.txt');
SELECT hex(value) FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING text OPTIONS (path '${data}/files/lines.txt', lineSep ';');
SELECT hex(value) FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING text OPTIONS (path '${data}/files/lines.txt', wholetext true);
SELECT hex(value) FROM t;

