-- modes: default unoptimized pool

CREATE TEMP VIEW documents AS SELECT * FROM VALUES
  (1, '{"id": 1.50, "tags": ["a", "b\\u00e9"], "o": {"p": [{"q": 1}, {"q": [2, 3]}, {"r": null}]}}'),
  (2, "{'id': -0, 'tags': [['x'], [], ['y', ['z']]], 'o': {'p': [{'q': 'say \"hi\"'}]}}"),
  (3, '{"id": null, "id": 123456789012345678901234567890, "t\\u0061gs": ["😀"], "o": 1e2} trailing'),
  (4, '{"id": 4, "tags": [}'), (5, '{"id": 5, "tags": []}'), (6, '{"id": 06}'), (7, '[null, 7]'), (8, ''), (9, NULL) AS t(n, body);
--> ok
SELECT n, get_json_object(body, '$.id') AS id, get_json_object(body, "$['tags'][0]") AS tag, get_json_object(body, '$.o') AS o,
  json_array_length(body) AS size, json_object_keys(body) AS names FROM documents;
--> struct<n:int,id:string,tag:string,o:string,size:int,names:array<string>>
--| 1 | 1.5 | a | {"p":[{"q":1},{"q":[2,3]},{"r":null}]} | NULL | ["id","tags","o"] |
--| 2 | 0 | ["x"] | {"p":[{"q":"say \"hi\""}]} | NULL | ["id","tags","o"] |
--| 3 | 123456789012345678901234567890 | 😀 | 100.0 | NULL | ["id","id","tags","o"] |
--| 4 | NULL | NULL | NULL | NULL | NULL |
--| 5 | 5 | NULL | NULL | NULL | ["id","tags"] |
--| 6 | NULL | NULL | NULL | NULL | NULL |
--| 7 | NULL | NULL | NULL | 2 | NULL |
--| 8 | NULL | NULL | NULL | NULL | NULL |
--| 9 | NULL | NULL | NULL | NULL | NULL |
SELECT n, path, get_json_object(body, path) AS found FROM documents,
  VALUES ('$.tags[*]'), ('$.tags[*][*]'), ('$.tags[0][*]'), ('$.o.p[*].q'), ('$.o.p[*].q[*]'), ('$.o.*'), ('id'), ('$[0]'), ('$.tags[') AS p(path)
WHERE get_json_object(body, path) IS NOT NULL;
--> struct<n:int,path:string,found:string>
--| 1 | $.o.p[*].q | [1,[2,3]] |
--| 1 | $.o.p[*].q[*] | [2,3] |
--| 1 | $.tags[*] | ["a","bé"] |
--| 1 | $.tags[*][*] | ["a","bé"] |
--| 2 | $.o.p[*].q | "say \"hi\"" |
--| 2 | $.tags[*] | [["x"],[],["y",["z"]]] |
--| 2 | $.tags[*][*] | ["x","y","z"] |
--| 2 | $.tags[0][*] | ["x"] |
--| 3 | $.tags[*] | "😀" |
--| 3 | $.tags[*][*] | ["\uD83D\uDE00"] |
--| 7 | $[0] | null |
SELECT n, json_tuple(body, 'id', 'tags', CAST(NULL AS STRING), 'none') FROM documents;
--> struct<n:int,c0:string,c1:string,c2:string,c3:string>
--| 1 | 1.5 | ["a","bé"] | NULL | NULL |
--| 2 | 0 | [["x"],[],["y",["z"]]] | NULL | NULL |
--| 3 | 123456789012345678901234567890 | ["\uD83D\uDE00"] | NULL | NULL |
--| 4 | NULL | NULL | NULL | NULL |
--| 5 | 5 | [] | NULL | NULL |
--| 6 | NULL | NULL | NULL | NULL |
--| 7 | NULL | NULL | NULL | NULL |
--| 8 | NULL | NULL | NULL | NULL |
--| 9 | NULL | NULL | NULL | NULL |
SELECT get_json_object(text, '$.a') AS a, get_json_object(text, '$.b') AS b
FROM (SELECT concat('{"a":', id, ',"b":', 9 - id, '}') AS text FROM range(4));
--> struct<a:string,b:string>
--| 0 | 9 |
--| 1 | 8 |
--| 2 | 7 |
--| 3 | 6 |
SELECT get_json_object(concat(repeat('[', 5000), repeat(']', 5000)), '$') AS deep;
--> struct<deep:string>
--| NULL |
SELECT json_tuple('{}', 1);
--> error DATATYPE_MISMATCH
