-- modes: default unoptimized

SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SET spark.sql.mapKeyDedupPolicy=LAST_WIN;
--> struct<key:string,value:string>
--| spark.sql.mapKeyDedupPolicy | LAST_WIN |
SET spark.sql.function.concatBinaryAsString=true;
--> struct<key:string,value:string>
--| spark.sql.function.concatBinaryAsString | true |
SET spark.sql.function.eltOutputAsString=true;
--> struct<key:string,value:string>
--| spark.sql.function.eltOutputAsString | true |
SELECT size(NULL), size(CAST(NULL AS ARRAY<INT>)), array_size(CAST(NULL AS ARRAY<INT>)), array(1)[3], array(1)[-1],
  element_at(array(1), 3), elt(3, 'a'), parse_url('a b', 'HOST'), regexp_count(NULL, 'a');
--> struct<size(NULL):int,size(NULL):int,array_size(NULL):int,array(1)[3]:int,array(1)[-1]:int,element_at(array(1), 3):int,elt(3, a):string,parse_url(a b, HOST):string,regexp_count(NULL, a):int>
--| -1 | -1 | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
SELECT element_at(array(1), 0);
--> error INVALID_INDEX_OF_ZERO
SELECT array(1, 'a'), concat(array(1), array('a')), map(1, 2, 'a', 'b'), map_concat(map(1, 2), map('a', 'b')),
  map(1, 2)['1'], concat_ws('-', array(1, 2));
--> struct<array(1, a):array<string>,concat(array(1), array(a)):array<string>,map(1, 2, a, b):map<string,string>,map_concat(map(1, 2), map(a, b)):map<string,string>,map(1, 2)[1]:int,concat_ws(-, array(1, 2)):string>
--| ["1","a"] | ["1","a"] | {"1":"2","a":"b"} | {"1":"2","a":"b"} | 2 | 1-2 |
SELECT array_contains(array(1), '1');
--> error DATATYPE_MISMATCH
SELECT array_union(array(1), array('1'));
--> error DATATYPE_MISMATCH
SELECT sequence(1, '3');
--> error DATATYPE_MISMATCH
SELECT element_at(array(1), '1');
--> error DATATYPE_MISMATCH
SELECT array(1, 2)['1'];
--> error DATATYPE_MISMATCH
SELECT md5(1);
--> error DATATYPE_MISMATCH
SELECT array_join(array(array(1)), ',');
--> error DATATYPE_MISMATCH
SELECT map(1, 'a', 2, 'b', 1, 'c'), map_concat(map(1, 2), map(1, 3)), str_to_map('a:1,a:2'),
  transform_keys(map(1, 2, 3, 4), (k, v) -> 0);
--> struct<map(1, a, 2, b, 1, c):map<int,string>,map_concat(map(1, 2), map(1, 3)):map<int,int>,str_to_map(a:1,a:2, ,, :):map<string,string>,transform_keys(map(1, 2, 3, 4), lambdafunction(0, namedlambdavariable(), namedlambdavariable())):map<int,int>>
--| {1:"c",2:"b"} | {1:3} | {"a":"2"} | {0:4} |
SELECT transform(NULL, x -> x);
--> error DATATYPE_MISMATCH
SELECT array_distinct(NULL);
--> struct<array_distinct(NULL):array<void>>
--| NULL |
SELECT map_keys(NULL);
--> struct<map_keys(NULL):array<void>>
--| NULL |
SELECT filter(array(1), x -> 'true');
--> error DATATYPE_MISMATCH
SELECT aggregate(array(1, 2), 0L, (a, x) -> x);
--> error DATATYPE_MISMATCH
SELECT concat(x'41', x'42'), elt(1, x'41');
--> struct<concat(X'41', X'42'):string,elt(1, X'41'):string>
--| AB | A |
