-- modes: default unoptimized

SELECT array(), array(NULL), array(1, '2'), map(), map(1, NULL), named_struct(), struct(), array(1, 2)[1L],
  map(1, 2)['1'], map('a', 1)[NULL], array(1)[NULL];
--> struct<array():array<void>,array(NULL):array<void>,array(1, 2):array<bigint>,map():map<void,void>,map(1, NULL):map<int,void>,named_struct():struct<>,struct():struct<>,array(1, 2)[1]:int,map(1, 2)[1]:int,map(a, 1)[NULL]:int,array(1)[NULL]:int>
--| [] | [null] | [1,2] | {} | {1:null} | {} | {} | 2 | 2 | NULL | NULL |
SELECT array(1, 2)['1'];
--> error DATATYPE_MISMATCH
SELECT array(1, 2)[1.0];
--> error DATATYPE_MISMATCH
SELECT map(1, 2)[1L], map(1L, 2)[1], map(1, 2)[1.5], map('1', 2)[1];
--> struct<map(1, 2)[1]:int,map(1, 2)[1]:int,map(1, 2)[1.5]:int,map(1, 2)[1]:int>
--| 2 | 2 | 2 | 2 |
SELECT map(1, 2)[array(1)];
--> error DATATYPE_MISMATCH
SELECT map(1);
--> error WRONG_NUM_ARGS
SELECT map(NULL, 1);
--> error NULL_MAP_KEY
SELECT map(1, 'a', 1, 'b');
--> error DUPLICATED_MAP_KEY
SELECT map(0.0D, 1, -0.0D, 2);
--> error DUPLICATED_MAP_KEY
SELECT map(-0.0D, 1), map(double('NaN'), 1)[double('NaN')], map(array(1), 2)[array(1)], map(x'01', 2)[x'01'];
--> struct<map(-0.0, 1):map<double,int>,map(NaN, 1)[NaN]:int,map(array(1), 2)[array(1)]:int,map(X'01', 2)[X'01']:int>
--| {0.0:1} | 1 | 2 | 2 |
SELECT map(map(1, 2), 3);
--> error DATATYPE_MISMATCH
SELECT named_struct('a');
--> error WRONG_NUM_ARGS
SELECT named_struct(1, 2);
--> error DATATYPE_MISMATCH
SELECT named_struct(NULL, 2);
--> error DATATYPE_MISMATCH
SELECT named_struct('a' || 'b', 2, 'ab', 3), array(named_struct('a', 1), NULL).a;
--> struct<named_struct(concat(a, b), 2, ab, 3):struct<ab:int,ab:int>,array(named_struct(a, 1), NULL).a:array<int>>
--| {"ab":2,"ab":3} | [1,null] |
SELECT element_at(array(1, 2), -2), element_at(array(1), 1Y), element_at(map(1, 2), 1L), element_at(map(1L, 2), 1),
  element_at(map('a', 1), 'b'), try_element_at(array(1), 2);
--> struct<element_at(array(1, 2), -2):int,element_at(array(1), 1):int,element_at(map(1, 2), 1):int,element_at(map(1, 2), 1):int,element_at(map(a, 1), b):int,try_element_at(array(1), 2):int>
--| 1 | 1 | 2 | 2 | NULL | NULL |
SELECT element_at(array(1), 1L);
--> error DATATYPE_MISMATCH
SELECT element_at(array(1), '1');
--> error DATATYPE_MISMATCH
SELECT element_at(map(1, 2), '1');
--> error DATATYPE_MISMATCH
SELECT element_at(array(1), NULL);
--> error DATATYPE_MISMATCH
SELECT element_at(map(1, 2), NULL);
--> struct<element_at(map(1, 2), NULL):int>
--| NULL |
SELECT element_at(NULL, 1);
--> error DATATYPE_MISMATCH
SELECT element_at(map(1.5, 2), 1.50);
--> error DATATYPE_MISMATCH
SELECT get(array(1, 2), 1L), get(array(1, 2), '1');
--> struct<get(array(1, 2), 1):int,get(array(1, 2), 1):int>
--| 2 | 2 |
SELECT size(NULL), cardinality(map()), size(CAST(NULL AS ARRAY<INT>)), array_size(array(NULL));
--> struct<size(NULL):int,cardinality(map()):int,size(NULL):int,array_size(array(NULL)):int>
--| NULL | 0 | NULL | 1 |
SELECT size('a');
--> error DATATYPE_MISMATCH
SELECT array(named_struct('a', 1))[0].a, map('k', array(1, 2))['k'][1], element_at(map(array(1), 2), array(1L)),
  array(array(named_struct('a', 1)))[0].a;
--> struct<array(named_struct(a, 1))[0].a:int,map(k, array(1, 2))[k][1]:int,element_at(map(array(1), 2), array(1)):int,array(array(named_struct(a, 1)))[0].a:array<int>>
--| 1 | 2 | 2 | [1] |
