-- modes: default unoptimized

SELECT substring('héllo😀wörld', 5, 3), substring('héllo', -7, 4), substring('héllo', 0, 2), substring('héllo', 2, -1),
  substring('héllo', -2147483648, 2147483647), substring(x'C3A9FF', -2, 1) = x'A9';
--> struct<substring(héllo😀wörld, 5, 3):string,substring(héllo, -7, 4):string,substring(héllo, 0, 2):string,substring(héllo, 2, -1):string,substring(héllo, -2147483648, 2147483647):string,(substring(X'C3A9FF', -2, 1) = X'A9'):boolean>
--| o😀w | hé | hé |  | héll | true |
SELECT left('😀é!', 2), right('😀é!', 2), right('abc', 7), right('abc', -1), left(x'414243', 2), right(x'414243', 2),
  right(12345, 2);
--> struct<left(😀é!, 2):string,right(😀é!, 2):string,right(abc, 7):string,right(abc, -1):string,left(X'414243', 2):binary,right(X'414243', 2):string,right(12345, 2):string>
--| 😀é | é! | abc |  | AB | BC | 45 |
SELECT length('😀é'), octet_length('😀é'), bit_length('é'), length(12.50), length(CAST(x'C3' AS STRING)),
  length(CAST(x'E0414243' AS STRING));
