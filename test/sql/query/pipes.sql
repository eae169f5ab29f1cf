CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

FROM pets |> WHERE weight > 3 |> EXTEND weight * 2 AS twice |> SET twice = twice + 1, id = twice |> DROP kind, owner;
--> struct<id:int,name:string,weight:int,twice:int>
--| 45 | Max | 22 | 45 |
--| 61 | Rex | 30 | 61 |
--| 9 | Tom | 4 | 9 |
FROM pets |> AGGREGATE count(*) AS n, max(weight) GROUP BY upper(kind) AS k |> WHERE n > 1 |> ORDER BY k;
--> ordered struct<k:string,n:bigint,max(weight):int>
--| CAT | 2 | 4 |
--| DOG | 2 | 30 |
FROM pets |> AGGREGATE count(*) GROUP BY 3;
--> struct<kind:string,count(1):bigint>
--| cat | 2 |
--| dog | 2 |
--| fish | 1 |
FROM pets |> JOIN owners USING (owner) |> EXTEND 1 AS one |> SELECT owners.owner, id, one;
--> struct<owner:int,id:int,one:int>
--| 1 | 1 | 1 |
--| 1 | 2 | 1 |
--| 2 | 3 | 1 |
FROM pets AS p |> SET id = -id |> SELECT id, p.name;
--> struct<id:int,name:string>
--| -1 | Rex |
--| -2 | Tom |
--| -3 | Kit |
--| -4 | Fin |
--| -5 | Max |
FROM pets AS p |> SET id = -id |> SELECT id, p.id;
--> error UNRESOLVED_COLUMN
FROM pets AS p |> DROP id |> SELECT p.id;
--> error UNRESOLVED_COLUMN
FROM pets |> AS p |> WHERE p.id = 1 |> SELECT p.name;
--> struct<name:string>
--| Rex |
FROM pets |> SELECT name |> WHERE id = 1;
--> error UNRESOLVED_COLUMN
FROM pets |> SELECT name |> ORDER BY id;
--> error UNRESOLVED_COLUMN
FROM pets |> SELECT max(id);
--> error PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION
FROM pets |> AGGREGATE kind GROUP BY kind;
--> error PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION
FROM pets |> SET colour = 1;
--> error UNRESOLVED_COLUMN
