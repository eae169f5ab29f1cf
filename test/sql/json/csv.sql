-- modes: default unoptimized

SELECT text, from_csv(text, 'n INT, s STRING, x DOUBLE, _corrupt_record STRING') AS parsed FROM VALUES
  ('1,"a,b",1e3'), ('+2,"say \\"hi\\"", 2.5 '), (' 3,"",Inf'), ('4,"a"b,inf'), ('5'), ('6,a,1,extra'), (',,'), ('') AS t(text);
SELECT from_csv(' 1 ::"a""b"::NA::4 Jul 2024::1,000.5', 'n INT, s STRING, m STRING, d DATE, p DECIMAL(6,1)', map('sep', '::', 'escape', '"',
  'nullValue', 'NA', 'dateFormat', 'd MMM yyyy', 'ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true')) AS parsed;
SELECT from_csv('x', 'n INT', map('mode', 'FAILFAST'));
SELECT from_csv('1', 'n ARRAY<INT>');
SELECT to_csv(struct(NULL, '', ' padded ', 'a,b', 'q"q', 1e7, TIMESTAMP'2024-07-04 10:00:00', array(1, NULL), map('k', 'v'))) AS printed;
SELECT to_csv(struct(1, NULL, 'a;b'), map('sep', ';', 'quoteAll', 'true', 'nullValue', 'NA')) AS printed;
SELECT schema_of_csv('1,3000000000,99999999999999999999,1.5,TRUE,2024-07-04,2024-07-04 10:00:00,,text') AS inferred;
