CREATE TEMPORARY VIEW points AS
SELECT id, id % 3 AS site, IF(id % 7 = 0, NULL, id * 37 % 101) AS x, IF(id % 11 = 0, NULL, id * id % 89 + id) AS y FROM range(300);
--> ok
SELECT site, round(var_samp(x), 8), round(var_pop(x), 8), round(stddev(x), 8), round(skewness(y), 8), round(kurtosis(y), 8) FROM points GROUP BY site;
--> struct<site:bigint,round(var_samp(x), 8):double,round(var_pop(x), 8):double,round(stddev(x), 8):double,round(skewness(y), 8):double,round(kurtosis(y), 8):double>
--| 0 | 835.23389356 | 825.40761246 | 28.90041338 | 0.02322136 | -1.05215437 |
--| 1 | 873.70355677 | 863.54421309 | 29.5584769 | -0.02623317 | -0.80650457 |
--| 2 | 862.36771546 | 852.34018388 | 29.36609806 | -0.01457395 | -1.09201749 |
SELECT round(corr(x, y), 8), round(covar_pop(x, y), 8), round(covar_samp(x, y), 8), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x) FROM points;
--> struct<round(corr(x, y), 8):double,round(covar_pop(x, y), 8):double,round(covar_samp(x, y), 8):double,regr_count(y, x):bigint,regr_avgx(y, x):double,regr_avgy(y, x):double>
--| -0.08906174 | -239.93586178 | -240.97006808 | 233 | 50.97854077253219 | 193.18884120171674 |
SELECT round(regr_slope(y, x), 8), round(regr_intercept(y, x), 8), round(regr_r2(y, x), 8), round(regr_sxx(y, x), 5), round(regr_syy(y, x), 5), round(regr_sxy(y, x), 5) FROM points;
--> struct<round(regr_slope(y, x), 8):double,round(regr_intercept(y, x), 8):double,round(regr_r2(y, x), 8):double,round(regr_sxx(y, x), 5):double,round(regr_syy(y, x), 5):double,round(regr_sxy(y, x), 5):double>
--| -0.2765949 | 207.28924581 | 0.00793199 | 202118.8927 | 1949453.69099 | -55905.05579 |
SELECT var_samp(x), var_pop(x), skewness(x), corr(x, y), covar_samp(x, y), regr_sxx(y, x), regr_slope(y, x), regr_r2(y, x) FROM points WHERE id = 1;
--> struct<var_samp(x):double,var_pop(x):double,skewness(x):double,corr(x, y):double,covar_samp(x, y):double,regr_sxx(y, x):double,regr_slope(y, x):double,regr_r2(y, x):double>
--| NULL | 0.0 | NULL | NULL | NULL | 0.0 | NULL | NULL |
SELECT regr_r2(id, 1), regr_r2(1, id), regr_slope(id, 1), regr_slope(1, id) FROM range(4);
--> struct<regr_r2(id, 1):double,regr_r2(1, id):double,regr_slope(id, 1):double,regr_slope(1, id):double>
--| 1.0 | NULL | NULL | 0.0 |
SELECT corr(id, 1) FROM range(4);
--> error DIVIDE_BY_ZERO
SELECT var_pop(x), stddev(x) FROM VALUES (double('inf')), (1D) AS t(x);
--> struct<var_pop(x):double,stddev(x):double>
--| NaN | NaN |
SELECT var_pop(x) FROM VALUES (double('inf')) AS t(x);
--> struct<var_pop(x):double>
--| NaN |
SELECT site, median(x), percentile(x, array(0, 0.33, 1)), percentile(x, 0.5, id % 4), median(x / 8.0) FROM points GROUP BY site;
--> struct<site:bigint,median(x):double,percentile(x, array(0, 0.33, 1), 1):array<double>,percentile(x, 0.5, (id % 4)):double,median((x / 8.0)):double>
--| 0 | 50.0 | [2.0,33.72,100.0] | 48.0 | 6.25 |
--| 1 | 50.0 | [0.0,33.1,100.0] | 51.0 | 6.25 |
--| 2 | 49.5 | [0.0,33.05,100.0] | 51.0 | 6.1875 |
SELECT percentile_cont(0.1) WITHIN GROUP (ORDER BY y DESC), percentile_disc(array(0, 0.1)) WITHIN GROUP (ORDER BY y), median(INTERVAL '1' DAY * x) FROM points;
--> struct<percentile_cont(0.1) WITHIN GROUP (ORDER BY y DESC):double,percentile_disc(array(0, 0.1)) WITHIN GROUP (ORDER BY y):array<double>,median((INTERVAL '1' DAY * x)):interval day to second>
--| 310.0 | [2.0,75.0] | 50 00:00:00.000000000 |
SELECT median(x), percentile(x, array(0.5)), percentile_approx(x, 0.5), histogram_numeric(x, 2), mode(x) FROM points WHERE id < 0;
--> struct<median(x):double,percentile(x, array(0.5), 1):array<double>,percentile_approx(x, 0.5, 10000):bigint,histogram_numeric(x, 2):array<struct<x:bigint,y:double>>,mode(x):bigint>
--| NULL | NULL | NULL | NULL | NULL |
SELECT percentile(x, 1.5) FROM points;
--> error DATATYPE_MISMATCH
SELECT percentile(x, NULL) FROM points;
--> error DATATYPE_MISMATCH
SELECT percentile(x, id / 300) FROM points;
--> error DATATYPE_MISMATCH
SELECT percentile(x, 0.5, -1) FROM points;
--> error NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION
SELECT percentile_cont(0.5) FROM points;
--> error INVALID_WITHIN_GROUP_EXPRESSION
SELECT median(x) OVER (ORDER BY id) FROM points;
--> error INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC
SELECT site, percentile_approx(x, array(0.1, 0.5, 0.9)), approx_percentile(date_add(DATE '2024-01-01', int(x)), 0.5) FROM points GROUP BY site;
--> struct<site:bigint,percentile_approx(x, array(0.1, 0.5, 0.9), 10000):array<bigint>,approx_percentile(date_add(DATE '2024-01-01', x), 0.5, 10000):date>
--| 0 | [11,50,90] | 2024-02-20 |
--| 1 | [9,49,91] | 2024-02-19 |
--| 2 | [9,49,90] | 2024-02-19 |
SELECT percentile_approx(x, 0.5, 0) FROM points;
--> error DATATYPE_MISMATCH
SELECT mode(y % 10), mode(site, true), mode() WITHIN GROUP (ORDER BY site DESC), mode(array(y % 10)) FROM points;
--> struct<mode((y % 10)):bigint,mode() WITHIN GROUP (ORDER BY site DESC):bigint,mode() WITHIN GROUP (ORDER BY site):bigint,mode(array((y % 10))):array<bigint>>
--| 9 | 0 | 2 | [9] |
SELECT approx_count_distinct(id), approx_count_distinct(id, 0.01), approx_count_distinct(id % 700), approx_count_distinct(id % 1500), approx_count_distinct(CAST(id AS STRING), 0.2) FROM range(30000);
--> struct<approx_count_distinct(id):bigint,approx_count_distinct(id):bigint,approx_count_distinct((id % 700)):bigint,approx_count_distinct((id % 1500)):bigint,approx_count_distinct(CAST(id AS STRING)):bigint>
--| 29591 | 30053 | 698 | 1400 | 21165 |
SELECT approx_count_distinct(x, 0.5) FROM points;
--> error FAILED_FUNCTION_CALL
SELECT hex(count_min_sketch(x - 50, 0.5D, 0.7D, 3)), hex(count_min_sketch(CAST(x AS STRING), 0.7D, 0.8D, 9L)) FROM points;
--> struct<hex(count_min_sketch((x - 50), 0.5, 0.7, 3)):string,hex(count_min_sketch(CAST(x AS STRING), 0.7, 0.8, 9)):string>
--| 0000000100000000000001010000000200000004000000005D9349A60000000047FD02CC00000000000000400000000000000040000000000000004000000000000000410000000000000044000000000000003D00000000000000400000000000000040 | 0000000100000000000001010000000300000003000000005D75EF050000000020597CEC00000000621A930C000000000000006B00000000000000560000000000000040000000000000004C0000000000000058000000000000005D000000000000005B000000000000004D0000000000000059 |
SELECT count_min_sketch(x, 0D, 0.5D, 1) FROM points;
--> error DATATYPE_MISMATCH
SELECT histogram_numeric(site, 5) FROM points;
--> struct<histogram_numeric(site, 5):array<struct<x:bigint,y:double>>>
--| [{"x":0,"y":100.0},{"x":1,"y":100.0},{"x":2,"y":100.0}] |
SELECT histogram_numeric(x, 1) FROM points;
--> error DATATYPE_MISMATCH