--> struct<length(😀é):int,octet_length(😀é):int,bit_length(é):int,length(12.50):int,length(CAST(X'C3' AS STRING)):int,length(CAST(X'E0414243' AS STRING)):int>
--| 2 | 6 | 16 | 5 | 1 | 2 |
SELECT upper('ǆßﬁŉ ı'), lower('İΣΑΣ Σ'), upper('plain text@[`{'), lower('PLAIN TEXT@[`{');
--> struct<upper(ǆßﬁŉ ı):string,lower(İΣΑΣ Σ):string,upper(plain text@[`{):string,lower(PLAIN TEXT@[`{):string>
--| ǄSSFIʼN I | i̇σας σ | PLAIN TEXT@[`{ | plain text@[`{ |
SELECT initcap('hello wORLD-wide\tweb'), initcap('ǆungla ßa ﬁn'), initcap('o\'neil 1st a.b a_b'),
  initcap('ΟΔΟΣ éCOLE'), initcap('  a  b'), initcap('x,y;z (q) 中a');
--> struct<initcap(hello wORLD-wide	web):string,initcap(ǆungla ßa ﬁn):string,initcap(o'neil 1st a.b a_b):string,initcap(ΟΔΟΣ éCOLE):string,initcap(  a  b):string,initcap(x,y;z (q) 中a):string>
--| Hello World-wide | web | ǅungla Ssa Fin | O'neil 1st A.b A_b | Οδος École |   A  B | X,y;z (q) 中a |
SELECT trim(' \t a \t '), trim(BOTH 'é😀' FROM '😀éaé'), ltrim('xy', 'yxa'), rtrim('', 'a '), btrim('aba', 'a'),
  trim(LEADING NULL FROM 'a');
--> struct<trim( 	 a 	 ):string,TRIM(BOTH é😀 FROM 😀éaé):string,TRIM(LEADING xy FROM yxa):string,TRIM(TRAILING  FROM a ):string,btrim(aba, a):string,TRIM(LEADING NULL FROM a):string>
--|  |  a  |  | a | a | a  | b | NULL |
SELECT lpad('é', 4, '😀b'), rpad('é', 4, '😀b'), lpad('abc', -1, 'x'), rpad('abc', 5, ''), lpad(12, 4, 0),
  rpad('é😀c', 2);
--> struct<lpad(é, 4, 😀b):string,rpad(é, 4, 😀b):string,lpad(abc, -1, x):string,rpad(abc, 5, ):string,lpad(12, 4, 0):string,rpad(é😀c, 2,  ):string>
--| 😀b😀é | é😀b😀 |  | abc | 0012 | é😀 |
SELECT locate('é', 'aébé', 3), locate('', 'abc'), locate('', 'abc', 3), locate('', 'abc', 9), locate('a', 'abc', 0),
  locate('a', 'abc', -1), locate('a', 'abc', NULL), locate(NULL, NULL, NULL), instr('😀b', 'b'), instr('', ''),
  instr('a', '');
--> struct<locate(é, aébé, 3):int,locate(, abc, 1):int,locate(, abc, 3):int,locate(, abc, 9):int,locate(a, abc, 0):int,locate(a, abc, -1):int,locate(a, abc, NULL):int,locate(NULL, NULL, NULL):int,instr(😀b, b):int,instr(, ):int,instr(a, ):int>
--| 4 | 1 | 1 | 1 | 0 | 0 | 0 | 0 | 2 | 1 | 1 |
SELECT replace('aaa', 'aa', '$&'), replace('abc', '', 'x'), replace('abc', 'b'), replace(1213, 1, 'é');
--> struct<replace(aaa, aa, $&):string,replace(abc, , x):string,replace(abc, b, ):string,replace(1213, 1, é):string>
--| $&a | abc | ac | é2é3 |
SELECT translate('héllo', 'élh', 'E'), translate('abc', 'aab', 'xyz'), translate('a😀', '😀a', 'b😁'),
  translate('abc', '', 'x'), translate('abc', 'ab', 'x\u0000');
--> struct<translate(héllo, élh, E):string,translate(abc, aab, xyz):string,translate(a😀, 😀a, b😁):string,translate(abc, , x):string,translate(abc, ab, x\u{0}):string>
--| Eo | xzc | 😁b | abc | xc |
SELECT overlay('héllo' PLACING '😀' FROM 2), overlay('abc' PLACING 'X' FROM 0),
  overlay('abc' PLACING 'X' FROM -1 FOR 1), overlay('abc' PLACING 'X' FROM 9),
  overlay('abcdef' PLACING 'X' FROM 2 FOR -3), overlay('abcdef', 'XY', -4, 1);
--> struct<overlay(héllo, 😀, 2, -1):string,overlay(abc, X, 0, -1):string,overlay(abc, X, -1, 1):string,overlay(abc, X, 9, -1):string,overlay(abcdef, X, 2, -3):string,overlay(abcdef, XY, -4, 1):string>
--| h😀llo | Xabc | Xabc | abcX | aXcdef | XYdef |
SELECT overlay('abc' PLACING x'41' FROM 1);
--> error DATATYPE_MISMATCH
SELECT substring_index('a.b.c', '.', -2), substring_index('a.b.c', '.', 0), substring_index('a.b.c', '', 1),
  substring_index('a.b', '.', 5), substring_index('aaaa', 'aa', 2), substring_index('aaaa', 'aa', -2);
--> struct<substring_index(a.b.c, ., -2):string,substring_index(a.b.c, ., 0):string,substring_index(a.b.c, , 1):string,substring_index(a.b, ., 5):string,substring_index(aaaa, aa, 2):string,substring_index(aaaa, aa, -2):string>
--| b.c |  |  | a.b | a | a |
SELECT split_part('a,,b', ',', 2), split_part('a||b', '||', -1), split_part('', ',', 1), split_part('a.b', '', 2),
  split_part('a.b', '', -1), split_part('aaa', 'aa', -1);
--> struct<split_part(a,,b, ,, 2):string,split_part(a||b, ||, -1):string,split_part(, ,, 1):string,split_part(a.b, , 2):string,split_part(a.b, , -1):string,split_part(aaa, aa, -1):string>
--|  | b |  |  | a.b | a |
SELECT find_in_set('', 'a,,b'), find_in_set('a,b', 'a,b'), find_in_set('', ''), find_in_set('c', 'a,b');
--> struct<find_in_set(, a,,b):int,find_in_set(a,b, a,b):int,find_in_set(, ):int,find_in_set(c, a,b):int>
--| 2 | 0 | 1 | 0 |
SELECT ascii(''), ascii('é'), ascii('😀'), chr(-1), chr(256) = '\u0000', chr(233), char(321), chr(9223372036854775807),
  ascii(CAST(x'FF' AS STRING));
--> struct<ascii():int,ascii(é):int,ascii(😀):int,chr(-1):string,(chr(256) = \u{0}):boolean,chr(233):string,char(321):string,chr(9223372036854775807):string,ascii(CAST(X'FF' AS STRING)):int>
--| 0 | 233 | 128512 |  | true | é | A | ÿ | 65533 |
SELECT repeat('ab', -1), repeat('é', 3), space(-2), length(space(3)), reverse('a😀é'), reverse(123),
  reverse(array(1, NULL)), reverse(NULL);
--> struct<repeat(ab, -1):string,repeat(é, 3):string,space(-2):string,length(space(3)):int,reverse(a😀é):string,reverse(123):string,reverse(array(1, NULL)):array<int>,reverse(NULL):string>
--|  | ééé |  | 3 | é😀a | 321 | [null,1] | NULL |
SELECT reverse(x'4142');
--> struct<reverse(X'4142'):string>
--| BA |
SELECT repeat('abc', 2000000000);
--> error *
SELECT levenshtein('😀a', 'a'), levenshtein('', 'abc'), levenshtein('flaw', 'lawn', 2), levenshtein('flaw', 'lawn', 1),
  levenshtein('a', 'a', -1), levenshtein('', '', 0);
--> struct<levenshtein(😀a, a):int,levenshtein(, abc):int,levenshtein(flaw, lawn, 2):int,levenshtein(flaw, lawn, 1):int,levenshtein(a, a, -1):int,levenshtein(, , 0):int>
--| 1 | 3 | 2 | -1 | -1 | 0 |
SELECT levenshtein('a', 'b', NULL);
--> struct<levenshtein(a, b, NULL):int>
--| NULL |
SELECT soundex('Tymczak'), soundex('Ashcraft'), soundex('pfister'), soundex(''), soundex('1abc'), soundex('éa'),
  soundex('a'), soundex('b-b béb'), soundex('Wh');
--> struct<soundex(Tymczak):string,soundex(Ashcraft):string,soundex(pfister):string,soundex():string,soundex(1abc):string,soundex(éa):string,soundex(a):string,soundex(b-b béb):string,soundex(Wh):string>
--| T522 | A261 | P236 |  | 1abc | éa | A000 | B111 | W000 |
SELECT sentences('Dr. Who isn\'t here. It costs $3.50, or 1,000 well-known yen! Really? yes. no. Ok'), sentences(''),
  sentences(NULL), sentences('a b', NULL, NULL);
--> struct<sentences(Dr. Who isn't here. It costs $3.50, or 1,000 well-known yen! Really? yes. no. Ok, , ):array<array<string>>,sentences(, , ):array<array<string>>,sentences(NULL, , ):array<array<string>>,sentences(a b, NULL, NULL):array<array<string>>>
--| [["Dr"],["Who","isn't","here"],["It","costs","or","1,000","well-known","yen"],["Really"],["yes","no"],["Ok"]] | [] | NULL | [["a","b"]] |
SELECT sentences('One.Two 3.Four "Five." Six... (Seven) e.g. eight_nine 10% x@y.z');
--> struct<sentences(One.Two 3.Four "Five." Six... (Seven) e.g. eight_nine 10% x@y.z, , ):array<array<string>>>
--| [["One.Two","3","Four","Five"],["Six"],["Seven","e.g","eight_nine","10%","x","y.z"]] |
SELECT sentences('a', 'xx', 'YY');
--> struct<sentences(a, xx, YY):array<array<string>>>
--| [["a"]] |
SELECT mask('Éé٣-😀ǅª'), mask('aB1 ', otherChar => '*'), mask(str => 'aB1', digitChar => 'd', upperChar => NULL),
  mask('😀𝐀', 'X', 'x', 'n', 'o');
--> struct<mask(Éé٣-😀ǅª, X, x, n, NULL):string,mask(aB1 , X, x, n, *):string,mask(aB1, NULL, x, d, NULL):string,mask(😀𝐀, X, x, n, o):string>
--| Xxn-😀ǅª | xXn* | xBd | oooo |
SELECT mask(123);
--> error DATATYPE_MISMATCH
SELECT mask('a', 1);
--> error DATATYPE_MISMATCH
SELECT mask('a', '😀');
--> struct<mask(a, 😀, x, n, NULL):string>
--| x |
SELECT luhn_check('٠'), luhn_check('0'), luhn_check('18'), luhn_check('19');
--> struct<luhn_check(٠):boolean,luhn_check(0):boolean,luhn_check(18):boolean,luhn_check(19):boolean>
--| true | true | true | false |
SELECT elt(2, x'41', x'42'), elt(1, x'41', 'b'), elt('2', 1, 2.5), elt(1L, 'a'), elt(2, 'a', NULL);
--> struct<elt(2, X'41', X'42'):binary,elt(1, X'41', b):string,elt(2, 1, 2.5):string,elt(1, a):string,elt(2, a, NULL):string>
--| B | A | 2.5 | a | NULL |
SELECT elt(1);
--> error WRONG_NUM_ARGS
SELECT elt(1, array(1));
--> error DATATYPE_MISMATCH
SELECT concat_ws('-', array('a', NULL, 'b'), NULL, 'c', array(), CAST(NULL AS ARRAY<STRING>)), concat_ws(1, 2, 3),
  concat_ws('-', x'41', 'b');
--> struct<concat_ws(-, array(a, NULL, b), NULL, c, array(), NULL):string,concat_ws(1, 2, 3):string,concat_ws(-, X'41', b):string>
--| a-b-c | 213 | A-b |
SELECT concat_ws('-', array(1, 2), 3);
--> struct<concat_ws(-, array(1, 2), 3):string>
--| 1-2-3 |
SELECT concat_ws('-', map(1, 2));
--> error DATATYPE_MISMATCH
SELECT concat(), concat(x'41', x'42'), concat(x'41', 'b'), concat(NULL), concat(array(1), array(2.5), array()),
  concat(1, INTERVAL '1' DAY);
--> struct<concat():string,concat(X'41', X'42'):binary,concat(X'41', b):string,concat(NULL):string,concat(array(1), array(2.5), array()):array<decimal(11,1)>,concat(1, INTERVAL '1' DAY):string>
--|  | AB | Ab | NULL | [1.0,2.5] | 1INTERVAL '1' DAY |
SELECT concat(array(1), NULL);
--> error DATATYPE_MISMATCH
SELECT concat(array(1), 'a');
--> error DATATYPE_MISMATCH
SELECT concat(array(1), array('2'));
--> struct<concat(array(1), array(2)):array<bigint>>
--| [1,2] |
SELECT concat('a', make_interval(1));
--> struct<concat(a, make_interval(1, 0, 0, 0, 0, 0, 0.000000)):string>
--| a1 years |
SELECT quote('a\'b\\c'), quote(''), quote(12);
--> struct<quote(a'b\c):string,quote():string,quote(12):string>
--| 'a\'b\c' | '' | '12' |
SELECT is_valid_utf8(x'EDA080'), hex(make_valid_utf8(x'F09F41C0AFE0808041')), try_validate_utf8('é'),
  hex(make_valid_utf8(x'EDA080F4908080'));
--> struct<is_valid_utf8(X'EDA080'):boolean,hex(make_valid_utf8(X'F09F41C0AFE0808041')):string,try_validate_utf8(é):string,hex(make_valid_utf8(X'EDA080F4908080')):string>
--| false | EFBFBD41EFBFBDEFBFBDEFBFBDEFBFBDEFBFBD41 | é | EFBFBDEFBFBDEFBFBDEFBFBDEFBFBDEFBFBDEFBFBD |
SELECT initcap('\'a (b) 1a -c é.d 中a ªb'), initcap('a\tb\nc'), initcap('ΑΣ ΣΑ İI');
--> struct<initcap('a (b) 1a -c é.d 中a ªb):string,initcap(a	b\u{a}c):string,initcap(ΑΣ ΣΑ İI):string>
--| 'a (b) 1a -c É.d 中a ªb | A | b\u{a}c | Ας Σα İi |
SELECT sentences('A b.  C d?! "E f." g h. 1 2. (I) j.\nK l\nM n; O: P. Mr. X went to U.S.A. Then don\'t re-do it--ever. café 中文 a1b2 #tag 3.14 1,5 a&b');
--> struct<sentences(A b.  C d?! "E f." g h. 1 2. (I) j.\u{a}K l\u{a}M n; O: P. Mr. X went to U.S.A. Then don't re-do it--ever. café 中文 a1b2 #tag 3.14 1,5 a&b, , ):array<array<string>>>
--| [["A","b"],["C","d"],["E","f","g","h","1","2"],["I","j"],["K","l","M","n","O","P"],["Mr"],["X","went","to","U.S.A"],["Then","don't","re-do","it","ever","café","中文","a1b2","tag","3.14","1,5","a","b"]] |
SELECT overlay(x'414243' PLACING x'58' FROM 0), overlay(1234 PLACING 5 FROM 2);
--> struct<overlay(X'414243', X'58', 0, -1):binary,overlay(1234, 5, 2, -1):string>
--| XABC | 1534 |
SELECT concat_ws(mark, head, rest, tail), concat(head, '/', tail), concat(upper(head), lower(tail)),
  lpad(head, 4, tail), reverse(tail), replace(tail, head, '<>'),
  substring(head, 2) = substring(tail, 2) FROM VALUES ('-', 'a', array('b', NULL), 'cac'), ('', NULL, NULL, 'é'),
  (NULL, 'xy', array(), 'zy'), ('::', '', array(''), ''), (',', NULL, NULL, NULL) AS t(mark, head, rest, tail);
--> struct<concat_ws(mark, head, rest, tail):string,concat(head, /, tail):string,concat(upper(head), lower(tail)):string,lpad(head, 4, tail):string,reverse(tail):string,replace(tail, head, <>):string,(substring(head, 2, 2147483647) = substring(tail, 2, 2147483647)):boolean>
--|  | NULL | NULL | NULL | NULL | NULL | NULL |
--| :::: | / |  |  |  |  | true |
--| NULL | xy/zy | XYzy | zyxy | yz | zy | true |
--| a-b-cac | a/cac | Acac | caca | cac | c<>c | false |
--| é | NULL | NULL | NULL | é | NULL | NULL |
SELECT split_part('a.b', NULL, 1), lpad(NULL, 2), lpad(x'41', 2, NULL), substring(NULL, 1), left(NULL, 1),
  overlay(NULL, 'a', 1), length(NULL), elt(1, NULL), concat(x'41', NULL), concat_ws(NULL);
--> struct<split_part(a.b, NULL, 1):string,lpad(NULL, 2,  ):string,lpad(X'41', 2, NULL):string,substring(NULL, 1, 2147483647):string,left(NULL, 1):string,overlay(NULL, a, 1, -1):string,length(NULL):int,elt(1, NULL):string,concat(X'41', NULL):string,concat_ws(NULL):string>
--| NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
SELECT mask('a', 'X', '');
--> error DATATYPE_MISMATCH
