-- modes: default unoptimized

SELECT to_number('1', '');
--> error INVALID_FORMAT
SELECT to_number('1', '9.9.9');
--> error INVALID_FORMAT
SELECT to_number('1', '9$');
--> error INVALID_FORMAT
SELECT to_number('1', '.$9');
--> error INVALID_FORMAT
SELECT to_number('1', '9,,9');
--> error INVALID_FORMAT
SELECT to_number('1', '9.9,9');
--> error INVALID_FORMAT
SELECT to_number('1', 'S9S');
--> error INVALID_FORMAT
SELECT to_number('1', '9S9');
--> error INVALID_FORMAT
SELECT to_number('1', 'PR9');
--> error INVALID_FORMAT
SELECT to_number('1', '9X');
--> error INVALID_FORMAT
SELECT to_number('1', '$');
--> error INVALID_FORMAT
SELECT to_number('1', ',9');
--> error INVALID_FORMAT
SELECT to_number('1', 'MI9MI');
--> error INVALID_FORMAT
SELECT to_number('1', '9 9');
--> error INVALID_FORMAT
SELECT to_number('1', NULL);
--> struct<to_number(1, NULL):decimal(10,0)>
--| NULL |
SELECT try_to_number('1', '9$');
--> error INVALID_FORMAT
SELECT to_number('1', format) FROM VALUES ('9') AS t(format);
--> error DATATYPE_MISMATCH
SELECT to_number('1', repeat('9', 39));
--> error DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
SELECT to_number('x', '9');
--> error INVALID_FORMAT
SELECT amount,
  concat_ws('|', to_char(amount, '9,999.99'), to_char(amount, '0,000.00'), to_char(amount, 'S999.9'), to_char(amount, '999MI'), to_char(amount, '$999.99PR'), to_char(amount, 'MI$9,999.00'), to_char(amount, '.99'), to_char(amount, '999.'), to_char(amount, '9099S'), to_char(amount, '99.909MI'), to_char(amount, 'S$99'), '') FROM VALUES (0.00),
  (0.50), (-0.25), (12.00), (-12.30), (1234.56), (-123.00), (99999.00), (100.00) AS t(amount);
--> struct<amount:decimal(7,2),concat_ws(|, to_char(amount, 9,999.99), to_char(amount, 0,000.00), to_char(amount, S999.9), to_char(amount, 999MI), to_char(amount, $999.99PR), to_char(amount, MI$9,999.00), to_char(amount, .99), to_char(amount, 999.), to_char(amount, 9099S), to_char(amount, 99.909MI), to_char(amount, S$99), ):string>
--| -0.25 |     0.25|0,000.25|-###.#|###-|<$  0.25>|-$    0.25|.25|### |####-| 0.250-|-$##| |
--| -12.30 |    12.30|0,012.30| -12.3|###-|<$ 12.30>|-$   12.30|.##|### |####-|12.300-|-$##| |
--| -123.00 |   123.00|0,123.00|-123.0|123-|<$123.00>|-$  123.00|.##|123 | 123-|##.###-|-$##| |
--| 0.00 |     0.00|0,000.00|   +.0|    |$  0.00  | $    0.00|.00|  0 |+    | 0.000 |+$  | |
--| 0.50 |     0.50|0,000.50|   +.5|### |$  0.50  | $    0.50|.50|### |####+| 0.500 |+$##| |
--| 100.00 |   100.00|0,100.00|+100.0|100 |$100.00  | $  100.00|.##|100 | 100+|##.### |+$##| |
--| 12.00 |    12.00|0,012.00| +12.0| 12 |$ 12.00  | $   12.00|.##| 12 |  12+|12.000 |+$12| |
--| 1234.56 | 1,234.56|1,234.56|+###.#|### |$###.##  | $1,234.56|.##|### |####+|##.### |+$##| |
--| 99999.00 | # ###.##|# ###.##|+###.#|### |$###.##  | $# ###.##|.##|### |####+|##.### |+$##| |
SELECT to_char(1.5D, '9.9'), to_char('12', '99'), to_char(NULL, '9'), to_char(1, NULL), to_char(12Y, '999'),
  to_varchar(TIMESTAMP'2020-01-02 03:04:05', 'HH:mm'), to_char(x'41', 'base64'), to_char(0.00000001, '9.99999999'),
  to_char(x'41', ' HEX ');
