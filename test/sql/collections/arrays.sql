-- modes: default unoptimized

SELECT array_contains(array(1, NULL), 2), array_contains(array(1, NULL), 1), array_contains(array(1), 1.0),
  array_contains(array(double('NaN')), double('NaN')), array_contains(array(0.0D), -0.0D), array_contains(array(), 1),
  array_contains(array(1), CAST(NULL AS INT)), array_contains(array(array(1)), array(1L));
--> struct<array_contains(array(1, NULL), 2):boolean,array_contains(array(1, NULL), 1):boolean,array_contains(array(1), 1.0):boolean,array_contains(array(NaN), NaN):boolean,array_contains(array(0.0), -0.0):boolean,array_contains(array(), 1):boolean,array_contains(array(1), CAST(NULL AS INT)):boolean,array_contains(array(array(1)), array(1)):boolean>
--| NULL | true | true | true | true | false | NULL | true |
SELECT array_contains(array(1), NULL);
--> error DATATYPE_MISMATCH
SELECT array_contains(array(1), '1');
--> error DATATYPE_MISMATCH
SELECT array_contains(NULL, 1);
--> error DATATYPE_MISMATCH
SELECT array_contains(array(map(1, 2)), map(1, 2));
--> error DATATYPE_MISMATCH
SELECT array_position(array(NULL, 2), 2L), array_position(array(1), 3), array_position(array(1), CAST(NULL AS INT)),
  array_position(array(1), 1.0D), array_remove(array(1, NULL, 1), 1L), array_remove(array(0.0D), -0.0D);
--> struct<array_position(array(NULL, 2), 2):bigint,array_position(array(1), 3):bigint,array_position(array(1), CAST(NULL AS INT)):bigint,array_position(array(1), 1.0):bigint,array_remove(array(1, NULL, 1), 1):array<bigint>,array_remove(array(0.0), -0.0):array<double>>
--| 2 | 0 | NULL | 1 | [null] | [] |
SELECT array_position(array(1), NULL);
--> struct<array_position(array(1), NULL):bigint>
--| NULL |
SELECT array_remove(array(1), NULL);
--> struct<array_remove(array(1), NULL):array<int>>
--| NULL |
SELECT array_position(array(1), 1.5);
--> error DATATYPE_MISMATCH
SELECT array_remove(array(1.5), 1);
--> error DATATYPE_MISMATCH
SELECT array_position(NULL, 1);
--> error DATATYPE_MISMATCH
SELECT array_distinct(array(0.0D, -0.0D, double('NaN'), double('NaN'), NULL, NULL)),
  array_union(array(-0.0D), array(0.0D)), array_intersect(array(-0.0D), array(0.0D)),
  array_except(array(-0.0D), array(0.0D)), arrays_overlap(array(-0.0D), array(0.0D)),
  array_distinct(array(array(0.0D), array(-0.0D))), arrays_overlap(array(double('NaN')), array(double('NaN')));
--> struct<array_distinct(array(0.0, -0.0, NaN, NaN, NULL, NULL)):array<double>,array_union(array(-0.0), array(0.0)):array<double>,array_intersect(array(-0.0), array(0.0)):array<double>,array_except(array(-0.0), array(0.0)):array<double>,arrays_overlap(array(-0.0), array(0.0)):boolean,array_distinct(array(array(0.0), array(-0.0))):array<array<double>>,arrays_overlap(array(NaN), array(NaN)):boolean>
--| [0.0,-0.0,NaN,null] | [-0.0,0.0] | [] | [-0.0] | false | [[0.0]] | true |
SELECT array_union(array(1, NULL, 1), array(2L, NULL)), array_intersect(array(3, NULL, 1, 3), array(NULL, 3)),
  array_except(array(1, NULL, 2, 2), array(1)), array_except(array(NULL, 1), array(NULL)),
  array_union(array(), array(x'01', x'01')), array_distinct(array(struct(1), struct(1)));
--> struct<array_union(array(1, NULL, 1), array(2, NULL)):array<bigint>,array_intersect(array(3, NULL, 1, 3), array(NULL, 3)):array<int>,array_except(array(1, NULL, 2, 2), array(1)):array<int>,array_except(array(NULL, 1), array(NULL)):array<int>,array_union(array(), array(X'01', X'01')):array<binary>,array_distinct(array(struct(1), struct(1))):array<struct<col1:int>>>
--| [1,null,2] | [3,null] | [null,2] | [1] | [\u{1}] | [{"col1":1}] |
SELECT array_union(array(1), array('1'));
--> error DATATYPE_MISMATCH
SELECT array_union(array(1), array(1.5));
--> error DATATYPE_MISMATCH
SELECT array_union(array(1), NULL);
--> error DATATYPE_MISMATCH
SELECT array_distinct(NULL);
--> struct<array_distinct(NULL):array<void>>
--| NULL |
SELECT array_distinct(array(map(1, 2)));
--> error DATATYPE_MISMATCH
SELECT arrays_overlap(array(1, NULL), array(2)), arrays_overlap(array(NULL), array()),
  arrays_overlap(array(1, NULL), array(1)), arrays_overlap(array(1), array(2)),
  arrays_overlap(array(1), array(CAST(NULL AS INT)));
