-- modes: default unoptimized

SELECT pattern, regexp_extract_all('Ab1_ é😀\nZz-9.\r\n', pattern, 0) FROM VALUES (r'.+'), (r'(?s).+'), (r'(?d).+'),
  (r'\w+'), (r'(?U)\w+'), (r'\s'), (r'\h'), (r'\v+'), (r'\R'), (r'(?m)^.'), (r'(?m).$'), (r'.$'), (r'.\Z'),
  (r'(?s).\z'), (r'\A.'), (r'\p{Alpha}+'), (r'\p{L}+'), (r'\pL'), (r'\P{IsAlphabetic}+'), (r'\p{Punct}'),
  (r'\p{IsLatin}+'), (r'\p{Lu}'), (r'(?i)\p{Lu}'), (r'(?i)\p{Lower}+'), (r'\p{javaLowerCase}'), (r'\p{InBasicLatin}+'),
  (r'[a-z&&[^b]]'), (r'[^\w\s]'), (r'[\W&&\S]'), (r'[^a-z[0-9]]+'), (r'[]A]'), (r'[\w-9]+'), (r'[.-]'), (r'(?i)z+'),
  (r'(?i)É'), (r'(?iu)É'), (r'(?i:a)b'), (r'(?i)[^a-y]+'), (r'\Q-9.\E'), (r'[\Q-.\E]'), (r'\x41\u0062\061'),
  (r'\x{1F600}'), (r'\uD83D\uDE00'), (r'\cJ'), (r'(?x) Z z # note'), (r'\w++\d'), (r'\w*+ '), (r'(?>A|Ab)1'),
  (r'(?<=Z)z'), (r'(?<!Z)z'), (r'(?<n>z)-'), (r'\-\d\.'), (r'\w{2}?'), (r'\G\w'), (r'\p{sc=Latin}+'), (r'\p{gc=Nd}'),
  (r'(?iu)[à-ÿ]'), (r'(?=A)*A'), (r'}|]'), (r'(?m)^'), (r'(?m)$'), (r'$'), (r'\p{IsWhite_Space}'), (r'\p{Graph}+'),
  (r'(?U)\p{Alpha}+') AS t(pattern);
--> struct<pattern:string,regexp_extract_all(Ab1_ é😀\u{a}Zz-9.\u{d}\u{a}, pattern, 0):array<string>>
--| $ | ["",""] |
--| (?<!Z)z | [] |
--| (?<=Z)z | ["z"] |
--| (?<n>z)- | ["z-"] |
--| (?=A)*A | ["A"] |
--| (?>A|Ab)1 | [] |
--| (?U)\p{Alpha}+ | ["Ab","é","Zz"] |
--| (?U)\w+ | ["Ab1_","é","Zz","9"] |
--| (?d).+ | ["Ab1_ é😀","Zz-9.\u{d}"] |
--| (?i)[^a-y]+ | ["1_ é😀\u{a}Zz-9.\u{d}\u{a}"] |
--| (?i)\p{Lower}+ | ["Ab","Zz"] |
--| (?i)\p{Lu} | ["A","b","é","Z","z"] |
--| (?i)z+ | ["Zz"] |
--| (?i)É | [] |
--| (?i:a)b | ["Ab"] |
--| (?iu)[à-ÿ] | ["é"] |
--| (?iu)É | ["é"] |
--| (?m)$ | ["","",""] |
--| (?m).$ | ["😀","."] |
--| (?m)^ | ["",""] |
--| (?m)^. | ["A","Z"] |
--| (?s).+ | ["Ab1_ é😀\u{a}Zz-9.\u{d}\u{a}"] |
--| (?s).\z | ["\u{a}"] |
--| (?x) Z z # note | ["Zz"] |
--| .$ | ["."] |
--| .+ | ["Ab1_ é😀","Zz-9."] |
--| .\Z | ["."] |
--| [.-] | ["-","."] |
--| [\Q-.\E] | ["-","."] |
--| [\W&&\S] | ["é","😀","-","."] |
--| [\w-9]+ | ["Ab1_","Zz-9"] |
--| []A] | ["A"] |
--| [^\w\s] | ["é","😀","-","."] |
--| [^a-z[0-9]]+ | ["A","_ é😀\u{a}Z","-",".\u{d}\u{a}"] |
--| [a-z&&[^b]] | ["z"] |
--| \-\d\. | ["-9."] |
--| \A. | ["A"] |
--| \G\w | ["A","b","1","_"] |
--| \P{IsAlphabetic}+ | ["1_ ","😀\u{a}","-9.\u{d}\u{a}"] |
--| \Q-9.\E | ["-9."] |
--| \R | ["\u{a}","\u{d}\u{a}"] |
--| \cJ | ["\u{a}","\u{a}"] |
--| \h | [" "] |
--| \pL | ["A","b","é","Z","z"] |
--| \p{Alpha}+ | ["Ab","Zz"] |
--| \p{Graph}+ | ["Ab1_","Zz-9."] |
--| \p{InBasicLatin}+ | ["Ab1_ ","\u{a}Zz-9.\u{d}\u{a}"] |
--| \p{IsLatin}+ | ["Ab","é","Zz"] |
--| \p{IsWhite_Space} | [" ","\u{a}","\u{d}","\u{a}"] |
--| \p{Lu} | ["A","Z"] |
--| \p{L}+ | ["Ab","é","Zz"] |
--| \p{Punct} | ["_","-","."] |
--| \p{gc=Nd} | ["1","9"] |
--| \p{javaLowerCase} | ["b","é","z"] |
--| \p{sc=Latin}+ | ["Ab","é","Zz"] |
--| \s | [" ","\u{a}","\u{d}","\u{a}"] |
--| \uD83D\uDE00 | ["😀"] |
--| \v+ | ["\u{a}","\u{d}\u{a}"] |
--| \w*+  | ["Ab1_ "] |
--| \w+ | ["Ab1_","Zz","9"] |
--| \w++\d | [] |
--| \w{2}? | ["Ab","1_","Zz"] |
--| \x41\u0062\061 | ["Ab1"] |
--| \x{1F600} | ["😀"] |
--| }|] | [] |
SELECT regexp_replace('ab cd_1', r'\b', '|'), regexp_replace('ab cd', r'\B', '|'),
  regexp_replace('aé b', r'(?U)\b', '|');
