-- modes: default unoptimized

SELECT text, from_csv(text, 'n INT, s STRING, x DOUBLE, _corrupt_record STRING') AS parsed FROM VALUES
  ('1,"a,b",1e3'), ('+2,"say \\"hi\\"", 2.5 '), (' 3,"",Inf'), ('4,"a"b,inf'), ('5'), ('6,a,1,extra'), (',,'), ('') AS t(text);
--> struct<text:string,parsed:struct<n:int,s:string,x:double,_corrupt_record:string>>
--|  3,"",Inf | {"n":null,"s":null,"x":Infinity,"_corrupt_record":" 3,"",Inf"} |
--|  | {"n":null,"s":null,"x":null,"_corrupt_record":null} |
--| +2,"say \"hi\"", 2.5  | {"n":2,"s":"say "hi"","x":2.5,"_corrupt_record":null} |
--| ,, | {"n":null,"s":null,"x":null,"_corrupt_record":null} |
--| 1,"a,b",1e3 | {"n":1,"s":"a,b","x":1000.0,"_corrupt_record":null} |
--| 4,"a"b,inf | {"n":4,"s":""a"b","x":null,"_corrupt_record":"4,"a"b,inf"} |
--| 5 | {"n":5,"s":null,"x":null,"_corrupt_record":"5"} |
--| 6,a,1,extra | {"n":6,"s":"a","x":1.0,"_corrupt_record":"6,a,1,extra"} |
SELECT from_csv(' 1 ::"a""b"::NA::4 Jul 2024::1,000.5', 'n INT, s STRING, m STRING, d DATE, p DECIMAL(6,1)', map('sep', '::', 'escape', '"',
  'nullValue', 'NA', 'dateFormat', 'd MMM yyyy', 'ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true')) AS parsed;
--> struct<parsed:struct<n:int,s:string,m:string,d:date,p:decimal(6,1)>>
--| {"n":1,"s":"a"b","m":null,"d":2024-07-04,"p":1000.5} |
SELECT from_csv('x', 'n INT', map('mode', 'FAILFAST'));
--> error MALFORMED_RECORD_IN_PARSING
SELECT from_csv('1', 'n ARRAY<INT>');
--> error UNSUPPORTED_DATATYPE
SELECT to_csv(struct(NULL, '', ' padded ', 'a,b', 'q"q', 1e7, TIMESTAMP'2024-07-04 10:00:00', array(1, NULL), map('k', 'v'))) AS printed;
--> struct<printed:string>
--| ,"",padded,"a,b","q\"q",1.0E7,2024-07-04T10:00:00.000-07:00,"[1,]",{k -> v} |
SELECT to_csv(struct(1, NULL, 'a;b'), map('sep', ';', 'quoteAll', 'true', 'nullValue', 'NA')) AS printed;
--> struct<printed:string>
--| "1";"NA";"a;b" |
SELECT schema_of_csv('1,3000000000,99999999999999999999,1.5,TRUE,2024-07-04,2024-07-04 10:00:00,,text') AS inferred;
--> struct<inferred:string>
--| STRUCT<_c0: INT, _c1: BIGINT, _c2: DECIMAL(20,0), _c3: DOUBLE, _c4: BOOLEAN, _c5: DATE, _c6: TIMESTAMP, _c7: STRING, _c8: STRING> |