--> struct<to_char(1.5, 9.9):string,to_char(12, 99):string,to_char(NULL, 9):string,to_char(1, NULL):string,to_char(12, 999):string,date_format(TIMESTAMP '2020-01-02 03:04:05', HH:mm):string,base64(X'41'):string,to_char(1E-8, 9.99999999):string,hex(X'41'):string>
--| 1.5 | 12 | NULL | NULL |  12 | 03:04 | QQ== | 0.00000001 | 41 |
SELECT to_char(x'41', 'rot13');
--> error INVALID_PARAMETER_VALUE
SELECT to_char(x'41', format) FROM VALUES ('hex') AS t(format);
--> error NON_FOLDABLE_ARGUMENT
SELECT to_char(x'41', NULL);
--> error NON_FOLDABLE_ARGUMENT
SELECT to_char(1, format) FROM VALUES ('9') AS t(format);
--> error DATATYPE_MISMATCH
SELECT to_char(1, '9$');
--> error INVALID_FORMAT
SELECT to_number('1,234.5', '9,999.99'), to_number('  12', '9999'), to_number('12 ', '99MI'), to_number('-$1', 'S$9'),
  to_number('<1>', '9pr'), to_number('1', '9PR'), to_number('1 2', '99');
--> struct<to_number(1,234.5, 9,999.99):decimal(6,2),to_number(  12, 9999):decimal(4,0),to_number(12 , 99MI):decimal(2,0),to_number(-$1, S$9):decimal(1,0),to_number(<1>, 9pr):decimal(1,0),to_number(1, 9PR):decimal(1,0),to_number(1 2, 99):decimal(2,0)>
--| 1234.50 | 12 | 12 | -1 | -1 | 1 | 12 |
SELECT text, try_to_number(text, 'MI99'), try_to_number(text, '9.'), try_to_number(text, 'S9'),
  try_to_number(text, '9S'), try_to_number(text, '$9'), try_to_number(text, '9.00'), try_to_number(text, '90'),
  try_to_number(text, '00'), try_to_number(text, 'S$9.9') FROM VALUES ('+1'), ('.5'), ('5.'), ('5'), ('-0'), (' -1'),
  ('- 1'), ('1 -'), ('1- '), (' $1'), ('$ 1'), ('5.1 '), ('5. 1'), ('5 .1'), ('0.5'), (' 5'), ('5.100'), (' '),
  ('- $1'), ('-$.') AS t(text);
--> struct<text:string,try_to_number(text, MI99):decimal(2,0),try_to_number(text, 9.):decimal(1,0),try_to_number(text, S9):decimal(1,0),try_to_number(text, 9S):decimal(1,0),try_to_number(text, $9):decimal(1,0),try_to_number(text, 9.00):decimal(3,2),try_to_number(text, 90):decimal(2,0),try_to_number(text, 00):decimal(2,0),try_to_number(text, S$9.9):decimal(2,1)>
--|   | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--|  $1 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--|  -1 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--|  5 | 5 | 5 | 5 | 5 | NULL | 5.00 | 5 | NULL | NULL |
--| $ 1 | NULL | NULL | NULL | NULL | 1 | NULL | NULL | NULL | 1.0 |
--| +1 | NULL | NULL | 1 | NULL | NULL | NULL | NULL | NULL | NULL |
--| - $1 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| - 1 | -1 | NULL | -1 | NULL | NULL | NULL | NULL | NULL | NULL |
--| -$. | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| -0 | 0 | NULL | 0 | NULL | NULL | NULL | NULL | NULL | NULL |
--| .5 | NULL | NULL | NULL | NULL | NULL | 0.50 | NULL | NULL | NULL |
--| 0.5 | NULL | NULL | NULL | NULL | NULL | 0.50 | NULL | NULL | NULL |
--| 1 - | NULL | NULL | NULL | -1 | NULL | NULL | NULL | NULL | NULL |
--| 1-  | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| 5 .1 | NULL | NULL | NULL | NULL | NULL | 5.10 | NULL | NULL | NULL |
--| 5 | 5 | 5 | 5 | 5 | NULL | 5.00 | 5 | NULL | NULL |
--| 5. 1 | NULL | NULL | NULL | NULL | NULL | 5.10 | NULL | NULL | NULL |
--| 5. | NULL | 5 | NULL | NULL | NULL | 5.00 | NULL | NULL | NULL |
--| 5.1  | NULL | NULL | NULL | NULL | NULL | 5.10 | NULL | NULL | NULL |
--| 5.100 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
SELECT to_number('1', '9MIPR');
--> error INVALID_FORMAT
SELECT to_number('1', 'S9MI');
--> struct<to_number(1, S9MI):decimal(1,0)>
--| 1 |
SELECT to_number('1', 'MIS9');
--> error INVALID_FORMAT
SELECT to_number('1', '$S9');
--> error INVALID_FORMAT
SELECT to_number('1', '9,.9');
--> error INVALID_FORMAT
SELECT to_number('1', '9,');
--> error INVALID_FORMAT
SELECT to_number('1', '9.,9');
--> error INVALID_FORMAT
SELECT to_number('1', '.');
--> error INVALID_FORMAT
SELECT to_number('1', '$.');
--> error INVALID_FORMAT
SELECT to_number('1', 'S9PR');
--> struct<to_number(1, S9PR):decimal(1,0)>
--| 1 |
SELECT to_number('1', '9.9$');
--> error INVALID_FORMAT
SELECT to_number('1', '9S.9');
--> error INVALID_FORMAT
SELECT to_number('1', '9SMI');
--> error INVALID_FORMAT
SELECT to_number('1', '9M');
--> error INVALID_FORMAT
SELECT to_number('$1', 'L9');
--> error INVALID_FORMAT
SELECT amount,
  concat_ws('|', to_char(amount, '9,999'), to_char(amount, 'S9,999'), to_char(amount, '9,099'), to_char(amount, '0,999.9'), to_char(amount, '9999PR'), to_char(amount, 'MI9999.99'), to_char(amount, '99.'), to_char(amount, '9.99S'), to_char(amount, 'S0.00'), to_char(amount, '90'), to_char(amount, 'S.99'), to_char(amount, '99D9MI'), to_char(amount, '99.99PR'), to_char(amount, '$99.MI'), to_char(amount, '000'), to_char(amount, '9,0,9'),  '') FROM VALUES (0.00),
  (-0.50), (-1.00), (5.00), (-123.00), (10.00), (0.05) AS t(amount);
