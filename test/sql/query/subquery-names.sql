CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

SELECT id, (SELECT max(city) FROM owners WHERE owner = pets.owner), EXISTS (SELECT 1 FROM owners WHERE owner = id) FROM pets;
--> struct<id:int,scalarsubquery(owner):string,exists(id):boolean>
--| 1 | Oslo | true |
--| 2 | Oslo | true |
--| 3 | Lima | false |
--| 4 | NULL | true |
--| 5 | NULL | false |
SELECT id, id IN (SELECT owner + 0.0 FROM owners), (id, 'Oslo') IN (SELECT * FROM owners) FROM pets;
--> struct<id:int,(id IN (listquery())):boolean,(named_struct('id', id, 'Oslo', Oslo) IN (listquery())):boolean>
--| 1 | true | true |
--| 2 | true | false |
--| 3 | false | false |
--| 4 | true | true |
--| 5 | false | false |
SELECT id FROM pets WHERE EXISTS (SELECT 1 FROM (SELECT * FROM owners WHERE owner = id) WHERE city = 'Oslo');
--> struct<id:int>
--| 1 |
--| 4 |
SELECT id IN (SELECT owner FROM owners) AS known, count(*) FROM pets GROUP BY id IN (SELECT owner FROM owners);
--> struct<known:boolean,count(1):bigint>
--| false | 2 |
--| true | 3 |
SELECT sum((SELECT count(*) FROM owners WHERE owner < id)) FROM pets;
--> struct<sum(scalarsubquery(id)):bigint>
--| 8 |
SELECT (SELECT * FROM owners);
--> error INVALID_SUBQUERY_EXPRESSION
SELECT id FROM pets WHERE id IN (SELECT * FROM owners);
--> error DATATYPE_MISMATCH
SELECT id FROM pets WHERE id IN (SELECT array(1));
--> error DATATYPE_MISMATCH
SELECT (SELECT colour) FROM pets;
--> error UNRESOLVED_COLUMN
