-- modes: default unoptimized

SELECT 'a%b' LIKE 'a\\%b', 'é' LIKE '_', 'a\nb' LIKE 'a_b', 'abab' LIKE '%ab', 'aXbXc' LIKE '%X_X%', 'ab' LIKE 'ab%b',
  '' LIKE '%%', '😀x' LIKE '%__', 'x' LIKE '%__', 'a special old requests' LIKE '%special%requests%',
  'requests special' LIKE '%special%requests%';
--> struct<a%b LIKE a\%b:boolean,é LIKE _:boolean,a\u{a}b LIKE a_b:boolean,abab LIKE %ab:boolean,aXbXc LIKE %X_X%:boolean,ab LIKE ab%b:boolean, LIKE %%:boolean,😀x LIKE %__:boolean,x LIKE %__:boolean,a special old requests LIKE %special%requests%:boolean,requests special LIKE %special%requests%:boolean>
--| true | true | true | true | true | false | true | true | false | true | false |
SELECT 'ÉA' ILIKE 'é_', 'a_' LIKE 'a#_' ESCAPE '#', like('a%', 'a%%', '%'), 12 LIKE '1%', ilike('A_', 'a#_', '#');
--> struct<ilike(ÉA, é_):boolean,a_ LIKE a#_ ESCAPE '#':boolean,a% LIKE a%% ESCAPE '%':boolean,12 LIKE 1%:boolean,ilike(A_, a#_):boolean>
--| true | true | true | true | true |
SELECT 'a' LIKE 'a\\';
--> error INVALID_FORMAT
SELECT 'a' LIKE '\\a';
--> error INVALID_FORMAT
SELECT like('a', 'a', 'xy');
--> error INVALID_ESCAPE_CHAR
SELECT text LIKE pattern, contains(text, part), startswith(text, part),
  endswith(text, part) FROM VALUES ('abc', 'a%', 'bc'), ('abc', '_', ''), ('é', '_', 'éé'),
  (NULL, '%', 'a') AS t(text, pattern, part);
--> struct<text LIKE pattern:boolean,contains(text, part):boolean,startswith(text, part):boolean,endswith(text, part):boolean>
--| NULL | NULL | NULL | NULL |
--| false | true | true | true |
--| true | false | false | false |
--| true | true | false | true |
