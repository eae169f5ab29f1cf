-- modes: default

-- Reading.
SELECT from_xml('<r><a> 1 </a><b> x </b></r>', 'a INT, b STRING') AS r;
--> struct<r:struct<a:int,b:string>>
--| {"a":1,"b":"x"} |
SELECT from_xml('<r><a> 1 </a><b> x </b></r>', 'a INT, b STRING', map('ignoreSurroundingSpaces', 'false')) AS r;
--> struct<r:struct<a:int,b:string>>
--| {"a":null,"b":null} |
SELECT from_xml('<r id="7" k=" z ">t<a>1</a>u</r>', '_id INT, _k STRING, _VALUE STRING, a INT') AS r;
--> struct<r:struct<_id:int,_k:string,_VALUE:string,a:int>>
--| {"_id":7,"_k":"z","_VALUE":"u","a":1} |
SELECT from_xml('<r id="7">t<a>1</a>u</r>', '_VALUE ARRAY<STRING>, a INT') AS r;
--> struct<r:struct<_VALUE:array<string>,a:int>>
--| {"_VALUE":["t","u"],"a":1} |
SELECT from_xml('<r><a x="1">5</a></r>', 'a INT') AS r;
--> struct<r:struct<a:int>>
--| {"a":5} |
SELECT from_xml('<r><a x="1">5</a></r>', 'a STRING') AS r;
--> struct<r:struct<a:string>>
--| {"a":"5"} |
SELECT from_xml('<r><a x="1">5</a></r>', 'a STRUCT<_x: INT, _VALUE: INT>') AS r;
--> struct<r:struct<a:struct<_x:int,_VALUE:int>>>
--| {"a":{"_x":1,"_VALUE":5}} |
SELECT from_xml('<r><a x="1"/></r>', 'a STRUCT<_x: INT, _VALUE: INT>') AS r;
--> struct<r:struct<a:struct<_x:int,_VALUE:int>>>
--| {"a":{"_x":1,"_VALUE":null}} |
SELECT from_xml('<r><a/></r>', 'a STRUCT<_x: INT>') AS r;
--> struct<r:struct<a:struct<_x:int>>>
--| {"a":{"_x":null}} |
SELECT from_xml('<r><a/><b></b><c> </c></r>', 'a STRING, b STRING, c STRING') AS r;
--> struct<r:struct<a:string,b:string,c:string>>
--| {"a":"","b":"","c":""} |
SELECT from_xml('<r><a/><b></b><c> </c></r>', 'a INT, b ARRAY<STRING>, c INT') AS r;
--> struct<r:struct<a:int,b:array<string>,c:int>>
--| {"a":null,"b":[""],"c":null} |
SELECT from_xml('<r><a><b x="1">1</b> <c/>&amp;</a></r>', 'a STRING') AS r;
--> struct<r:struct<a:string>>
--| {"a":"<b x="1">1</b> <c></c>&"} |
SELECT from_xml('<r><a>t<b>1</b></a></r>', 'a STRING') AS r;
--> struct<r:struct<a:string>>
--| {"a":"t<b>1</b>"} |
SELECT from_xml('<r><a><b>1</b></a><c>2</c></r>', 'a INT, c INT') AS r;
--> struct<r:struct<a:int,c:int>>
--| {"a":null,"c":null} |
SELECT from_xml('<r><a>x</a><c>2</c></r>', 'a INT, c INT, _corrupt_record STRING') AS r;
--> struct<r:struct<a:int,c:int,_corrupt_record:string>>
--| {"a":null,"c":null,"_corrupt_record":"<r><a>x</a><c>2</c></r>"} |
SELECT from_xml('<r><c>2</c><a><b>x</b><d>1</d></a><e>3</e></r>', 'a STRUCT<b: INT, d: INT>, c INT, e INT') AS r;
--> struct<r:struct<a:struct<b:int,d:int>,c:int,e:int>>
--| {"a":null,"c":2,"e":null} |
SELECT from_xml('<r x="z"><c>2</c></r>', '_x INT, c INT') AS r;
--> struct<r:struct<_x:int,c:int>>
--| {"_x":null,"c":null} |
SELECT from_xml('<r><a>1</a><a>2</a></r>', 'a INT') AS r;
--> struct<r:struct<a:int>>
--| {"a":2} |
SELECT from_xml('<r><A>1</A></r>', 'a INT') AS r;
--> struct<r:struct<a:int>>
--| {"a":1} |
SELECT from_xml('<r><a>1</a>', 'a INT') AS r;
--> struct<r:struct<a:int>>
--| {"a":null} |
SELECT from_xml('<r><a>1</a><b></r>', 'a INT, _corrupt_record STRING') AS r;
--> struct<r:struct<a:int,_corrupt_record:string>>
--| {"a":null,"_corrupt_record":"<r><a>1</a><b></r>"} |
SELECT from_xml('', 'a INT') AS r;
--> struct<r:struct<a:int>>
--| {"a":null} |
SELECT from_xml('x', 'a INT') AS r;
--> struct<r:struct<a:int>>
--| {"a":null} |
SELECT from_xml(NULL, 'a INT') AS r;
--> struct<r:struct<a:int>>
--| NULL |
SELECT from_xml('<r/>', 'a INT, b ARRAY<INT>') AS r;
--> struct<r:struct<a:int,b:array<int>>>
--| {"a":null,"b":null} |
SELECT from_xml('<r><a>x</a></r>', 'a INT', map('mode', 'FAILFAST')) AS r;
--> error MALFORMED_RECORD_IN_PARSING
SELECT from_xml('<r/>', 'a INT', map('mode', 'DROPMALFORMED')) AS r;
--> error PARSE_MODE_UNSUPPORTED
SELECT from_xml('<r/>', 'ARRAY<INT>') AS r;
--> error DATATYPE_MISMATCH
SELECT from_xml('<r/>', 'a MAP<INT, INT>') AS r;
--> error DATATYPE_MISMATCH
SELECT from_xml('<?xml version="1.0"?><!-- c --><r><a>x<![CDATA[<y>]]>&#65;<!-- c -->z</a></r>', 'a STRING') AS r;
--> struct<r:struct<a:string>>
--| {"a":"x<y>Az"} |
SELECT from_xml('<r xmlns="u" xmlns:n="v" n:k="1"><n:a>1</n:a></r>', 'a INT, `n:a` INT, _xmlns STRING, `_xmlns:n` STRING, `_n:k` INT, _k INT') AS r;
--> struct<r:struct<a:int,n:a:int,_xmlns:string,_xmlns:n:string,_n:k:int,_k:int>>
--| {"a":null,"n:a":1,"_xmlns":"u","_xmlns:n":"v","_n:k":1,"_k":null} |
SELECT from_xml('<r xmlns:n="v"><n:a>1</n:a></r>', 'a INT, `n:a` INT', map('ignoreNamespace', 'true')) AS r;
--> struct<r:struct<a:int,n:a:int>>
--| {"a":1,"n:a":null} |
SELECT from_xml('<r><a>1</a><b>TRUE</b><c>0</c><d>1,234.5</d><e>+5</e><f>1e3</f><g>1.5</g><h>1,234</h></r>', 'a BOOLEAN, b BOOLEAN, c BOOLEAN, d DECIMAL(6,1), e INT, f DOUBLE, g INT, h INT') AS r;
--> struct<r:struct<a:boolean,b:boolean,c:boolean,d:decimal(6,1),e:int,f:double,g:int,h:int>>
--| {"a":true,"b":true,"c":false,"d":1234.5,"e":5,"f":1000.0,"g":null,"h":null} |
SELECT from_xml('<r><a>1,234.5</a><b>NaN</b><c>1d</c><d>1x</d><e>300</e><f>QQ==</f><g>3000000000</g></r>', 'a DOUBLE, b DOUBLE, c DOUBLE, d DOUBLE, e TINYINT, f BINARY, g INT') AS r;
--> struct<r:struct<a:double,b:double,c:double,d:double,e:tinyint,f:binary,g:int>>
--| {"a":1234.5,"b":NaN,"c":1.0,"d":1.0,"e":null,"f":null,"g":null} |
SELECT from_xml('<r><a>N</a><b>N</b><c x="N"/></r>', 'a INT, b STRING, c STRUCT<_x: STRING>', map('nullValue', 'N')) AS r;
--> struct<r:struct<a:int,b:string,c:struct<_x:string>>>
--| {"a":null,"b":null,"c":{"_x":null}} |
SELECT from_xml('<r x="1"><a y="2">3</a></r>', '`@x` INT, a STRUCT<`@y`: INT, v: INT>', map('attributePrefix', '@', 'valueTag', 'v')) AS r;
--> struct<r:struct<@x:int,a:struct<@y:int,v:int>>>
--| {"@x":1,"a":{"@y":2,"v":3}} |
SELECT from_xml('<r x="1"><a y="2">3</a></r>', '_x INT, a STRUCT<_y: INT, _VALUE: INT>', map('excludeAttribute', 'true')) AS r;
--> struct<r:struct<_x:int,a:struct<_y:int,_VALUE:int>>>
--| {"_x":null,"a":{"_y":null,"_VALUE":3}} |
SELECT from_xml('<r><i><n>1</n></i><i><n>2</n><n>3</n></i><i/></r>', 'i ARRAY<STRUCT<n: ARRAY<INT>>>') AS r;
--> struct<r:struct<i:array<struct<n:array<int>>>>>
--| {"i":[{"n":[1]},{"n":[2,3]},{"n":null}]} |
SELECT from_xml('<r><a>t</a></r>', 'a STRUCT<b: INT>') AS r;
--> struct<r:struct<a:struct<b:int>>>
--| {"a":{"b":null}} |
SELECT from_xml('<r><a><item>1</item><item>2</item></a></r>', 'a ARRAY<ARRAY<INT>>') AS r;
--> struct<r:struct<a:array<array<int>>>>
--| {"a":null} |
SELECT from_xml('<r><a>2020-01-02</a><b>2020-01-02T03:04:05Z</b><c>2020-01-02 03:04:05</c></r>', 'a DATE, b TIMESTAMP, c TIMESTAMP_NTZ') AS r;
--> struct<r:struct<a:date,b:timestamp,c:timestamp_ntz>>
--| {"a":2020-01-02,"b":2020-01-01 19:04:05,"c":2020-01-02 03:04:05} |
SELECT from_xml('<r>5</r>', '_VALUE INT') AS r;
--> struct<r:struct<_VALUE:int>>
--| {"_VALUE":5} |
SELECT from_xml('<r><a>1</a><b>2</b></r>', 'a INT, xs_any STRING') AS r;
--> struct<r:struct<a:int,xs_any:string>>
--| {"a":1,"xs_any":"2"} |
SELECT from_xml('<!DOCTYPE r [<!ENTITY e "v">]><r><a>&e;</a></r>', 'a STRING') AS r;
--> struct<r:struct<a:string>>
--| {"a":null} |
SELECT from_xml('<r><m><a>1</a>t<b/></m><n/><o x="1"/></r>', 'm MAP<STRING, STRING>, n MAP<STRING, STRING>, o MAP<STRING, STRING>') AS r;
--> struct<r:struct<m:map<string,string>,n:map<string,string>,o:map<string,string>>>
--| {"m":{"_VALUE":"t","a":"1","b":""},"n":null,"o":null} |
SELECT from_xml('<r><m>  <a>1</a> <a>2</a> </m></r>', 'm MAP<STRING, INT>') AS r;
--> struct<r:struct<m:map<string,int>>>
--| {"m":{"a":2}} |
SELECT from_xml('<r>\n  <a>\n    <b>1</b>\n  </a>\n  <c>\n <d>x</d>\n </c>\n</r>\n', 'a STRUCT<b: INT>, c STRING') AS r;
--> struct<r:struct<a:struct<b:int>,c:string>>
--| {"a":{"b":1},"c":"<d>x</d>"} |
SELECT from_xml('\n <r><a>1</a></r>', 'a INT') AS r;
--> struct<r:struct<a:int>>
--| {"a":1} |
SELECT from_xml('<r><n:a>1</n:a></r>', '`n:a` INT') AS r;
--> struct<r:struct<n:a:int>>
--| {"n:a":1} |
SELECT from_xml('<r><b> x </b><c> </c></r>', 'b STRING, c STRING', map('ignoreSurroundingSpaces', 'false')) AS r;
--> struct<r:struct<b:string,c:string>>
--| {"b":" x ","c":" "} |
SELECT from_xml('<r x=""><b y=""/></r>', '_x STRING, b STRUCT<_y: INT>') AS r;
--> struct<r:struct<_x:string,b:struct<_y:int>>>
--| {"_x":"","b":null} |
SELECT from_xml('<r><a>1</a><b><c>2</c></b><d x="1">3</d></r>', 'a INT, xs_any ARRAY<STRING>') AS r;
--> struct<r:struct<a:int,xs_any:array<string>>>
--| {"a":1,"xs_any":["<c>2</c>","3"]} |
SELECT from_xml('<r><a>1.256</a><b>+1.5</b><c>-2</c><d>1e2</d></r>', 'a DECIMAL(4,2), b FLOAT, c SMALLINT, d DECIMAL(5,1)') AS r;
--> struct<r:struct<a:decimal(4,2),b:float,c:smallint,d:decimal(5,1)>>
--| {"a":1.26,"b":1.5,"c":-2,"d":100.0} |
SELECT from_xml('<r><a>1</a><b>x</b><c>3</c><d>4</d></r>', 'a INT, b INT, c INT, d STRING') AS r;
--> struct<r:struct<a:int,b:int,c:int,d:string>>
--| {"a":1,"b":null,"c":null,"d":null} |
SELECT from_xml('<r><b>x</b><a>1</a></r>', 'a INT, b DATE') AS r;
--> struct<r:struct<a:int,b:date>>
--| {"a":null,"b":null} |
SELECT from_xml('<r><b>x</b><a>1</a></r>', 'a INT, b BOOLEAN') AS r;
--> struct<r:struct<a:int,b:boolean>>
--| {"a":null,"b":null} |
SELECT from_xml('<r><b>x</b><a>1</a></r>', 'a INT, b DOUBLE') AS r;
--> struct<r:struct<a:int,b:double>>
--| {"a":null,"b":null} |
SELECT from_xml('<r><a>1</a><a>x</a><a>3</a></r>', 'a ARRAY<INT>') AS r;
--> struct<r:struct<a:array<int>>>
--| {"a":[1]} |
SELECT from_xml('<r>\n <a>1</a>\n <b>x</b>\n <c>3</c>\n</r>', 'a INT, b INT, c INT') AS r;
--> struct<r:struct<a:int,b:int,c:int>>
--| {"a":1,"b":null,"c":null} |
SELECT from_xml('<r><a x="1"><b>2</b></a></r>', 'a STRING') AS r;
--> struct<r:struct<a:string>>
--| {"a":"<b>2</b>"} |
SELECT from_xml('<r><a>1</a></r>', 'a BINARY') AS r;
--> struct<r:struct<a:binary>>
--| {"a":1} |
SELECT from_xml(to_xml(named_struct('a', array(named_struct('_k', 'x&y', 'v', 1.5)))), 'a ARRAY<STRUCT<_k: STRING, v: DOUBLE>>') AS r;
--> struct<r:struct<a:array<struct<_k:string,v:double>>>>
--| {"a":[{"_k":"x&y","v":1.5}]} |

