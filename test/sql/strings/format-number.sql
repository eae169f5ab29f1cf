-- modes: default unoptimized

SELECT format_number(1234567.891, 2), format_number(0.5, 0), format_number(1.5, 0), format_number(2.5D, 0),
  format_number(-0.001D, 2), format_number(1.005D, 2), format_number(0.125D, 2), format_number(5, 3),
  format_number(1, -1), format_number(0.1F, 10), format_number(9223372036854775807, 1), format_number(0.1D, 25),
  format_number(-0.001, 2), format_number(0.15D, 1), format_number(-0.0D, 0), format_number(0.005D, 2),
  format_number(0.05D, 1), format_number(0.0005D, 3);
--> struct<format_number(1234567.891, 2):string,format_number(0.5, 0):string,format_number(1.5, 0):string,format_number(2.5, 0):string,format_number(-0.001, 2):string,format_number(1.005, 2):string,format_number(0.125, 2):string,format_number(5, 3):string,format_number(1, -1):string,format_number(0.1, 10):string,format_number(9223372036854775807, 1):string,format_number(0.1, 25):string,format_number(-0.001, 2):string,format_number(0.15, 1):string,format_number(-0.0, 0):string,format_number(0.005, 2):string,format_number(0.05, 1):string,format_number(5.0E-4, 3):string>
--| 1,234,567.89 | 0 | 2 | 2 | -0.00 | 1.00 | 0.12 | 5.000 | NULL | 0.1000000015 | 9,223,372,036,854,775,807.0 | 0.1000000000000000000000000 | -0.00 | 0.1 | -0 | 0.01 | 0.1 | 0.000 |
SELECT format_number('12.5', 1);
--> error DATATYPE_MISMATCH
SELECT format_number(1.5D, 2L);
--> error DATATYPE_MISMATCH
SELECT format_number(double('NaN'), 1), format_number(double('inf'), 1), format_number(double('-inf'), '$#'),
  format_number(NULL, 1), format_number(1, NULL);
