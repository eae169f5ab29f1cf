CREATE TEMPORARY VIEW carts AS SELECT * FROM VALUES
  ('<?xml version="1.0"?><cart id="7"><n unit="kg">2.5</n><!-- none --><n>70000</n><note>a &amp; <![CDATA[<b>]]></note></cart>'),
  ('<cart xmlns="urn:shop"><n> -3 </n><n/></cart>'), ('<other/>'), (''), (NULL) AS t(x);
--> ok

SELECT xpath(x, 'cart/n/text()') AS texts, xpath(x, '//@unit | /cart/@id') AS attributes, xpath(x, '//n') AS elements,
  xpath_string(x, 'cart/note') AS note, xpath_boolean(x, 'cart/n[@unit = "kg"]') AS has, xpath_string(x, '') AS no_path
FROM carts;
--> struct<texts:array<string>,attributes:array<string>,elements:array<string>,note:string,has:boolean,no_path:string>
--| NULL | NULL | NULL | NULL | NULL | NULL |
--| NULL | NULL | NULL | NULL | NULL | NULL |
--| [" -3 "] | [] | [null,null] |  | false | NULL |
--| ["2.5","70000"] | ["7","kg"] | [null,null] | a & <b> | true | NULL |
--| [] | [] | [] |  | false | NULL |

SELECT xpath_short(x, 'cart/n[2]') AS s, xpath_int(x, 'cart/n') AS i, xpath_long(x, 'cart/n[last()] * 100000') AS l,
  xpath_float(x, 'sum(cart/n) div 3') AS f, xpath_number(x, 'count(//*)') AS d, xpath_int(x, '1 div 0') AS most,
  xpath_string(x, 'concat(name(*), ":", 1 div 4)') AS text
FROM carts;
--> struct<s:smallint,i:int,l:bigint,f:float,d:double,most:int,text:string>
--| 0 | -3 | 0 | NaN | 3.0 | 2147483647 | cart:0.25 |
--| 0 | 0 | 0 | 0.0 | 1.0 | 2147483647 | other:0.25 |
--| 4464 | 2 | 7000000000 | 23334.166 | 4.0 | 2147483647 | cart:0.25 |
--| NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| NULL | NULL | NULL | NULL | NULL | NULL | NULL |

SELECT xpath_string('<a>', 'a');
--> error *

SELECT xpath_string('<a/>', 'a[');
--> error *

SELECT xpath('<a/>', 'count(a)');
--> error *

SELECT xpath(x, x) FROM carts;
--> error DATATYPE_MISMATCH
