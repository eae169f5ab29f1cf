SELECT id, nullif(id, 1) = 10 div (id - 1) AS same FROM range(3);
--> struct<id:bigint,same:boolean>
--| 0 | false |
--| 1 | NULL |
--| 2 | false |
SELECT id, nullif(id, 1) < 10 div (id - 1) AS less FROM range(3);
--> struct<id:bigint,less:boolean>
--| 0 | false |
--| 1 | NULL |
--| 2 | true |
SELECT id, nullif(id, 1) IN (0, 10 div (id - 1)) AS listed FROM range(3);
--> struct<id:bigint,listed:boolean>
--| 0 | true |
--| 1 | NULL |
--| 2 | false |

CREATE TEMPORARY VIEW lists AS SELECT id, array_repeat(id % 2, int(id)) AS list FROM range(4);
--> ok
SELECT a.id, b.id FROM lists a JOIN lists b ON a.list[0] = b.list[0] AND size(a.list) > 0 AND size(b.list) > 1;
--> struct<id:bigint,id:bigint>
--| 1 | 3 |
--| 2 | 2 |
--| 3 | 3 |
SELECT a.id, b.id FROM lists a JOIN range(2) b ON a.list[0] = b.id WHERE size(a.list) > 0;
--> struct<id:bigint,id:bigint>
--| 1 | 1 |
--| 2 | 0 |
--| 3 | 1 |