--> struct<amount:decimal(5,2),concat_ws(|, to_char(amount, 9,999), to_char(amount, S9,999), to_char(amount, 9,099), to_char(amount, 0,999.9), to_char(amount, 9999PR), to_char(amount, MI9999.99), to_char(amount, 99.), to_char(amount, 9.99S), to_char(amount, S0.00), to_char(amount, 90), to_char(amount, S.99), to_char(amount, 99D9MI), to_char(amount, 99.99PR), to_char(amount, $99.MI), to_char(amount, 000), to_char(amount, 9,0,9), ):string>
--| -0.50 | # ###|-# ###|# ###|0,  0.5|<####>|    -.50|## |0.50-|-0.50|##|-.50| 0.5-|  <.50>|$##- |###|# # #| |
--| -1.00 |     1|    -1|  001|0,  1.0|   <1>|   -1.00| 1 |1.00-|-1.00| 1|-.##| 1.0-| <1.00>|$ 1- |001|  0,1| |
--| -123.00 |   123|  -123|  123|0,123.0| <123>| -123.00|## |#.##-|-#.##|##|-.##|##.#-|<##.##>|$##- |123|1,2,3| |
--| 0.00 |      |     +|  000|0,  0.0|      |    0.00| 0 |0.00+|+0.00|  |+.00| 0.0 | 0.00  |$ 0  |000|  0, | |
--| 0.05 | # ###|+# ###|# ###|# ###.#|####  |    0.05|## |0.05+|+0.05|##|+.05|##.# | 0.05  |$##  |###|# # #| |
--| 10.00 |    10|   +10|  010|0, 10.0|  10  |   10.00|10 |#.##+|+#.##|10|+.##|10.0 |10.00  |$10  |010|  1,0| |
--| 5.00 |     5|    +5|  005|0,  5.0|   5  |    5.00| 5 |5.00+|+5.00| 5|+.##| 5.0 | 5.00  |$ 5  |005|  0,5| |
SELECT concat_ws('|', to_char(0, '9'), to_char(0, '999'), to_char(0, '9.9'), to_char(0, 'S9'), to_char(0, '099'), to_char(0, '.9'), to_char(0, '9.'), to_char(-1, '9.S'), to_char(0.0, '9'), to_char(0.0, '99.9'),'');
--> struct<concat_ws(|, to_char(0, 9), to_char(0, 999), to_char(0, 9.9), to_char(0, S9), to_char(0, 099), to_char(0, .9), to_char(0, 9.), to_char(-1, 9.S), to_char(0.0, 9), to_char(0.0, 99.9), ):string>
--|  |   |0.0| +|000|.0|0 |1- | | 0.0| |
