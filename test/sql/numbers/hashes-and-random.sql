-- modes: default unoptimized

SELECT hash(b, i, l, f, d), xxhash64(b, i, l, f, d) FROM VALUES (true, -7, 9007199254740993L, 1.5F, -0.0D), (false, NULL, -1L, float('NaN'), double('NaN')) t(b, i, l, f, d);
--> struct<hash(b, i, l, f, d):int,xxhash64(b, i, l, f, d):bigint>
--| 1514835956 | 5483705099225591765 |
--| 1533350019 | 30381682336497828 |
SELECT n, hash(repeat('é.', n)) AS h, xxhash64(repeat('é.', n)) AS x FROM VALUES (0), (1), (2), (5), (11), (27) t(n);
--> struct<n:int,h:int,x:bigint>
--| 0 | 142593372 | -7444071767201028348 |
--| 1 | -331486247 | 5901602315598938363 |
--| 11 | -312209980 | -6681568421219292413 |
--| 2 | 1462524373 | -5699208708448629452 |
--| 27 | 1175639751 | -446440989836675752 |
--| 5 | -1164742979 | -4118952111517299982 |
SELECT hash(n), xxhash64(n), hash(CAST(n AS DECIMAL(30, 2))) AS a, xxhash64(CAST(n AS DECIMAL(30, 2))) AS b FROM VALUES (0.00), (1.28), (-1.28), (-1.29), (1234567890123456.78) t(n);
--> struct<hash(n):int,xxhash64(n):bigint,a:int,b:bigint>
--| -1627571634 | -1087258766029903377 | -771458971 | -6459515886037897956 |
--| -1670924195 | -5252525462095825812 | -783713497 | -8959994473701255385 |
--| -1794377518 | -4045576785621496215 | -544401882 | 6715097930120473301 |
--| 367821349 | 2974817411982866413 | -1399210585 | -3178423399842906886 |
--| 684229342 | -7035553742189352530 | 775851899 | -7898411661632158123 |
SELECT hash(DATE'2001-02-03', TIMESTAMP'2001-02-03 04:05:06', INTERVAL 3 MONTH, INTERVAL 3 HOUR, X'FF80') AS h;
--> struct<h:int>
--| 1635310866 |
SELECT hash(v), xxhash64(v) FROM VALUES (array(struct(1, 'a'), NULL)) t(v);
--> struct<hash(v):int,xxhash64(v):bigint>
--| -936062819 | 8205864924878002737 |
SELECT hash(map(1, 2));
--> error DATATYPE_MISMATCH

SELECT id, rand(11), randn(11), rand(-9007199254740995), uniform(-5, 5, 11), uniform(0.0, 9.9, 11), randstr(4, 11), uuid(11) FROM range(0, 3, 1, 1);
--> struct<id:bigint,rand(11):double,randn(11):double,rand(-9007199254740995):double,uniform(-5, 5, 11):int,uniform(0.0, 9.9, 11):decimal(2,1),randstr(4, 11):string,uuid():string>
--| 0 | 0.03422639313807285 | -1.866319666602813 | 0.2625975634078006 | -4 | 0.3 | o2Pa | 932b3a53-27b6-4454-983c-8d9953b84cd6 |
--| 1 | 0.11682250456449328 | -0.6846366521022034 | 0.4981269888402913 | -3 | 1.2 | thiK | 168becc2-9800-4ddd-aa1a-27eaa1992026 |
--| 2 | 0.3252227809451943 | -0.42888221219840145 | 0.2341771235628708 | -1 | 3.2 | oqVH | 47c47a08-017a-44a7-ace8-92b9293c12f3 |
-- The value is drawn once for both bounds.
SELECT count_if(inside) AS n FROM (SELECT rand(3) BETWEEN 0.25 AND 0.75 AS inside FROM range(0, 100, 1, 1));
--> struct<n:bigint>
--| 42 |
SELECT count(DISTINCT r), count(DISTINCT u) FROM (SELECT rand() AS r, uuid() AS u FROM range(50));
--> struct<count(DISTINCT r):bigint,count(DISTINCT u):bigint>
--| 50 | 50 |
SELECT rand(id) FROM range(1);
--> error SEED_EXPRESSION_IS_UNFOLDABLE
SELECT rand('1');
--> error DATATYPE_MISMATCH
SELECT randstr(-1, 1);
--> error INVALID_PARAMETER_VALUE
