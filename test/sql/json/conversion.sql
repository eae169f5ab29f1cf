-- modes: default unoptimized

SELECT text, from_json(text, 'a BIGINT, b STRUCT<c: DECIMAL(4,2), d: ARRAY<INT>>, s STRING, _corrupt_record STRING') AS parsed FROM VALUES
  ('{"s": {"x": 1.10}, "a": 9223372036854775807, "b": {"d": [1, null], "c": "1.255"}}'), ('{"a": 9223372036854775808, "s": true}'),
  ('{"a": 1.0, "b": {"c": 100, "d": [1]}}'), ('{"b": {"c": 1e-2, "d": [1, "x"]}}'), ('{"A": 1}'), ('{"a": 1'), ('[]'), ('null'), (' ') AS t(text);
SELECT from_json('{"k": [1.5, "NaN", -Infinity]}', 'MAP<STRING, ARRAY<DOUBLE>>'), from_json('{"a": 1}', 'ARRAY<STRUCT<a: INT>>') AS wrapped;
SELECT from_json('{"d": "2024-7-4", "t": 86400, "n": "2024-07-04T10:00", "b": "aGk=", "i": "1-2"}',
  'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ, b BINARY, i INTERVAL YEAR TO MONTH') AS parsed;
SELECT from_json('{"t": "04\\/07\\/24 10"}', 't TIMESTAMP', map('timestampFormat', 'dd/MM/yy HH', 'timeZone', 'UTC')) AS parsed;
SELECT from_json('{a: /* note */ 007, b: "\\q"}', 'a INT, b STRING', map('allowComments', 'true', 'allowUnquotedFieldNames', 'true',
  'allowNumericLeadingZeros', 'true', 'allowBackslashEscapingAnyCharacter', 'true')) AS parsed;
SELECT from_json('[1]', '{"type": "array", "elementType": "integer", "containsNull": false}') AS parsed;
SELECT from_json('{"a": "x"}', 'a INT', map('mode', 'failfast'));
SELECT from_json('{}', 'a INT', map('mode', 'DROPMALFORMED'));
SELECT from_json('{}', 'MAP<INT, INT>');
SELECT from_json('{}', 'a INT', 'FAILFAST');
SELECT to_json(named_struct('n', NULL, 'x', 1e21, 'f', float('inf'), 'm', 12345678901234567890.10, 'b', X'6869', 's', 'a"\tb',
  'd', DATE'2024-07-04', 't', TIMESTAMP'2024-07-04 10:00:00.1239', 'i', INTERVAL 2 HOURS, 'k', map(1, array(NULL)))) AS printed;
SELECT replace(to_json(named_struct('n', NULL, 'a', array(map('k', 1), map())), map('pretty', 'true', 'ignoreNullFields', 'false')), '\n', '/') AS printed;
SELECT schema_of_json('[{"z": 1, "a b": null, "e": {}}, {"z": 2.5, "l": [[], [1, 99999999999999999999]], "m": [1, true]}]') AS inferred;
SELECT schema_of_json('{"p": 10.25, "t": "2024-07-04 10:00:00"}', map('prefersDecimal', 'true', 'inferTimestamp', 'true')) AS inferred;
