-- modes: default unoptimized

SELECT format_string('%5d|%-5d|%05d|%+d|% d|%,d|%(d|%(,010d', 42, 42, -42, 42, 42, -1234567, -5, -1234);
--> struct<format_string(%5d|%-5d|%05d|%+d|% d|%,d|%(d|%(,010d, 42, 42, -42, 42, 42, -1234567, -5, -1234):string>
--|    42|42   |-0042|+42| 42|-1,234,567|(5)|(0001,234) |
SELECT format_string('%x|%X|%#x|%o|%#o|%08x|%x|%x|%x|%#010X', -1, 255, 255, 8, 8, 255, -1L, -1Y, -1S, 255);
--> struct<format_string(%x|%X|%#x|%o|%#o|%08x|%x|%x|%x|%#010X, -1, 255, 255, 8, 8, 255, -1, -1, -1, 255):string>
--| ffffffff|FF|0xff|10|010|000000ff|ffffffffffffffff|ff|ffff|0X000000FF |
SELECT format_string('%f|%.2f|%.0f|%,.1f|%010.2f|%+.1f|%(.1f|%#.0f|%.20f', 1.5D, 1.005D, 2.5D, 1234567.25D, -3.14159D, 0D, -1D, 3D, 0.1D);
--> struct<format_string(%f|%.2f|%.0f|%,.1f|%010.2f|%+.1f|%(.1f|%#.0f|%.20f, 1.5, 1.005, 2.5, 1234567.25, -3.14159, 0.0, -1.0, 3.0, 0.1):string>
--| 1.500000|1.01|3|1,234,567.3|-000003.14|+0.0|(1.0)|3.|0.10000000000000000000 |
SELECT format_string('%e|%.2E|%g|%g|%.3g|%g|%.0e|%g|%,g|%g', 12345.678D, 0.00012D, 12345.678D, 0.00001234D, 999.9D, 0D, 9.5D, 1e6D, 123456D, 0.00009999999D);
--> struct<format_string(%e|%.2E|%g|%g|%.3g|%g|%.0e|%g|%,g|%g, 12345.678, 1.2E-4, 12345.678, 1.234E-5, 999.9, 0.0, 9.5, 1000000.0, 123456.0, 9.999999E-5):string>
--| 1.234568e+04|1.20E-04|12345.7|1.23400e-05|1.00e+03|0.00000|1e+01|1.00000e+06|123,456|0.000100000 |
SELECT format_string('%f|%8.2f|%+e|%(f|%010f|%E|%f|%.10f|%s', double('NaN'), double('inf'), double('inf'), double('-inf'), double('inf'), double('NaN'), -0.0D, 0.1F, 0.1F);
--> struct<format_string(%f|%8.2f|%+e|%(f|%010f|%E|%f|%.10f|%s, NaN, inf, inf, -inf, inf, NaN, -0.0, 0.1, 0.1):string>
--| NaN|Infinity|+Infinity|(Infinity)|  Infinity|NAN|-0.000000|0.1000000015|0.1 |
SELECT format_string('%s|%s|%s|%s|%s|%s|%s', 1.50, 1e10D, true, DATE'2020-01-02', TIMESTAMP'2020-01-02 03:04:05', INTERVAL '1' DAY, 0.0000000100);
--> struct<format_string(%s|%s|%s|%s|%s|%s|%s, 1.50, 1.0E10, true, DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05', INTERVAL '1' DAY, 1.00E-8):string>
--| 1.50|1.0E10|true|18263|1577963045000000|86400000000|1.00E-8 |
SELECT format_string('%.1f', 1.25);
--> error *
SELECT format_string('%d', 1.0);
--> error *
SELECT format_string('%f', 1);
--> error *
SELECT format_string('%d', 'a');
--> error *
SELECT format_string('%S|%.2s|%5.1s|%b|%b|%B|%.2b|%c|%C|%n|%5%|%-3%|', 'é', 'abc', 'abc', NULL, 'x', false, true, 128512, 97);
--> struct<format_string(%S|%.2s|%5.1s|%b|%b|%B|%.2b|%c|%C|%n|%5%|%-3%|, é, abc, abc, NULL, x, false, true, 128512, 97):string>
--| É|ab|    a|false|true|FALSE|tr|😀|A|\u{a}|    %|%  | |
SELECT format_string('%d|%5.2f|%x|%S|%c', CAST(NULL AS INT), CAST(NULL AS DOUBLE), NULL, NULL, NULL, NULL);
--> struct<format_string(%d|%5.2f|%x|%S|%c, CAST(NULL AS INT), CAST(NULL AS DOUBLE), NULL, NULL, NULL, NULL):string>
--| null|   nu|null|NULL|null |
SELECT format_string('%2$s %s %<s %s', 'a', 'b'), printf(12), format_string('%d', DATE'1970-01-03');
--> struct<format_string(%2$s %s %<s %s, a, b):string,printf(12):string,format_string(%d, DATE '1970-01-03'):string>
--| b a a b | 12 | 2 |
SELECT format_string('%q', 1);
--> error *
SELECT format_string('%', 1);
--> error *
SELECT format_string('%-d', 1);
--> error *
SELECT format_string('%.2d', 1);
--> error *
SELECT format_string('%05s', 'a');
--> error *
SELECT format_string('%+x', 1);
--> error *
SELECT format_string('%c', 'a');
--> error *
SELECT format_string('%,e', 1D);
--> error *
