-- modes: default unoptimized

SELECT text, from_json(text, 'a BIGINT, b STRUCT<c: DECIMAL(4,2), d: ARRAY<INT>>, s STRING, _corrupt_record STRING') AS parsed FROM VALUES
  ('{"s": {"x": 1.10}, "a": 9223372036854775807, "b": {"d": [1, null], "c": "1.255"}}'), ('{"a": 9223372036854775808, "s": true}'),
  ('{"a": 1.0, "b": {"c": 100, "d": [1]}}'), ('{"b": {"c": 1e-2, "d": [1, "x"]}}'), ('{"A": 1}'), ('{"a": 1'), ('[]'), ('null'), (' ') AS t(text);
--> struct<text:string,parsed:struct<a:bigint,b:struct<c:decimal(4,2),d:array<int>>,s:string,_corrupt_record:string>>
--|   | NULL |
--| [] | {"a":null,"b":null,"s":null,"_corrupt_record":"[]"} |
--| null | {"a":null,"b":null,"s":null,"_corrupt_record":"null"} |
--| {"A": 1} | {"a":null,"b":null,"s":null,"_corrupt_record":null} |
--| {"a": 1 | {"a":null,"b":null,"s":null,"_corrupt_record":"{"a": 1"} |
--| {"a": 1.0, "b": {"c": 100, "d": [1]}} | {"a":null,"b":{"c":null,"d":[1]},"s":null,"_corrupt_record":"{"a": 1.0, "b": {"c": 100, "d": [1]}}"} |
--| {"a": 9223372036854775808, "s": true} | {"a":null,"b":null,"s":"true","_corrupt_record":"{"a": 9223372036854775808, "s": true}"} |
--| {"b": {"c": 1e-2, "d": [1, "x"]}} | {"a":null,"b":{"c":0.01,"d":null},"s":null,"_corrupt_record":"{"b": {"c": 1e-2, "d": [1, "x"]}}"} |
--| {"s": {"x": 1.10}, "a": 9223372036854775807, "b": {"d": [1, null], "c": "1.255"}} | {"a":9223372036854775807,"b":{"c":1.26,"d":[1,null]},"s":"{"x":1.1}","_corrupt_record":null} |
SELECT from_json('{"k": [1.5, "NaN", -Infinity]}', 'MAP<STRING, ARRAY<DOUBLE>>'), from_json('{"a": 1}', 'ARRAY<STRUCT<a: INT>>') AS wrapped;
--> struct<entries:map<string,array<double>>,wrapped:array<struct<a:int>>>
--| {"k":[1.5,NaN,-Infinity]} | [{"a":1}] |
SELECT from_json('{"d": "2024-7-4", "t": 86400, "n": "2024-07-04T10:00", "b": "aGk=", "i": "1-2"}',
  'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ, b BINARY, i INTERVAL YEAR TO MONTH') AS parsed;
--> struct<parsed:struct<d:date,t:timestamp,n:timestamp_ntz,b:binary,i:interval year to month>>
--| {"d":2024-07-04,"t":1970-01-01 16:00:00,"n":2024-07-04 10:00:00,"b":hi,"i":1-2} |
SELECT from_json('{"t": "04\\/07\\/24 10"}', 't TIMESTAMP', map('timestampFormat', 'dd/MM/yy HH', 'timeZone', 'UTC')) AS parsed;
--> struct<parsed:struct<t:timestamp>>
--| {"t":2024-07-04 03:00:00} |
SELECT from_json('{a: /* note */ 007, b: "\\q"}', 'a INT, b STRING', map('allowComments', 'true', 'allowUnquotedFieldNames', 'true',
  'allowNumericLeadingZeros', 'true', 'allowBackslashEscapingAnyCharacter', 'true')) AS parsed;
--> struct<parsed:struct<a:int,b:string>>
--| {"a":7,"b":"q"} |
SELECT from_json('[1]', '{"type": "array", "elementType": "integer", "containsNull": false}') AS parsed;
--> struct<parsed:array<int>>
--| [1] |
SELECT from_json('{"a": "x"}', 'a INT', map('mode', 'failfast'));
--> error MALFORMED_RECORD_IN_PARSING
SELECT from_json('{}', 'a INT', map('mode', 'DROPMALFORMED'));
--> error PARSE_MODE_UNSUPPORTED
SELECT from_json('{}', 'MAP<INT, INT>');
--> error DATATYPE_MISMATCH
SELECT from_json('{}', 'a INT', 'FAILFAST');
--> error INVALID_OPTIONS
SELECT to_json(named_struct('n', NULL, 'x', 1e21, 'f', float('inf'), 'm', 12345678901234567890.10, 'b', X'6869', 's', 'a"\tb',
  'd', DATE'2024-07-04', 't', TIMESTAMP'2024-07-04 10:00:00.1239', 'i', INTERVAL 2 HOURS, 'k', map(1, array(NULL)))) AS printed;
--> struct<printed:string>
--| {"x":1.0E21,"f":"Infinity","m":12345678901234567890.10,"b":"aGk=","s":"a\"\tb","d":"2024-07-04","t":"2024-07-04T10:00:00.123-07:00","i":"INTERVAL '02' HOUR","k":{"1":[null]}} |
SELECT replace(to_json(named_struct('n', NULL, 'a', array(map('k', 1), map())), map('pretty', 'true', 'ignoreNullFields', 'false')), '\n', '/') AS printed;
--> struct<printed:string>
--| {/  "n" : null,/  "a" : [ {/    "k" : 1/  }, { } ]/} |
SELECT schema_of_json('[{"z": 1, "a b": null, "e": {}}, {"z": 2.5, "l": [[], [1, 99999999999999999999]], "m": [1, true]}]') AS inferred;
--> struct<inferred:string>
--| ARRAY<STRUCT<`a b`: STRING, l: ARRAY<ARRAY<DECIMAL(20,0)>>, m: ARRAY<STRING>, z: DOUBLE>> |
SELECT schema_of_json('{"p": 10.25, "t": "2024-07-04 10:00:00"}', map('prefersDecimal', 'true', 'inferTimestamp', 'true')) AS inferred;
--> struct<inferred:string>
--| STRUCT<p: DECIMAL(4,2), t: TIMESTAMP> |
SELECT from_json('{"_corrupt_record": "kept", "a": 1}', 'a INT, _corrupt_record STRING') AS parsed;
--> struct<parsed:struct<a:int,_corrupt_record:string>>
--| {"a":1,"_corrupt_record":null} |
SELECT from_json('{"a": 1, "a": "x", "b": "", "c": "", "d": ""}', 'a INT, b STRING, c DOUBLE, d BINARY') AS parsed;
--> struct<parsed:struct<a:int,b:string,c:double,d:binary>>
--| {"a":1,"b":"","c":null,"d":} |
SELECT from_json('{"a": "😀", "b": ["😀", 1.0e0]}', 'a STRING, b STRING') AS parsed, to_json(array('😀')) AS printed;
--> struct<parsed:struct<a:string,b:string>,printed:string>
--| {"a":"😀","b":"["\uD83D\uDE00",1.0]"} | ["😀"] |
SELECT from_json('{"a": 0.1, "b": 123456789.123456789, "c": -0.0, "d": -0, "e": 1e400}', 'a FLOAT, b DOUBLE, c DOUBLE, d DOUBLE, e DOUBLE') AS parsed;
--> struct<parsed:struct<a:float,b:double,c:double,d:double,e:double>>
--| {"a":0.1,"b":1.2345678912345679E8,"c":-0.0,"d":0.0,"e":Infinity} |
SELECT to_json(struct(DATE'2024-07-04' AS d, TIMESTAMP'1850-01-01 00:00:00' AS t), map('dateFormat', 'd MMM yy')) AS printed;
--> struct<printed:string>
--| {"d":"4 Jul 24","t":"1850-01-01T00:00:00.000-07:52:58"} |
SELECT from_json('{"d": "4 Jul 24 10", "e": "19000"}', 'd DATE, e DATE', map('dateFormat', 'd MMM yy HH')) AS parsed;
--> struct<parsed:struct<d:date,e:date>>
--| {"d":2024-07-04,"e":null} |
SELECT get_json_object(1, '$');
--> error DATATYPE_MISMATCH
