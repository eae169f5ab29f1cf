-- modes: default

-- Java fixes every bit of these. Their text is compared whole, which a DOUBLE is not.
SELECT string(exp(1)) AS a, string(cosh(1)) AS b, string(cosh(-1)) AS c, string(tanh(1e-13)) AS d, string(atan2(-1, -1e-30)) AS e;
--> struct<a:string,b:string,c:string,d:string,e:string>
--| 2.7182818284590455 | 1.543080634815244 | 1.543080634815244 | 1.0000000000000002E-13 | -1.5707963267948968 |
SELECT string(cbrt(x)) AS root, string(hypot(x, 0.296277472128405)) AS diagonal
FROM VALUES (-150D), (0.22272269980470158), (1e-288), (4.9e-320), (1e300), (-0.9154033316151238), (double('-0')), (double('inf')) t(x);
--> struct<root:string,diagonal:string>
--| -0.0 | 0.296277472128405 |
--| -0.9709663136236019 | 0.9621557046667998 |
--| -5.313292845913056 | 150.00029260084958 |
--| 0.6061612374032451 | 0.37065582620416615 |
--| 1.0E-96 | 0.296277472128405 |
--| 1.0E100 | 1.0E300 |
--| 3.6593413257867937E-107 | 0.296277472128405 |
--| Infinity | Infinity |
SELECT string(pow(x, y)) AS result
FROM VALUES (0.9098615409408077D, -3.035833897389035D), (22.672013021658778, 2.8550167216522007), (1.05, 10), (-1.1, 7), (-2, 0.5),
  (10, 308), (10, 309), (2, -1074), (2, -1075), (4.9e-320, 0.25), (1.0000000001, 1e10), (0.5, 1e10), (-1.5, -1e300), (0, -3), (7, 0.5) t(x, y);
--> struct<result:string>
--| -1.9487171000000012 |
--| 0.0 |
--| 0.0 |
--| 0.0 |
--| 1.0E308 |
--| 1.3321224581411866 |
--| 1.4878261589758035E-80 |
--| 1.6288946267774422 |
--| 2.6457513110645907 |
--| 2.7182820532347876 |
--| 4.9E-324 |
--| 7412.195254306857 |
--| Infinity |
--| Infinity |
--| NaN |

-- The sum of many results shows a change in any of them.
SELECT sum(hash(pow(1 + id / 97, id / 13 - 40))) AS a, sum(hash(cbrt(id / 7))) AS b, sum(hash(hypot(id / 7, 30.1))) AS c,
  sum(hash(exp(id / 100), expm1(id / 100), ln(id), log10(id), log2(id), sinh(id / 100), cosh(id / 100), tanh(id / 100))) AS d
FROM range(1000);
--> struct<a:bigint,b:bigint,c:bigint,d:bigint>
--| -10231564078 | -46676368738 | -22349119545 | 43805838203 |

-- Seconds too many for a timestamp wrap around.
SELECT from_unixtime(9223372036854775807) AS a, from_unixtime(1600000000000000) AS b;
--> struct<a:string,b:string>
--| 1969-12-31 15:59:59 | -152251-04-29 01:54:51 |