-- Writing.
SELECT to_xml(named_struct('a', 1, 'b', named_struct('c', 'x<&>"\'', 'd', NULL), 'e', array(1, NULL, 2), 'f', map('k', 1, '_at', 2))) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a>1</a>\u{a}    <b>\u{a}        <c>x&lt;&amp;>"'</c>\u{a}    </b>\u{a}    <e>1</e>\u{a}    <e>2</e>\u{a}    <f at="2">\u{a}        <k>1</k>\u{a}    </f>\u{a}</ROW> |
SELECT to_xml(named_struct('_id', 'a"<>&\'', '_VALUE', 'v')) AS r;
--> struct<r:string>
--| <ROW id="a&quot;&lt;>&amp;'">v</ROW> |
SELECT to_xml(named_struct('a', named_struct('_x', 1, '_VALUE', 2), 'b', named_struct('_x', 1), 'c', '', 'd', array(), 'e', named_struct('z', NULL))) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a x="1">2</a>\u{a}    <b x="1"/>\u{a}    <c></c>\u{a}    <e/>\u{a}</ROW> |
SELECT to_xml(named_struct('a', NULL)) AS r;
--> struct<r:string>
--| <ROW/> |
SELECT to_xml(named_struct('a', NULL, '_b', NULL, 'c', array(NULL)), map('nullValue', 'N', 'rowTag', 'r', 'indent', ' ')) AS r;
--> struct<r:string>
--| <r b="N">\u{a} <a>N</a>\u{a} <c>N</c>\u{a}</r> |
SELECT to_xml(named_struct('a', array(array(1, 2), array(), array(3)))) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a>\u{a}        <item>1</item>\u{a}        <item>2</item>\u{a}    </a>\u{a}    <a/>\u{a}    <a>\u{a}        <item>3</item>\u{a}    </a>\u{a}</ROW> |
SELECT to_xml(named_struct('a', 1e20, 'b', 0.00000001, 'c', true, 'd', DATE'2020-01-02', 'e', TIMESTAMP'2020-01-02 03:04:05.678901', 'f', TIMESTAMP_NTZ'2020-01-02 03:04:05', 'g', 1.5F)) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a>1.0E20</a>\u{a}    <b>1E-8</b>\u{a}    <c>true</c>\u{a}    <d>2020-01-02</d>\u{a}    <e>2020-01-02T03:04:05.678-08:00</e>\u{a}    <f>2020-01-02T03:04:05.000</f>\u{a}    <g>1.5</g>\u{a}</ROW> |
SELECT to_xml(named_struct('a', x'41')) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a>A</a>\u{a}</ROW> |
SELECT to_xml(named_struct('a', INTERVAL 1 DAY)) AS r;
--> error *
SELECT to_xml(named_struct('a b', 1)) AS r;
--> error *
SELECT to_xml(named_struct('1a', 1)) AS r;
--> error *
SELECT to_xml(named_struct('a b', 1), map('validateName', 'false')) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a b>1</a b>\u{a}</ROW> |
SELECT to_xml(named_struct('a', map(1, 2))) AS r;
--> error *
SELECT to_xml(named_struct('a', 1, '_VALUE', 'v', 'b', 2, '_z', 1)) AS r;
--> struct<r:string>
--| <ROW z="1">\u{a}    <a>1</a>v\u{a}    <b>2</b>\u{a}</ROW> |
SELECT to_xml(named_struct('a', 'l1\nl2\r\té😀', '_b', 'l1\nl2\r\té')) AS r;
--> struct<r:string>
--| <ROW b="l1&#xa;l2&#xd;&#x9;é">\u{a}    <a>l1\u{a}l2&#xd; | é😀</a>\u{a}</ROW> |
SELECT to_xml(named_struct('a', array(named_struct('b', 1), named_struct('b', 2)))) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a>\u{a}        <b>1</b>\u{a}    </a>\u{a}    <a>\u{a}        <b>2</b>\u{a}    </a>\u{a}</ROW> |
SELECT to_xml(CAST(NULL AS STRUCT<a: INT>)) AS r;
--> struct<r:string>
--| NULL |
SELECT to_xml(named_struct('_a', array(1))) AS r;
--> struct<r:string>
--| <ROW a="[1]"/> |
SELECT to_xml(named_struct('_VALUE', array(1, 2))) AS r;
--> struct<r:string>
--| <ROW>12</ROW> |
SELECT to_xml(named_struct('a', ']]>')) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a>]]&gt;</a>\u{a}</ROW> |
SELECT to_xml(named_struct('a', char(1))) AS r;
--> error *
SELECT to_xml(named_struct('a', 1), map('indent', '')) AS r;
--> struct<r:string>
--| <ROW><a>1</a></ROW>\u{a} |
SELECT to_xml(named_struct('a', 1, '_VALUE', 'v')) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a>1</a>v\u{a}</ROW> |
SELECT to_xml(named_struct('_VALUE', 'v', 'a', 1)) AS r;
--> struct<r:string>
--| <ROW>v\u{a}    <a>1</a>\u{a}</ROW> |
SELECT to_xml(named_struct('a', '>x', 'b', 'x]>', '_c', true, '_d', DATE'2020-01-02', '_e', 1.50, '_f', TIMESTAMP'2020-01-02 00:00:00')) AS r;
--> struct<r:string>
--| <ROW c="true" d="18263" e="1.50" f="1577952000000000">\u{a}    <a>&gt;x</a>\u{a}    <b>x]&gt;</b>\u{a}</ROW> |
SELECT to_xml(named_struct('a', map(), 'b', CAST(NULL AS STRUCT<x: INT>), 'c', CAST(NULL AS ARRAY<INT>)), map('nullValue', '')) AS r;
--> struct<r:string>
--| <ROW>\u{a}    <a/>\u{a}    <b></b>\u{a}    <c></c>\u{a}</ROW> |
SELECT to_xml(struct(id)), from_xml(concat('<r><a>', id, '</a></r>'), 'a INT'), schema_of_xml('<r/>') FROM range(2);
--> struct<to_xml(struct(id)):string,from_xml(concat(<r><a>, id, </a></r>)):struct<a:int>,schema_of_xml(<r/>):string>
--| <ROW>\u{a}    <id>0</id>\u{a}</ROW> | {"a":0} | STRUCT<> |
--| <ROW>\u{a}    <id>1</id>\u{a}</ROW> | {"a":1} | STRUCT<> |

