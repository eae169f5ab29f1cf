CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

-- USING gives each key once and first. The other copy stays within reach by its table's name.
SELECT * FROM pets JOIN owners USING (owner);
--> struct<owner:int,id:int,name:string,kind:string,weight:int,city:string>
--| 1 | 1 | Rex | dog | 30 | Oslo |
--| 1 | 2 | Tom | cat | 4 | Oslo |
--| 2 | 3 | Kit | cat | 3 | Lima |
SELECT owner, pets.owner, owners.owner, id FROM pets LEFT JOIN owners USING (owner);
--> struct<owner:int,owner:int,owner:int,id:int>
--| 1 | 1 | 1 | 1 |
--| 1 | 1 | 1 | 2 |
--| 2 | 2 | 2 | 3 |
--| 3 | 3 | NULL | 5 |
--| NULL | NULL | NULL | 4 |
SELECT owner, pets.owner, owners.owner, id FROM pets RIGHT JOIN owners USING (owner);
--> struct<owner:int,owner:int,owner:int,id:int>
--| 1 | 1 | 1 | 1 |
--| 1 | 1 | 1 | 2 |
--| 2 | 2 | 2 | 3 |
--| 4 | NULL | 4 | NULL |
SELECT owner, pets.owner, owners.owner, id FROM pets FULL JOIN owners USING (owner);
--> struct<owner:int,owner:int,owner:int,id:int>
--| 1 | 1 | 1 | 1 |
--| 1 | 1 | 1 | 2 |
--| 2 | 2 | 2 | 3 |
--| 3 | 3 | NULL | 5 |
--| 4 | NULL | 4 | NULL |
--| NULL | NULL | NULL | 4 |
SELECT owners.*, id FROM pets NATURAL FULL JOIN owners WHERE owners.owner IS NULL;
--> struct<owner:int,city:string,id:int>
--| NULL | NULL | 4 |
--| NULL | NULL | 5 |
SELECT * FROM pets SEMI JOIN owners USING (owner);
--> struct<owner:int,id:int,name:string,kind:string,weight:int>
--| 1 | 1 | Rex | dog | 30 |
--| 1 | 2 | Tom | cat | 4 |
--| 2 | 3 | Kit | cat | 3 |
SELECT * FROM pets ANTI JOIN owners USING (owner);
--> struct<owner:int,id:int,name:string,kind:string,weight:int>
--| 3 | 5 | Max | dog | 22 |
--| NULL | 4 | Fin | fish | NULL |
SELECT id FROM pets LEFT JOIN owners USING (owner) ORDER BY owners.owner DESC, id;
--> ordered struct<id:int>
--| 3 |
--| 1 |
--| 2 |
--| 4 |
--| 5 |
SELECT owner FROM (SELECT owners.owner FROM pets JOIN owners USING (owner));
--> struct<owner:int>
--| 1 |
--| 1 |
--| 2 |
SELECT owners.owner FROM (SELECT * FROM pets JOIN owners USING (owner));
--> error UNRESOLVED_COLUMN
SELECT a.owner, b.owner, c.owner, owner FROM owners a FULL JOIN pets b USING (owner) FULL JOIN owners c USING (owner);
--> struct<owner:int,owner:int,owner:int,owner:int>
--| 1 | 1 | 1 | 1 |
--| 1 | 1 | 1 | 1 |
--| 2 | 2 | 2 | 2 |
--| 4 | NULL | 4 | 4 |
--| NULL | 3 | NULL | 3 |
--| NULL | NULL | NULL | NULL |
SELECT * FROM (SELECT 1 AS k) FULL JOIN (SELECT 2.5 AS k) USING (k);
--> struct<k:decimal(11,1)>
--| 1.0 |
--| 2.5 |
SELECT * FROM (SELECT 1 AS k) NATURAL JOIN (SELECT 2 AS K);
--> struct<k:int,K:int>
--| 1 | 2 |
SELECT * FROM pets JOIN owners USING (city);
--> error UNRESOLVED_USING_COLUMN_FOR_JOIN
SELECT * FROM pets JOIN owners ON 1;
--> error JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE

-- The optional side of an outer join can be NULL, even where its own query cannot.
SELECT id, one IS NULL, coalesce(one, 0) FROM pets LEFT JOIN (SELECT 1 AS one) ON id = one;
--> struct<id:int,(one IS NULL):boolean,coalesce(one, 0):int>
--| 1 | false | 1 |
--| 2 | true | 0 |
--| 3 | true | 0 |
--| 4 | true | 0 |
--| 5 | true | 0 |

SELECT id, heavier FROM pets p, LATERAL (SELECT count(*) AS heavier FROM pets WHERE weight > p.weight);
--> struct<id:int,heavier:bigint>
--| 1 | 0 |
--| 2 | 2 |
--| 3 | 3 |
--| 4 | 0 |
--| 5 | 1 |
SELECT id, t.* FROM pets LEFT JOIN LATERAL (SELECT id, city FROM owners WHERE owners.owner = pets.owner) t(pet, city);
--> struct<id:int,pet:int,city:string>
--| 1 | 1 | Oslo |
--| 2 | 2 | Oslo |
--| 3 | 3 | Lima |
--| 4 | NULL | NULL |
--| 5 | NULL | NULL |
SELECT id, letter FROM pets JOIN LATERAL explode(split(name, '')) t(letter) ON letter = 'x';
--> struct<id:int,letter:string>
--| 1 | x |
--| 5 | x |
SELECT id, n FROM pets LEFT JOIN LATERAL explode(array(id, id + 1)) t(n) ON n = 2;
--> struct<id:int,n:int>
--| 1 | 2 |
--| 2 | 2 |
--| 3 | NULL |
--| 4 | NULL |
--| 5 | NULL |
SELECT * FROM pets, (SELECT id + 1);
--> error UNRESOLVED_COLUMN
