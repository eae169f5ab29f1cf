-- modes: default unoptimized pool

CREATE TEMP VIEW documents AS SELECT * FROM VALUES
  (1, '{"id": 1.50, "tags": ["a", "b\\u00e9"], "o": {"p": [{"q": 1}, {"q": [2, 3]}, {"r": null}]}}'),
  (2, "{'id': -0, 'tags': [['x'], [], ['y', ['z']]], 'o': {'p': [{'q': 'say \"hi\"'}]}}"),
  (3, '{"id": null, "id": 123456789012345678901234567890, "t\\u0061gs": ["😀"], "o": 1e2} trailing'),
  (4, '{"id": 4, "tags": [}'), (5, '{"id": 5, "tags": []}'), (6, '{"id": 06}'), (7, '[null, 7]'), (8, ''), (9, NULL) AS t(n, body);
SELECT n, get_json_object(body, '$.id') AS id, get_json_object(body, "$['tags'][0]") AS tag, get_json_object(body, '$.o') AS o,
  json_array_length(body) AS size, json_object_keys(body) AS names FROM documents;
SELECT n, path, get_json_object(body, path) AS found FROM documents,
  VALUES ('$.tags[*]'), ('$.tags[*][*]'), ('$.tags[0][*]'), ('$.o.p[*].q'), ('$.o.p[*].q[*]'), ('$.o.*'), ('id'), ('$[0]'), ('$.tags[') AS p(path)
WHERE get_json_object(body, path) IS NOT NULL;
SELECT n, json_tuple(body, 'id', 'tags', CAST(NULL AS STRING), 'none') FROM documents;
SELECT get_json_object(text, '$.a') AS a, get_json_object(text, '$.b') AS b
FROM (SELECT concat('{"a":', id, ',"b":', 9 - id, '}') AS text FROM range(4));
SELECT get_json_object(concat(repeat('[', 5000), repeat(']', 5000)), '$') AS deep;
SELECT json_tuple('{}', 1);