-- Inferring.
SELECT schema_of_xml('<r z="1"><b>1.5</b><a>1</a><c>true</c><d>2020-01-02</d><e>2020-01-02 03:04:05</e><f>x</f><g/><h>12345678901234567890123</h><i>1,234</i><j>1e3</j><k>1d</k><l>007</l><m>+1</m></r>') AS r;
--> struct<r:string>
--| STRUCT<_z: BIGINT, a: BIGINT, b: DOUBLE, c: BOOLEAN, d: DATE, e: TIMESTAMP, f: STRING, g: STRING, h: DOUBLE, i: STRING, j: DOUBLE, k: STRING, l: BIGINT, m: BIGINT> |
SELECT schema_of_xml('<r><a x="1">2</a><b x="1"/><c><d>1</d>t</c><e>t<d>1</d>u</e></r>') AS r;
--> struct<r:string>
--| STRUCT<a: STRUCT<_VALUE: BIGINT, _x: BIGINT>, b: STRUCT<_x: BIGINT>, c: STRUCT<_VALUE: STRING, d: BIGINT>, e: STRUCT<_VALUE: ARRAY<STRING>, d: BIGINT>> |
SELECT schema_of_xml('<r><a>1</a><a>1.5</a><b>1</b><b>x</b><c>1</c><c><d>1</d></c><e/><e>1</e><f><g>1</g></f><f><g>1</g><g>2</g><h>1</h></f></r>') AS r;
--> struct<r:string>
--| STRUCT<a: ARRAY<DOUBLE>, b: ARRAY<STRING>, c: ARRAY<STRING>, e: ARRAY<BIGINT>, f: ARRAY<STRUCT<g: ARRAY<BIGINT>, h: BIGINT>>> |
SELECT schema_of_xml('<r/>') AS r;
--> struct<r:string>
--| STRUCT<> |
SELECT schema_of_xml('<r>1</r>') AS r;
--> struct<r:string>
--| STRUCT<_VALUE: BIGINT> |
SELECT schema_of_xml('<r>') AS r;
--> struct<r:string>
--| STRUCT<_corrupt_record: STRING> |
SELECT schema_of_xml('<r><a>1</a><A>2</A></r>') AS r;
--> struct<r:string>
--| STRUCT<a: ARRAY<BIGINT>> |
SELECT schema_of_xml('<r x="1"><a y="1">1</a></r>', map('excludeAttribute', 'true')) AS r;
--> struct<r:string>
--| STRUCT<a: BIGINT> |
SELECT schema_of_xml('<r><a>1.50</a></r>', map('prefersDecimal', 'true')) AS r;
--> struct<r:string>
--| STRUCT<a: DECIMAL(3,2)> |
SELECT schema_of_xml('<r><a>1</a></r>', map('inferSchema', 'false')) AS r;
--> struct<r:string>
--| STRUCT<a: STRING> |
SELECT schema_of_xml('<r><a>2020</a><b>2020-01</b><c>10:00:00</c><d>NaN</d><e>1.</e><f>2020-1-2</f></r>') AS r;
--> struct<r:string>
--| STRUCT<a: BIGINT, b: TIMESTAMP, c: TIMESTAMP, d: STRING, e: DOUBLE, f: TIMESTAMP> |
SELECT schema_of_xml('<r><a x="1">1</a><a>x</a></r>') AS r;
--> struct<r:string>
--| STRUCT<a: ARRAY<STRUCT<_VALUE: STRING, _x: BIGINT>>> |
SELECT schema_of_xml('<r>\n <a>\n  <b> 1 </b>\n </a>\n <c> </c></r>') AS r;
--> struct<r:string>
--| STRUCT<a: STRUCT<b: BIGINT>, c: STRING> |
SELECT schema_of_xml('<r><a>true</a><a>1</a><b>2020-01-01</b><b>2020-01-01 10:00:00</b><c/><c/></r>') AS r;
--> struct<r:string>
--| STRUCT<a: ARRAY<STRING>, b: ARRAY<TIMESTAMP>, c: ARRAY<STRING>> |