--> struct<arrays_overlap(array(1, NULL), array(2)):boolean,arrays_overlap(array(NULL), array()):boolean,arrays_overlap(array(1, NULL), array(1)):boolean,arrays_overlap(array(1), array(2)):boolean,arrays_overlap(array(1), array(CAST(NULL AS INT))):boolean>
--| NULL | false | true | false | NULL |
SELECT array_max(array(1D, double('NaN'))), array_min(array(NULL)), array_min(array('b', 'é', NULL)),
  array_max(array(array(1), array(1, 0))), array_max(array()), array_min(array(0.0D, -0.0D));
--> struct<array_max(array(1.0, NaN)):double,array_min(array(NULL)):void,array_min(array(b, é, NULL)):string,array_max(array(array(1), array(1, 0))):array<int>,array_max(array()):void,array_min(array(0.0, -0.0)):double>
--| NaN | NULL | b | [1,0] | NULL | 0.0 |
SELECT array_max(NULL);
--> struct<array_max(NULL):void>
--| NULL |
SELECT sort_array(array(2, NULL, 1), false), sort_array(array(double('NaN'), 0.0D, -0.0D, -1D)),
  sort_array(array('😀', '\uFFFD', 'a')), array_sort(array(2, NULL, 1)), array_sort(array(0.0D, -0.0D)),
  sort_array(array(struct(2, 'a'), struct(1, NULL))), sort_array(array(0.0D, NULL, -0.0D)),
  sort_array(array(-0.0D, 0.0D), false);
--> struct<sort_array(array(2, NULL, 1), false):array<int>,sort_array(array(NaN, 0.0, -0.0, -1.0), true):array<double>,sort_array(array(😀, �, a), true):array<string>,array_sort(array(2, NULL, 1), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())):array<int>,array_sort(array(0.0, -0.0), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())):array<double>,sort_array(array(struct(2, a), struct(1, NULL)), true):array<struct<col1:int,col2:string>>,sort_array(array(0.0, NULL, -0.0), true):array<double>,sort_array(array(-0.0, 0.0), false):array<double>>
--| [2,1,null] | [-1.0,0.0,-0.0,NaN] | ["a","�","😀"] | [1,2,null] | [0.0,-0.0] | [{"col1":1,"col2":null},{"col1":2,"col2":"a"}] | [null,0.0,-0.0] | [-0.0,0.0] |
SELECT sort_array(array(1), flag) FROM VALUES (true) AS t(flag);
--> error DATATYPE_MISMATCH
SELECT sort_array(array(map(1, 2)));
--> error DATATYPE_MISMATCH
SELECT sort_array(NULL);
--> struct<sort_array(NULL, true):array<void>>
--| NULL |
SELECT sort_array(array(1), NULL);
--> struct<sort_array(array(1), NULL):array<int>>
--| NULL |
SELECT array_sort(array(map(1, 2)));
--> error DATATYPE_MISMATCH
SELECT array_sort(array(1, 2), (a, b) -> NULL);
--> error DATATYPE_MISMATCH
SELECT array_sort(array(1, 2), (a, b) -> CAST(NULL AS INT));
--> error COMPARATOR_RETURNS_NULL
SELECT array_sort(array(1, 2), (a, b) -> 1L);
--> error DATATYPE_MISMATCH
SELECT array_sort(array('bb', 'a', 'cc', 'd'), (a, b) -> length(a) - length(b)), array_sort(array()),
  array_sort(array(NULL));
--> struct<array_sort(array(bb, a, cc, d), lambdafunction((length(namedlambdavariable()) - length(namedlambdavariable())), namedlambdavariable(), namedlambdavariable())):array<string>,array_sort(array(), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())):array<void>,array_sort(array(NULL), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())):array<void>>
--| ["a","d","bb","cc"] | [] | [null] |
SELECT slice(array(1, 2, 3), -5, 3), slice(array(1, 2, 3), 4, 1), slice(array(1, 2, 3), -1, 0),
  slice(array(1, 2), '1', 1L);