--> struct<format_number(NaN, 1):string,format_number(inf, 1):string,format_number(-inf, $#):string,format_number(NULL, 1):string,format_number(1, NULL):string>
--| NaN | ∞ | -$∞ | NULL | NULL |
SELECT format_number(1, '0#');
--> error *
SELECT format_number(1, '0.0.0');
--> error *
SELECT text, try_to_number(text, '9,999'), try_to_number(text, '0,000'), try_to_number(text, '999'),
  try_to_number(text, '099.90'), try_to_number(text, '$9.9'), try_to_number(text, 'S99,99,9'),
  try_to_number(text, '99PR') FROM VALUES (''), ('1'), ('123'), ('1234'), ('1,234'), ('12,34'), (',123'), ('0,001'),
  ('001.5'), ('001.50'), ('1.234'), ('$1'), ('$.5'), ('$'), ('-1,23,4'), ('-'), ('<12'), ('12>'), ('<12>'), ('1,,234'),
  ('.'), ('a'), ('1, 234'), (' 1 '), ('0123'), ('123.'), ('1,') AS t(text);
--> struct<text:string,try_to_number(text, 9,999):decimal(4,0),try_to_number(text, 0,000):decimal(4,0),try_to_number(text, 999):decimal(3,0),try_to_number(text, 099.90):decimal(5,2),try_to_number(text, $9.9):decimal(2,1),try_to_number(text, S99,99,9):decimal(5,0),try_to_number(text, 99PR):decimal(2,0)>
--|  1  | 1 | NULL | 1 | NULL | NULL | 1 | 1 |
--|  | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| $ | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| $.5 | NULL | NULL | NULL | NULL | 0.5 | NULL | NULL |
--| $1 | NULL | NULL | NULL | NULL | 1.0 | NULL | NULL |
--| ,123 | 123 | NULL | NULL | NULL | NULL | NULL | NULL |
--| - | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| -1,23,4 | NULL | NULL | NULL | NULL | NULL | -1234 | NULL |
--| . | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| 0,001 | 1 | 1 | NULL | NULL | NULL | NULL | NULL |
--| 001.5 | NULL | NULL | NULL | 1.50 | NULL | NULL | NULL |
--| 001.50 | NULL | NULL | NULL | 1.50 | NULL | NULL | NULL |
--| 0123 | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| 1 | 1 | NULL | 1 | NULL | NULL | 1 | 1 |
--| 1, 234 | 1234 | 1234 | NULL | NULL | NULL | NULL | NULL |
--| 1, | 1 | NULL | NULL | NULL | NULL | 1 | NULL |
--| 1,,234 | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| 1,234 | 1234 | 1234 | NULL | NULL | NULL | NULL | NULL |
--| 1.234 | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| 12,34 | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| 123 | 123 | NULL | 123 | 123.00 | NULL | NULL | NULL |
--| 123. | NULL | NULL | NULL | 123.00 | NULL | NULL | NULL |
--| 1234 | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| 12> | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| <12 | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
--| <12> | NULL | NULL | NULL | NULL | NULL | NULL | -12 |
--| a | NULL | NULL | NULL | NULL | NULL | NULL | NULL |
SELECT format_number(1234.567D, ''), format_number(-0.05, ''), format_number(0, '');
--> struct<format_number(1234.567, ):string,format_number(-0.05, ):string,format_number(0, ):string>
--| 1,235 | -0 | 0 |
SELECT format_number(1234.567D, '#'), format_number(-0.05, '#'), format_number(0, '#');
--> struct<format_number(1234.567, #):string,format_number(-0.05, #):string,format_number(0, #):string>
--| 1235 | -0 | 0 |
SELECT format_number(1234.567D, '#.##'), format_number(-0.05, '#.##'), format_number(0, '#.##');
--> struct<format_number(1234.567, #.##):string,format_number(-0.05, #.##):string,format_number(0, #.##):string>
--| 1234.57 | -0.05 | 0 |
SELECT format_number(1234.567D, '0000000.0'), format_number(-0.05, '0000000.0'), format_number(0, '0000000.0');
--> struct<format_number(1234.567, 0000000.0):string,format_number(-0.05, 0000000.0):string,format_number(0, 0000000.0):string>
--| 0001234.6 | -0000000.0 | 0000000.0 |
SELECT format_number(1234.567D, '#,##0.00;(#,##0.00)'), format_number(-0.05, '#,##0.00;(#,##0.00)'),
  format_number(0, '#,##0.00;(#,##0.00)');
--> struct<format_number(1234.567, #,##0.00;(#,##0.00)):string,format_number(-0.05, #,##0.00;(#,##0.00)):string,format_number(0, #,##0.00;(#,##0.00)):string>
--| 1,234.57 | (0.05) | 0.00 |
SELECT format_number(1234.567D, '$#,####.#'), format_number(-0.05, '$#,####.#'), format_number(0, '$#,####.#');
--> struct<format_number(1234.567, $#,####.#):string,format_number(-0.05, $#,####.#):string,format_number(0, $#,####.#):string>
--| $1234.6 | -$0 | $0 |
SELECT format_number(1234.567D, '0.0%'), format_number(-0.05, '0.0%'), format_number(0, '0.0%');
--> struct<format_number(1234.567, 0.0%):string,format_number(-0.05, 0.0%):string,format_number(0, 0.0%):string>
--| 123456.7% | -5.0% | 0.0% |
SELECT format_number(1234.567D, '#‰'), format_number(-0.05, '#‰'), format_number(0, '#‰');
--> struct<format_number(1234.567, #‰):string,format_number(-0.05, #‰):string,format_number(0, #‰):string>
--| 1234567‰ | -50‰ | 0‰ |
SELECT format_number(1234.567D, '0.00E0'), format_number(-0.05, '0.00E0'), format_number(0, '0.00E0');
--> struct<format_number(1234.567, 0.00E0):string,format_number(-0.05, 0.00E0):string,format_number(0, 0.00E0):string>
--| 1.23E3 | -5.00E-2 | 0.00E0 |
SELECT format_number(1234.567D, '##0.##E00'), format_number(-0.05, '##0.##E00'), format_number(0, '##0.##E00');
--> struct<format_number(1234.567, ##0.##E00):string,format_number(-0.05, ##0.##E00):string,format_number(0, ##0.##E00):string>
--| 1.2346E03 | -50E-03 | 0E00 |
SELECT format_number(1234.567D, '00.#E0'), format_number(-0.05, '00.#E0'), format_number(0, '00.#E0');
--> struct<format_number(1234.567, 00.#E0):string,format_number(-0.05, 00.#E0):string,format_number(0, 00.#E0):string>
--| 12.3E2 | -50E-3 | 00E0 |
SELECT format_number(1234.567D, '\'#\'0 \'\'x\'\''), format_number(-0.05, '\'#\'0 \'\'x\'\''),
  format_number(0, '\'#\'0 \'\'x\'\'');
--> struct<format_number(1234.567, '#'0 ''x''):string,format_number(-0.05, '#'0 ''x''):string,format_number(0, '#'0 ''x''):string>
--| #1235 'x' | -#0 'x' | #0 'x' |
SELECT format_number(1234.567D, '.00'), format_number(-0.05, '.00'), format_number(0, '.00');
--> struct<format_number(1234.567, .00):string,format_number(-0.05, .00):string,format_number(0, .00):string>
--| 1234.57 | -.05 | .00 |
SELECT format_number(1234.567D, '0.'), format_number(-0.05, '0.'), format_number(0, '0.');
--> struct<format_number(1234.567, 0.):string,format_number(-0.05, 0.):string,format_number(0, 0.):string>
--| 1235. | -0. | 0. |
SELECT format_number(1234.567D, 'abc'), format_number(-0.05, 'abc'), format_number(0, 'abc');
--> struct<format_number(1234.567, abc):string,format_number(-0.05, abc):string,format_number(0, abc):string>
--| abc1235 | -abc0 | abc0 |
SELECT format_number(1234.567D, '#.0#'), format_number(-0.05, '#.0#'), format_number(0, '#.0#');
--> struct<format_number(1234.567, #.0#):string,format_number(-0.05, #.0#):string,format_number(0, #.0#):string>
--| 1234.57 | -.05 | .0 |
SELECT format_number(1234.567D, '¤0'), format_number(-0.05, '¤0'), format_number(0, '¤0');
--> struct<format_number(1234.567, ¤0):string,format_number(-0.05, ¤0):string,format_number(0, ¤0):string>
--| $1235 | -$0 | $0 |
SELECT format_number(1234.567D, '-0'), format_number(-0.05, '-0'), format_number(0, '-0');
--> struct<format_number(1234.567, -0):string,format_number(-0.05, -0):string,format_number(0, -0):string>
--| -1235 | --0 | -0 |
SELECT format_number(1234.567D, '.##'), format_number(-0.05, '.##'), format_number(0, '.##');
--> struct<format_number(1234.567, .##):string,format_number(-0.05, .##):string,format_number(0, .##):string>
--| 1234.57 | -.05 | .0 |
SELECT format_number(1234.567D, '0;0'), format_number(-0.05, '0;0'), format_number(0, '0;0');
--> struct<format_number(1234.567, 0;0):string,format_number(-0.05, 0;0):string,format_number(0, 0;0):string>
--| 1235 | -0 | 0 |
SELECT format_number(1234.567D, '#,##,###.00 x'), format_number(-0.05, '#,##,###.00 x'),
  format_number(0, '#,##,###.00 x');
--> struct<format_number(1234.567, #,##,###.00 x):string,format_number(-0.05, #,##,###.00 x):string,format_number(0, #,##,###.00 x):string>
--| 1,234.57 x | -.05 x | .00 x |
