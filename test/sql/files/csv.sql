-- modes: default pool
SET firesteel.files.detect=false;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/quotes.csv', header true);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/quotes.csv', header true, escape '"', nullValue 'none', emptyValue 'empty');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/quotes.csv', ignoreLeadingWhiteSpace true, ignoreTrailingWhiteSpace true);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/quotes.csv', unescapedQuoteHandling 'STOP_AT_CLOSING_QUOTE');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/lines.csv', header true, multiLine true, escape '"');
SELECT id, hex(note) FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/lines.csv', header true);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (id INT, price DOUBLE, day DATE, _corrupt_record STRING) USING csv OPTIONS (path '${data}/files/ragged.csv', header true, comment '#', nullValue 'NA');
SELECT * FROM t;
SELECT id, _corrupt_record FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (id INT, price DOUBLE, day DATE) USING csv OPTIONS (path '${data}/files/ragged.csv', header true, mode 'DROPMALFORMED');
SELECT * FROM t;
SELECT id FROM t;
SELECT count(*) FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (id INT, price DOUBLE, day DATE) USING csv OPTIONS (path '${data}/files/ragged.csv', header true, mode 'FAILFAST');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/ragged.csv', header true, inferSchema true, comment '#', nullValue 'NA');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (a TINYINT, b DECIMAL(5, 2), c TIMESTAMP, d BINARY, e FLOAT) USING csv OPTIONS (path '${data}/files/ragged.csv', header true);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t (id INT, cost DOUBLE, day DATE) USING csv OPTIONS (path '${data}/files/ragged.csv', header true, enforceSchema false);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/types.csv', header true, inferSchema true);
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/wide.csv', header true, sep '::', quote "'", nullValue '\\N');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/parts');
SELECT * FROM t;
SELECT _c0 FROM t WHERE day > '2024-01-30' AND n IS NOT NULL;

CREATE OR REPLACE TEMPORARY VIEW t (n STRING, x STRING) USING csv OPTIONS (path '${data}/files/parts');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/parts/day=*-31');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/parts/day=*-3[0-1]/n={1,3*}', basePath '${data}/files/parts');
SELECT * FROM t;

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/parts', recursiveFileLookup true, pathGlobFilter 'a.*');
SELECT * FROM t;

SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.bz2`;
SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.snappy`;
SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.lz4`;
SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.deflate`;
SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.zst`;
SELECT * FROM csv.`${data}/files/absent.csv`;
