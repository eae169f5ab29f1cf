-- modes: default unoptimized

SELECT parse_url('https://u:p@example.com:8080/a%20b/c?x=1&y=&x=2#top', part) FROM VALUES ('HOST'), ('PATH'),
  ('QUERY'), ('REF'), ('PROTOCOL'), ('FILE'), ('AUTHORITY'), ('USERINFO'), ('host') AS t(part);
--> struct<parse_url(https://u:p@example.com:8080/a%20b/c?x=1&y=&x=2#top, part):string>
--| /a%20b/c |
--| /a%20b/c?x=1&y=&x=2 |
--| NULL |
--| example.com |
--| https |
--| top |
--| u:p |
--| u:p@example.com:8080 |
--| x=1&y=&x=2 |
SELECT url, try_parse_url(url, 'HOST'), try_parse_url(url, 'PATH'), try_parse_url(url, 'AUTHORITY'),
  try_parse_url(url, 'FILE'), try_parse_url(url, 'QUERY'),
  try_parse_url(url, 'USERINFO') FROM VALUES ('example.com/a'), ('http://a_b.com/x'), ('mailto:a@example.com?x=1'),
  ('http://[::1]:80'), ('file:///tmp/x'), ('http://'), (''), ('//h?'), ('http://h/é?é'), ('http://h/a|b'),
  ('http://h/%zz'), ('http://1.2.3.4:/'), ('http://a.1b/'), ('http://u@h:x/'), ('http://h/?a[]=1'), ('http://h/[a]'),
  (':a'), ('1a:b'), ('http://h#a#b'), ('http://é.com'), ('http://999.1.1.1'), ('http://h./'), ('http://?q'), ('a:'),
  ('http://[zz]/'), ('http://a@b@c/') AS t(url);
--> struct<url:string,try_parse_url(url, HOST):string,try_parse_url(url, PATH):string,try_parse_url(url, AUTHORITY):string,try_parse_url(url, FILE):string,try_parse_url(url, QUERY):string,try_parse_url(url, USERINFO):string>
--|  | NULL |  | NULL |  | NULL | NULL |
--| //h? | h |  | h | ? |  | NULL |
--| 1a:b | NULL | NULL | NULL | NULL | NULL | NULL |
--| :a | NULL | NULL | NULL | NULL | NULL | NULL |
--| a: | NULL | NULL | NULL | NULL | NULL | NULL |
--| example.com/a | NULL | example.com/a | NULL | example.com/a | NULL | NULL |
--| file:///tmp/x | NULL | /tmp/x | NULL | /tmp/x | NULL | NULL |
--| http:// | NULL | NULL | NULL | NULL | NULL | NULL |
--| http://1.2.3.4:/ | 1.2.3.4 | / | 1.2.3.4: | / | NULL | NULL |
--| http://999.1.1.1 | NULL |  | 999.1.1.1 |  | NULL | NULL |
--| http://?q | NULL |  | NULL | ?q | q | NULL |
--| http://[::1]:80 | [::1] |  | [::1]:80 |  | NULL | NULL |
--| http://[zz]/ | NULL | NULL | NULL | NULL | NULL | NULL |
--| http://a.1b/ | NULL | / | a.1b | / | NULL | NULL |
--| http://a@b@c/ | NULL | / | a@b@c | / | NULL | NULL |
--| http://a_b.com/x | NULL | /x | a_b.com | /x | NULL | NULL |
--| http://h#a#b | NULL | NULL | NULL | NULL | NULL | NULL |
--| http://h./ | h. | / | h. | / | NULL | NULL |
--| http://h/%zz | NULL | NULL | NULL | NULL | NULL | NULL |
--| http://h/?a[]=1 | h | / | h | /?a[]=1 | a[]=1 | NULL |
--| http://h/[a] | NULL | NULL | NULL | NULL | NULL | NULL |
--| http://h/a|b | NULL | NULL | NULL | NULL | NULL | NULL |
--| http://h/é?é | h | /é | h | /é?é | é | NULL |
--| http://u@h:x/ | NULL | / | u@h:x | / | NULL | NULL |
--| http://é.com | NULL |  | é.com |  | NULL | NULL |
--| mailto:a@example.com?x=1 | NULL | NULL | NULL | NULL | NULL | NULL |
SELECT parse_url('http://h/?x=1&y=&x=2', 'QUERY', 'x'), parse_url('http://h/?x=1&y=', 'QUERY', 'y'),
  parse_url('http://h/?ab=1', 'QUERY', 'a.'), parse_url('http://h/?x=1', 'HOST', 'x'),
  parse_url('http://h/', 'QUERY', 'x'), parse_url('http://h/?x=1', 'QUERY', NULL);
--> struct<parse_url(http://h/?x=1&y=&x=2, QUERY, x):string,parse_url(http://h/?x=1&y=, QUERY, y):string,parse_url(http://h/?ab=1, QUERY, a.):string,parse_url(http://h/?x=1, HOST, x):string,parse_url(http://h/, QUERY, x):string,parse_url(http://h/?x=1, QUERY, NULL):string>
--| 1 |  | 1 | NULL | NULL | NULL |
SELECT parse_url('http://a b', 'HOST');
--> error INVALID_URL
SELECT url_encode('a b*~-_.!\'()é😀'), url_decode('a+b%C3%A9%2b'), url_decode('%FF%41'), try_url_decode('%'),
  try_url_decode('%4'), try_url_decode('%+1'), try_url_decode('%-1');
--> struct<url_encode(a b*~-_.!'()é😀):string,url_decode(a+b%C3%A9%2b):string,url_decode(%FF%41):string,try_url_decode(%):string,try_url_decode(%4):string,try_url_decode(%+1):string,try_url_decode(%-1):string>
--| a+b*%7E-_.%21%27%28%29%C3%A9%F0%9F%98%80 | a bé+ | �A | NULL | NULL | \u{1} | NULL |