--> struct<regexp_replace(ab cd_1, \b, |, 1):string,regexp_replace(ab cd, \B, |, 1):string,regexp_replace(aé b, (?U)\b, |, 1):string>
--| |ab| |cd_1| | a|b c|d | |aé| |b| |
SELECT regexp_replace('aé b', r'\b', '|');
--> struct<regexp_replace(aé b, \b, |, 1):string>
--| |aé| |b| |
SELECT regexp_replace('abc', r'(a)(x)?', '[$2$1$0]'), regexp_replace('abc', 'b', r'\$\\'),
  regexp_replace('abc', '(b)', '$11'), regexp_replace('abc', '(?<mid>b)', '$' || '{mid}!'),
  regexp_replace('abc', '', '-'), regexp_replace('abc', 'x*', '-'), regexp_replace('abc', 'b*', '-'),
  regexp_replace('abc', 'x', '$'), regexp_replace('', '^', 'x'), regexp_replace('abc', '^.', 'x', 2),
  regexp_replace('abc', '(?<=a)b', 'x', 2), regexp_replace('abc', '$', 'x', 4), regexp_replace('a', 'a', '&$0\'');
--> struct<regexp_replace(abc, (a)(x)?, [$2$1$0], 1):string,regexp_replace(abc, b, \$\\, 1):string,regexp_replace(abc, (b), $11, 1):string,regexp_replace(abc, (?<mid>b), concat($, {mid}!), 1):string,regexp_replace(abc, , -, 1):string,regexp_replace(abc, x*, -, 1):string,regexp_replace(abc, b*, -, 1):string,regexp_replace(abc, x, $, 1):string,regexp_replace(, ^, x, 1):string,regexp_replace(abc, ^., x, 2):string,regexp_replace(abc, (?<=a)b, x, 2):string,regexp_replace(abc, $, x, 4):string,regexp_replace(a, a, &$0', 1):string>
--| [aa]bc | a$\c | ab1c | ab!c | -a-b-c- | -a-b-c- | -a--c- | abc | x | axc | abc | abc | &a' |
SELECT regexp_replace('😀ab', '.', 'x', 3);
--> struct<regexp_replace(😀ab, ., x, 3):string>
--| 😀xx |
SELECT regexp_replace('abc', 'b', '$');
--> error INVALID_REGEXP_REPLACE
SELECT regexp_replace('abc', 'b', '$1');
--> error INVALID_REGEXP_REPLACE
SELECT regexp_replace('abc', 'b', '\\');
--> error INVALID_REGEXP_REPLACE
SELECT regexp_replace('abc', 'b', 'x', start) FROM VALUES (1) AS t(start);
--> error DATATYPE_MISMATCH
SELECT 'abab' RLIKE r'^(ab)\1$', 'aa' RLIKE r'(?<x>a)\k<x>', 'b' RLIKE r'^(a)?b\1$', 'aA' RLIKE r'(?i)(a)\1',
  'a1' RLIKE r'(a)\11', 'aa1' RLIKE r'(a)\11', 'a' RLIKE r'a\2', '"a"' RLIKE r'^(")?a\1$', 'K' RLIKE '(?i)k',
  '\u00a0' RLIKE r'\s', 'aB' RLIKE '(a(?i))b', 'B' RLIKE 'a(?i)x|b';
--> struct<RLIKE(abab, ^(ab)\1$):boolean,RLIKE(aa, (?<x>a)\k<x>):boolean,RLIKE(b, ^(a)?b\1$):boolean,RLIKE(aA, (?i)(a)\1):boolean,RLIKE(a1, (a)\11):boolean,RLIKE(aa1, (a)\11):boolean,RLIKE(a, a\2):boolean,RLIKE("a", ^(")?a\1$):boolean,RLIKE(K, (?i)k):boolean,RLIKE( , \s):boolean,RLIKE(aB, (a(?i))b):boolean,RLIKE(B, a(?i)x|b):boolean>
--| true | true | false | true | false | true | false | true | true | false | false | true |
SELECT regexp_extract('ab', '(?:(a)|(b))+', 1), regexp_extract('aab', '(a*+)(b)', 2),
  regexp_extract('aab', '(?>(a+))(b)', 2), regexp_extract('b', '(a)|b', 1), regexp_extract('a', 'x', 5),
  regexp_extract('aaa', '(a*)*', 1), regexp_extract('abc', '(?<=(\\w{1,2}))c', 1);
--> struct<regexp_extract(ab, (?:(a)|(b))+, 1):string,regexp_extract(aab, (a*+)(b), 2):string,regexp_extract(aab, (?>(a+))(b), 2):string,regexp_extract(b, (a)|b, 1):string,regexp_extract(a, x, 5):string,regexp_extract(aaa, (a*)*, 1):string,regexp_extract(abc, (?<=(\w{1,2}))c, 1):string>
--| a | b | b |  |  |  | b |
SELECT regexp_instr('😀ab', 'b'), regexp_instr('ab', '(a)(b)', 2), regexp_instr('ab', 'b', 7), regexp_count('abc', ''),
  regexp_substr('abc', 'x*'), regexp_count(1212, 1);
--> struct<regexp_instr(😀ab, b, 0):int,regexp_instr(ab, (a)(b), 2):int,regexp_instr(ab, b, 7):int,regexp_count(abc, ):int,regexp_substr(abc, x*):string,regexp_count(1212, 1):int>
--| 4 | 1 | 2 | 4 | NULL | 2 |
SELECT split('a1b22', '\\d'), split('1a', '\\d'), split('abc', '(?=b)'), split('abc', '(?=a)'),
  split('a,b,c', '(,)', 2), split('a.b', '.'), split('a|b', '|'), split('', ','), split('😀é', ''), split('a b', '\\b'),
  split('a,b,,', ',', 0), split('abc', 'x*'), split('abc', '', 2);
--> struct<split(a1b22, \d, -1):array<string>,split(1a, \d, -1):array<string>,split(abc, (?=b), -1):array<string>,split(abc, (?=a), -1):array<string>,split(a,b,c, (,), 2):array<string>,split(a.b, ., -1):array<string>,split(a|b, |, -1):array<string>,split(, ,, -1):array<string>,split(😀é, , -1):array<string>,split(a b, \b, -1):array<string>,split(a,b,,, ,, 0):array<string>,split(abc, x*, -1):array<string>,split(abc, , 2):array<string>>
--| ["a","b","",""] | ["","a"] | ["a","bc"] | ["abc"] | ["a","b,c"] | ["","","",""] | ["a","|","b",""] | [""] | ["😀","é"] | ["a"," ","b",""] | ["a","b","",""] | ["a","b","c",""] | ["a","bc"] |
SELECT str_to_map('a=1;b;c=2=3', ';', '='), str_to_map(''), str_to_map('a:1|b:2', '\\|'), str_to_map('a:,:b');
--> struct<str_to_map(a=1;b;c=2=3, ;, =):map<string,string>,str_to_map(, ,, :):map<string,string>,str_to_map(a:1|b:2, \|, :):map<string,string>,str_to_map(a:,:b, ,, :):map<string,string>>
--| {"a":"1","b":null,"c":"2=3"} | {"":null} | {"a":"1","b":"2"} | {"":"b","a":""} |
SELECT str_to_map('a:1,a:2');
--> error DUPLICATED_MAP_KEY
SELECT 'a' RLIKE '(';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE '[a';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE '*a';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE 'a{2,1}';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE 'a{';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE 'a{,2}';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE '[z-a]';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE r'\y';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE r'\p{Nope}';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE 'a)';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE 'a**';
--> error INVALID_PARAMETER_VALUE
SELECT 'a' RLIKE '{a}';
--> error INVALID_PARAMETER_VALUE
SELECT 'aa' RLIKE '^a{1}{2}$', 'a' RLIKE '{1}a';
--> struct<RLIKE(aa, ^a{1}{2}$):boolean,RLIKE(a, {1}a):boolean>
--| false | true |
SELECT 'a' RLIKE r'\k<x>';
--> error INVALID_PARAMETER_VALUE
SELECT 'ab' RLIKE '(?<=a*)b', 'ab' RLIKE '(?<=a+)b';
--> struct<RLIKE(ab, (?<=a*)b):boolean,RLIKE(ab, (?<=a+)b):boolean>
--| true | true |
SELECT split('a', '(');
--> error *
SELECT split('a', '*');
--> error *
