CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'Rex', 'dog', 30, 1), (2, 'Tom', 'cat', 4, 1), (3, 'Kit', 'cat', 3, 2), (4, 'Fin', 'fish', NULL, NULL), (5, 'Max', 'dog', 22, 3) AS pets(id, name, kind, weight, owner);
--> ok
CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'Oslo'), (2, 'Lima'), (4, 'Oslo') AS owners(owner, city);
--> ok

-- A result column is spelled as the query wrote it.
SELECT NAME, pets.Kind FROM pets WHERE id = 1;
--> struct<NAME:string,Kind:string>
--| Rex | dog |
SELECT CAST(id AS STRING), try_cast(id AS DOUBLE), CAST(CAST(id AS BIGINT) AS STRING), id + 1 FROM pets WHERE id = 1;
--> struct<id:string,id:double,CAST(CAST(id AS BIGINT) AS STRING):string,(id + 1):int>
--| 1 | 1.0 | 1 | 2 |
SELECT nmae FROM pets;
--> error UNRESOLVED_COLUMN
SELECT owner FROM pets, owners;
--> error AMBIGUOUS_REFERENCE
SELECT id FROM (SELECT id, id FROM pets) WHERE id = 2;
--> struct<id:int>
--| 2 |
SELECT id FROM (SELECT id, id AS id FROM pets);
--> error AMBIGUOUS_REFERENCE
SELECT pets.id FROM pets p;
--> error UNRESOLVED_COLUMN
SELECT * FROM pest;
--> error TABLE_OR_VIEW_NOT_FOUND
SELECT * FROM pets AS p(a, b);
--> error ASSIGNMENT_ARITY_MISMATCH

-- Fields, elements and entries.
CREATE TEMP VIEW nested AS SELECT named_struct('x', 1, 'inner', named_struct('y', 2, 'z', 3)) AS s, array(named_struct('x', 7), named_struct('x', 8)) AS list, map('k', 5) AS m;
--> ok
SELECT s.X, s.inner.y, s['x'], list.x, list[1].x, m.k, m['k'], s.inner.y + 1 FROM nested;
--> struct<X:int,y:int,s.x:int,x:array<int>,list[1].x:int,k:int,m[k]:int,(s.inner.y + 1):int>
--| 1 | 2 | 1 | [7,8] | 8 | 5 | 5 | 3 |
SELECT s.x FROM nested s;
--> struct<x:int>
--| 1 |
SELECT s.s.x, s.s.inner.* FROM nested s;
--> struct<x:int,y:int,z:int>
--| 1 | 2 | 3 |
SELECT s.w FROM nested;
--> error FIELD_NOT_FOUND
SELECT s.x.y FROM nested;
--> error INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT s[1] FROM nested;
--> error INVALID_EXTRACT_FIELD_TYPE
SELECT t.a FROM (SELECT named_struct('a', 1, 'A', 2) AS t);
--> error AMBIGUOUS_REFERENCE_TO_FIELDS
SELECT struct(s.x, m['k'], 3 AS three, 4), (s.x, 4) FROM nested;
--> struct<struct(s.x, m[k], 3 AS three, 4):struct<x:int,k:int,three:int,col4:int>,named_struct(x, s.x, col2, 4):struct<x:int,col2:int>>
--| {"x":1,"k":5,"three":3,"col4":4} | {"x":1,"col2":4} |

