CREATE TEMPORARY VIEW words AS SELECT id, id % 2 AS side, IF(id % 4 = 0, NULL, chr(97 + id * 5 % 7)) AS word FROM range(12);
--> ok
SELECT side, sort_array(collect_list(word)), collect_set(word), sort_array(array_agg(DISTINCT id % 3)) FROM words GROUP BY side;
--> struct<side:bigint,sort_array(collect_list(word), true):array<string>,collect_set(word):array<string>,sort_array(collect_list(DISTINCT (id % 3)), true):array<bigint>>
--| 0 | ["b","c","d"] | ["d","c","b"] | [0,1,2] |
--| 1 | ["a","b","d","e","f","g"] | ["a","d","e","f","g","b"] | [0,1,2] |
SELECT collect_set(id * 21 - 40), collect_set(id / 4), collect_set(id > 3), sort_array(collect_set(array(side))) FROM words;
--> struct<collect_set(((id * 21) - 40)):array<bigint>,collect_set((id / 4)):array<double>,collect_set((id > 3)):array<boolean>,sort_array(collect_set(array(side)), true):array<array<bigint>>>
--| [128,65,2,-40,170,107,44,-19,149,86,23,191] | [0.0,0.25,0.5,0.75,1.25,1.5,1.75,2.5,1.0,2.0,2.25,2.75] | [false,true] | [[0],[1]] |
SELECT collect_list(word), collect_set(word), listagg(word) FROM words WHERE id < 0;
--> struct<collect_list(word):array<string>,collect_set(word):array<string>,listagg(word, NULL):string>
--| [] | [] | NULL |
SELECT collect_set(map(1, 2));
--> error DATATYPE_MISMATCH
SELECT side, listagg(word, '-') WITHIN GROUP (ORDER BY id DESC) FROM words GROUP BY side;
--> struct<side:bigint,listagg(word, -) WITHIN GROUP (ORDER BY id DESC NULLS LAST):string>
--| 0 | b-c-d |
--| 1 | g-d-a-e-b-f |
SELECT string_agg(id) WITHIN GROUP (ORDER BY word DESC NULLS FIRST, id), listagg(DISTINCT word, ',') WITHIN GROUP (ORDER BY word) FROM words;
--> struct<listagg(id, NULL) WITHIN GROUP (ORDER BY word DESC NULLS FIRST, id ASC NULLS FIRST):string,listagg(DISTINCT word, ,) WITHIN GROUP (ORDER BY word ASC NULLS FIRST):string>
--| 04811152963107 | a,b,c,d,e,f,g |
SELECT hex(listagg(CAST(word AS BINARY), X'00') WITHIN GROUP (ORDER BY id)) FROM words;
--> struct<hex(listagg(CAST(word AS BINARY), X'00') WITHIN GROUP (ORDER BY id ASC NULLS FIRST)):string>
--| 6600640062006500630061006400620067 |
SELECT listagg(word, word) FROM words;
--> error DATATYPE_MISMATCH
SELECT listagg(DISTINCT word) WITHIN GROUP (ORDER BY id) FROM words;
--> error INVALID_WITHIN_GROUP_EXPRESSION
SELECT listagg(word, ',', 'ASC') FROM words;
--> error WRONG_NUM_ARGS
SELECT collect_list(word) IGNORE NULLS FROM words;
--> error INVALID_SQL_SYNTAX
