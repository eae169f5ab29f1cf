-- modes: default unoptimized

SELECT transform(array(5, NULL), (x, i) -> x + i), filter(array(1, NULL, 3), x -> x > 1),
  exists(array(NULL, 1), x -> x = 1), forall(array(), x -> false), filter(array(1), x -> NULL),
  zip_with(array(1), array(1, 2), (x, y) -> x + y);
--> struct<transform(array(5, NULL), lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable())):array<int>,filter(array(1, NULL, 3), lambdafunction((namedlambdavariable() > 1), namedlambdavariable())):array<int>,exists(array(NULL, 1), lambdafunction((namedlambdavariable() = 1), namedlambdavariable())):boolean,forall(array(), lambdafunction(false, namedlambdavariable())):boolean,filter(array(1), lambdafunction(NULL, namedlambdavariable())):array<int>,zip_with(array(1), array(1, 2), lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable())):array<int>>
--| [5,null] | [3] | true | true | [] | [2,null] |
SELECT transform(NULL, x -> x);
--> error DATATYPE_MISMATCH
SELECT transform(1, x -> x);
--> error DATATYPE_MISMATCH
SELECT transform(array(1), (a, b, c) -> a);
--> error INVALID_LAMBDA_FUNCTION_CALL
SELECT exists(array(1), (a, b) -> true);
--> error INVALID_LAMBDA_FUNCTION_CALL
SELECT filter(array(1), x -> 'true');
--> error DATATYPE_MISMATCH
SELECT aggregate(array(1, 2), 0, x -> x);
--> error INVALID_LAMBDA_FUNCTION_CALL
SELECT aggregate(array(1.5), 0, (a, x) -> a + x);
--> error DATATYPE_MISMATCH
SELECT aggregate(array(1, 2), 0L, (a, x) -> x);
--> error DATATYPE_MISMATCH
SELECT aggregate(array(1, 2), NULL, (a, x) -> x);
--> error DATATYPE_MISMATCH
SELECT aggregate(array(1, 2), CAST(NULL AS INT), (a, x) -> coalesce(a, 0) + x, a -> string(a)),
  reduce(array(), 7, (a, x) -> a), aggregate(array(1), 0, (a, x) -> NULL);
--> struct<aggregate(array(1, 2), CAST(NULL AS INT), lambdafunction((coalesce(namedlambdavariable(), 0) + namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())):string,reduce(array(), 7, lambdafunction(namedlambdavariable(), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())):int,aggregate(array(1), 0, lambdafunction(NULL, namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())):int>
--| 3 | 7 | NULL |
SELECT map_filter(map(1, NULL, 2, 3), (k, v) -> v > 0),
  map_zip_with(map(1, 'a'), map(2L, 'b'), (k, x, y) -> concat_ws('-', k, x, y)),
  transform_values(map(1, 2), (k, v) -> NULL);
--> struct<map_filter(map(1, NULL, 2, 3), lambdafunction((namedlambdavariable() > 0), namedlambdavariable(), namedlambdavariable())):map<int,int>,map_zip_with(map(1, a), map(2, b), lambdafunction(concat_ws(-, namedlambdavariable(), namedlambdavariable(), namedlambdavariable()), namedlambdavariable(), namedlambdavariable(), namedlambdavariable())):map<bigint,string>,transform_values(map(1, 2), lambdafunction(NULL, namedlambdavariable(), namedlambdavariable())):map<int,void>>
--| {2:3} | {1:"1-a",2:"2-b"} | {1:null} |
SELECT transform_keys(map(1, 2), (k, v) -> NULL);
--> error NULL_MAP_KEY
SELECT transform_keys(map(1, 2), (k, v) -> map(k, v));
--> error DATATYPE_MISMATCH
SELECT map_filter(NULL, (k, v) -> true);
--> error DATATYPE_MISMATCH
SELECT transform(words, word -> concat(upper(word), mark)) AS shouted, array_sort(words) AS sorted,
  aggregate(words, '', (joined, word) -> concat_ws(mark, joined, word)) AS folded,
  transform(words, limit_word -> filter(words, word -> word < limit_word)) AS smaller FROM VALUES (array('oak', 'elm', NULL), '!'),
  (array(), '?'), (NULL, '.') AS t(words, mark);
--> struct<shouted:array<string>,sorted:array<string>,folded:string,smaller:array<array<string>>>
--| NULL | NULL | NULL | NULL |
--| ["OAK!","ELM!",null] | ["elm","oak",null] | !oak!elm | [["elm"],[],[]] |
--| [] | [] |  | [] |