-- Stars.
SELECT * EXCEPT (name, weight) FROM pets WHERE id = 3;
--> struct<id:int,kind:string,owner:int>
--| 3 | cat | 2 |
SELECT * EXCEPT (s.inner.y, list, m) FROM nested;
--> struct<s:struct<x:int,inner:struct<z:int>>>
--| {"x":1,"inner":{"z":3}} |
SELECT s.* EXCEPT (inner.z) FROM nested;
--> struct<x:int,inner:struct<y:int>>
--| 1 | {"y":2} |
SELECT * EXCEPT (s, s.x) FROM nested;
--> error EXCEPT_OVERLAPPING_COLUMNS
SELECT * EXCEPT (m.k) FROM nested;
--> error EXCEPT_NESTED_COLUMN_INVALID_TYPE
SELECT * EXCEPT (colour) FROM pets;
--> error UNRESOLVED_COLUMN
SELECT o.*, concat_ws('/', p.*) FROM pets p JOIN owners o ON p.owner = o.owner WHERE id = 3;
--> struct<owner:int,city:string,concat_ws(/, id, name, kind, weight, owner):string>
--| 2 | Lima | 3/Kit/cat/3/2 |
SELECT struct(*), 4 IN (o.owner), count(*) OVER () FROM owners o WHERE city = 'Lima';
--> struct<struct(owner, city):struct<owner:int,city:string>,(4 IN (owner)):boolean,count(1) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint>
--| {"owner":2,"city":"Lima"} | false | 1 |
SELECT m.* FROM nested;
--> error *
SELECT nobody.* FROM pets;
--> error CANNOT_RESOLVE_STAR_EXPAND
SELECT * FROM pets ORDER BY *;
--> error INVALID_USAGE_OF_STAR_OR_REGEX
SET spark.sql.parser.quotedRegexColumnNames=true;
--> struct<key:string,value:string>
--| spark.sql.parser.quotedRegexColumnNames | true |
SELECT `(id|owner)?+.+` FROM pets WHERE id = 1;
--> struct<name:string,kind:string,weight:int>
--| Rex | dog | 30 |
SELECT p.`.*D`, max(`w.*`) FROM pets p WHERE id = 1 GROUP BY id, kind;
--> struct<id:int,kind:string,max(weight):int>
--| 1 | dog | 30 |
SET spark.sql.parser.quotedRegexColumnNames=false;
--> struct<key:string,value:string>
--| spark.sql.parser.quotedRegexColumnNames | false |

-- Aliases of earlier items. A column of the input goes first.
SELECT weight * 2 AS twice, twice + 1, twice + twice AS four, four - 1 AS less FROM pets WHERE id = 2;
--> struct<twice:int,(lateralAliasReference(twice) + 1):int,four:int,less:int>
--| 8 | 9 | 16 | 15 |
SELECT weight * 2 AS weight, weight + 1 AS next FROM pets WHERE id = 2;
--> struct<weight:int,next:int>
--| 8 | 5 |
SELECT named_struct('a', id) AS box, box.a + 1 AS b FROM pets WHERE id = 2;
--> struct<box:struct<a:int>,b:int>
--| {"a":2} | 3 |
SELECT 1 AS a, 2 AS a, a;
--> error AMBIGUOUS_LATERAL_COLUMN_ALIAS
SELECT same FROM (SELECT rand() AS r, r = r AS same FROM pets);
--> struct<same:boolean>
--| true |
--| true |
--| true |
--| true |
--| true |
SELECT kind, sum(weight) AS total, total / count(*) AS mean FROM pets GROUP BY kind;
--> struct<kind:string,total:bigint,mean:double>
--| cat | 7 | 3.5 |
--| dog | 52 | 26.0 |
--| fish | NULL | NULL |
SELECT id, rank() OVER (ORDER BY id DESC) AS place, place * 10 AS points FROM pets;
--> struct<id:int,place:int,points:int>
--| 1 | 5 | 50 |
--| 2 | 4 | 40 |
--| 3 | 3 | 30 |
--| 4 | 2 | 20 |
--| 5 | 1 | 10 |

-- Lambdas and functions without parentheses.
SELECT transform(array(1, 2), id -> id + weight), transform(array(1), x -> transform(array(10), x -> x + id)) FROM pets WHERE id = 2;
--> struct<transform(array(1, 2), lambdafunction((namedlambdavariable() + weight), namedlambdavariable())):array<int>,transform(array(1), lambdafunction(transform(array(10), lambdafunction((namedlambdavariable() + id), namedlambdavariable())), namedlambdavariable())):array<array<int>>>
--| [5,6] | [[12]] |
SELECT transform(list, item -> item.x + s.x) FROM nested;
--> struct<transform(list, lambdafunction((namedlambdavariable().x + s.x), namedlambdavariable())):array<int>>
--| [8,9] |
SELECT transform(array(1), (x, X) -> x);
--> error INVALID_LAMBDA_FUNCTION_CALL
SELECT current_date = current_date(), user = current_user();
--> struct<(current_date() = current_date()):boolean,(current_user() = current_user()):boolean>
--| true | true |
SELECT user FROM VALUES ('mine') AS t(user);
--> struct<user:string>
--| mine |

SET spark.sql.caseSensitive=true;
--> struct<key:string,value:string>
--| spark.sql.caseSensitive | true |
SELECT a, A FROM (SELECT 1 AS a, 2 AS A);
--> struct<a:int,A:int>
--| 1 | 2 |
SELECT NAME FROM pets;
--> error UNRESOLVED_COLUMN
