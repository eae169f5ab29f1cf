-- modes: default unoptimized

SELECT * FROM stack(2, 1, 'a', NULL, NULL, 3);
--> error DATATYPE_MISMATCH
SELECT stack(2, 1, 'a');
--> error DATATYPE_MISMATCH
SELECT stack(3, 1, NULL, 2);
--> struct<col0:int>
--| 1 |
--| 2 |
--| NULL |
SELECT stack(0, 1);
--> error DATATYPE_MISMATCH
SELECT stack(1L, 1);
--> error DATATYPE_MISMATCH
SELECT stack(n, 1) FROM VALUES (1) AS t(n);
--> error DATATYPE_MISMATCH
SELECT stack(1);
--> error WRONG_NUM_ARGS
SELECT explode(NULL);
--> error DATATYPE_MISMATCH
SELECT explode(1);
--> error DATATYPE_MISMATCH
SELECT posexplode_outer(map('a', NULL));
--> struct<pos:int,key:string,value:void>
--| 0 | a | NULL |
SELECT inline(array(struct(1, 'a'), NULL));
--> struct<col1:int,col2:string>
--| 1 | a |
--| NULL | NULL |
SELECT inline(array(1));
--> error DATATYPE_MISMATCH
SELECT inline_outer(CAST(NULL AS ARRAY<STRUCT<a: INT>>));
--> struct<a:int>
--| NULL |
SELECT * FROM stack(2, 1, 'a', NULL, NULL);
--> struct<col0:int,col1:string>
--| 1 | a |
--| NULL | NULL |
SELECT wood, position, log FROM VALUES ('oak', array(1, 2)), ('elm', array()),
  ('ash', NULL) AS t(wood, logs) LATERAL VIEW OUTER posexplode(logs) AS position, log;
--> struct<wood:string,position:int,log:int>
--| ash | NULL | NULL |
--| elm | NULL | NULL |
--| oak | 0 | 1 |
--| oak | 1 | 2 |