--> struct<slice(array(1, 2, 3), -5, 3):array<int>,slice(array(1, 2, 3), 4, 1):array<int>,slice(array(1, 2, 3), -1, 0):array<int>,slice(array(1, 2), 1, 1):array<int>>
--| [] | [] | [] | [1] |
SELECT slice(array(1), 0, 1);
--> error INVALID_PARAMETER_VALUE
SELECT slice(array(1), 1, -1);
--> error INVALID_PARAMETER_VALUE
SELECT slice(NULL, 1, 1);
--> struct<slice(NULL, 1, 1):array<void>>
--| NULL |
SELECT flatten(array(array(1), NULL)), flatten(array(array(array(1)), array())), flatten(array(array()));
--> struct<flatten(array(array(1), NULL)):array<int>,flatten(array(array(array(1)), array())):array<array<int>>,flatten(array(array())):array<void>>
--| NULL | [[1]] | [] |
SELECT flatten(array(1));
--> error DATATYPE_MISMATCH
SELECT flatten(array());
--> error DATATYPE_MISMATCH
SELECT array_repeat(1, 2147483647);
--> error COLLECTION_SIZE_LIMIT_EXCEEDED
SELECT array_insert(array(1), 4, 2), array_insert(array(1), -4, 2), array_insert(array(1), -2, 2),
  array_insert(array(), 1, 'a'), array_insert(array(1), 1, NULL), array_insert(array(1), 1Y, 2L);
--> struct<array_insert(array(1), 4, 2):array<int>,array_insert(array(1), -4, 2):array<int>,array_insert(array(1), -2, 2):array<int>,array_insert(array(), 1, a):array<string>,array_insert(array(1), 1, NULL):array<int>,array_insert(array(1), 1, 2):array<bigint>>
--| [1,null,null,2] | [2,null,null,1] | [2,1] | ["a"] | [null,1] | [2,1] |
SELECT array_insert(array(1), 1L, 2);
--> error DATATYPE_MISMATCH
SELECT array_insert(array(1), 1, '2');
--> error DATATYPE_MISMATCH
SELECT array_insert(array(1), NULL, 2);
--> error DATATYPE_MISMATCH
SELECT array_insert(array(1), 2147483647, 2);
--> error COLLECTION_SIZE_LIMIT_EXCEEDED
SELECT array_append(array(1), 2.5D), array_prepend(array(1), 2L), array_compact(array(NULL));
--> struct<array_append(array(1), 2.5):array<double>,array_prepend(array(1), 2):array<bigint>,array_compact(array(NULL)):array<void>>
--| [1.0,2.5] | [2,1] | [] |
SELECT array_append(array(1), 2.5);
--> error DATATYPE_MISMATCH
SELECT array_append(array(1), 'a');
--> error DATATYPE_MISMATCH
SELECT array_append(NULL, 1);
--> error DATATYPE_MISMATCH
SELECT array_compact(NULL);
--> struct<array_compact(NULL):array<void>>
--| NULL |
SELECT array_join(array(array(1)), ',');
--> error DATATYPE_MISMATCH
SELECT arrays_zip(a, b, s.c, array(1)),
  arrays_zip() FROM VALUES (array(1, 2), array('x'), named_struct('c', array(true))) AS t(a, b, s);
--> struct<arrays_zip(a, b, s.c, array(1)):array<struct<a:int,b:string,c:boolean,3:int>>,arrays_zip():array<struct<>>>
--| [{"a":1,"b":"x","c":true,"3":1},{"a":2,"b":null,"c":null,"3":null}] | [] |
SELECT arrays_zip(s.c, s.c) FROM VALUES (array(named_struct('c', 1))) AS t(s);
--> struct<arrays_zip(s.c, s.c):array<struct<c:int,c:int>>>
--| [{"c":1,"c":1}] |
SELECT arrays_zip(array(1), NULL);
--> struct<arrays_zip(array(1), NULL):array<struct<0:int,1:void>>>
--| NULL |
SELECT sequence(1, 2, -1);
--> error *
SELECT sequence(1, 2, 0);
--> error *
SELECT sequence(1.0, 2.0);
--> error DATATYPE_MISMATCH
SELECT sequence(1, '3');
--> struct<sequence(1, 3):array<bigint>>
--| [1,2,3] |
SELECT sequence(1, 3000000000);
--> error COLLECTION_SIZE_LIMIT_EXCEEDED
SELECT sequence(NULL, NULL);
--> error DATATYPE_MISMATCH
SELECT sequence(DATE'2024-01-31', DATE'2024-04-01', INTERVAL 1 MONTH), sequence(DATE'2024-01-02', DATE'2024-01-01'),
  sequence(DATE'2024-01-01', TIMESTAMP'2024-01-01 12:00:00', INTERVAL 6 HOURS),
  sequence(TIMESTAMP_NTZ'2024-01-01 00:00:00', TIMESTAMP_NTZ'2024-01-02 00:00:00');
