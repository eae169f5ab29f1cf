-- modes: default unoptimized

SELECT map_keys(map(2, 1, 1, 2)), map_values(map(1, NULL)), map_entries(map()), map_concat(),
  map_concat(map(1, 1), map(2L, 2.5)), map_from_entries(array(struct(1, 2), NULL)), map_from_arrays(array(), array()),
  map_concat(map(1, 2), CAST(NULL AS MAP<INT, INT>));
--> struct<map_keys(map(2, 1, 1, 2)):array<int>,map_values(map(1, NULL)):array<void>,map_entries(map()):array<struct<key:void,value:void>>,map_concat():map<string,string>,map_concat(map(1, 1), map(2, 2.5)):map<bigint,decimal(11,1)>,map_from_entries(array(struct(1, 2), NULL)):map<int,int>,map_from_arrays(array(), array()):map<void,void>,map_concat(map(1, 2), NULL):map<int,int>>
--| [2,1] | [null] | [] | {} | {1:1.0,2:2.5} | NULL | {} | NULL |
SELECT map_keys(NULL);
--> struct<map_keys(NULL):array<void>>
--| NULL |
SELECT map_concat(map(1, 2), NULL);
--> error DATATYPE_MISMATCH
SELECT map_concat(map(1, 2), map(1, 3));
--> error DUPLICATED_MAP_KEY
SELECT map_from_arrays(array(1), array(1, 2));
--> error *
SELECT map_from_arrays(array(NULL), array(1));
--> error NULL_MAP_KEY
SELECT map_from_arrays(NULL, array(1));
--> struct<map_from_arrays(NULL, array(1)):map<void,int>>
--| NULL |
SELECT map_from_entries(array(struct(1, 2, 3)));
--> error DATATYPE_MISMATCH
SELECT map_from_entries(NULL);
--> error DATATYPE_MISMATCH
SELECT map_contains_key(map(1, 2), NULL);
--> error DATATYPE_MISMATCH