--> struct<sequence(DATE '2024-01-31', DATE '2024-04-01', INTERVAL '1' MONTH):array<date>,sequence(DATE '2024-01-02', DATE '2024-01-01'):array<date>,sequence(DATE '2024-01-01', TIMESTAMP '2024-01-01 12:00:00', INTERVAL '06' HOUR):array<timestamp>,sequence(TIMESTAMP_NTZ '2024-01-01 00:00:00', TIMESTAMP_NTZ '2024-01-02 00:00:00'):array<timestamp_ntz>>
--| [2024-01-31,2024-02-29,2024-03-31] | [2024-01-02,2024-01-01] | [2024-01-01 00:00:00,2024-01-01 06:00:00,2024-01-01 12:00:00] | [2024-01-01 00:00:00,2024-01-02 00:00:00] |
SELECT sequence(DATE'2024-01-01', DATE'2024-01-03', 1);
--> error DATATYPE_MISMATCH
SELECT sequence(1, 2, INTERVAL 1 DAY);
--> error DATATYPE_MISMATCH
SELECT sort_array(shuffle(array(3, 1, 2))), shuffle(array(1, 2, 3, 4, 5), 7), shuffle(array(1, 2, 3, 4, 5), 7L);
--> struct<sort_array(shuffle(array(3, 1, 2)), true):array<int>,shuffle(array(1, 2, 3, 4, 5)):array<int>,shuffle(array(1, 2, 3, 4, 5)):array<int>>
--| [1,2,3] | [1,2,5,3,4] | [1,2,5,3,4] |
SELECT shuffle(NULL);
--> struct<shuffle(NULL):array<void>>
--| NULL |
SELECT array_repeat(1, '2');
--> error DATATYPE_MISMATCH
SELECT array_repeat(1, 2L);
--> error DATATYPE_MISMATCH
SELECT array_repeat(1, NULL);
--> struct<array_repeat(1, NULL):array<int>>
--| NULL |
SELECT array_repeat(NULL, 2), array_repeat('a', -1);
--> struct<array_repeat(NULL, 2):array<void>,array_repeat(a, -1):array<string>>
--| [null,null] | [] |
SELECT array_join(array(NULL, 'a', NULL), ','), array_join(array('a'), ',', NULL), array_join(array(), ','),
  array_join(array(1, NULL), '-', '9');
--> struct<array_join(array(NULL, a, NULL), ,):string,array_join(array(a), ,, NULL):string,array_join(array(), ,):string,array_join(array(1, NULL), -, 9):string>
--| a | NULL |  | 1-9 |
SELECT array_join(array('a', 'b'), 0);
--> error DATATYPE_MISMATCH
SELECT array_join(array('a', 'b'), NULL);
--> struct<array_join(array(a, b), NULL):string>
--| NULL |
SELECT array_join(NULL, ',');
--> struct<array_join(NULL, ,):string>
--| NULL |
SELECT sequence(1, 10, 4), sequence(3, 1), sequence(1Y, 2L), sequence(1, 1, 0),
  sequence(9223372036854775805, 9223372036854775807), sequence(1, NULL), sequence(125Y, 127Y, 2Y);
--> struct<sequence(1, 10, 4):array<int>,sequence(3, 1):array<int>,sequence(1, 2):array<bigint>,sequence(1, 1, 0):array<int>,sequence(9223372036854775805, 9223372036854775807):array<bigint>,sequence(1, NULL):array<int>,sequence(125, 127, 2):array<tinyint>>
--| [1,5,9] | [3,2,1] | [1,2] | [1] | [9223372036854775805,9223372036854775806,9223372036854775807] | NULL | [125,127] |
SELECT array_contains(array(struct(1, 'a')), named_struct('x', 1L, 'y', 'a')),
  array_append(array(named_struct('a', 1)), named_struct('a', CAST(NULL AS INT))),
  concat(array(named_struct('a', 1)), array(named_struct('A', NULL)));
--> error DATATYPE_MISMATCH
SELECT array_sort(array(3, 1, 2), -1), array_sort(array(3, 1, 2), 1);
--> struct<array_sort(array(3, 1, 2), lambdafunction(-1, namedlambdavariable(), namedlambdavariable())):array<int>,array_sort(array(3, 1, 2), lambdafunction(1, namedlambdavariable(), namedlambdavariable())):array<int>>
--| [2,1,3] | [3,1,2] |
