-- Sketches are stored in tables that Spark reads too, so their bytes are compared wherever Spark's are fixed.
CREATE TEMPORARY VIEW items AS
SELECT id, int(id) AS i, concat('item ', id, repeat('x', int(id % 40))) AS s, id / 4 AS d, float(id) AS f
FROM range(0, 6000, 1, 1);
--> ok

-- Theta
SELECT hex(theta_sketch_agg(id) FILTER (WHERE id < 0)) AS none, hex(theta_sketch_agg(id) FILTER (WHERE id = 1)) AS one,
  hex(theta_sketch_agg(i)) AS ints, hex(theta_sketch_agg(d)) AS doubles, hex(theta_sketch_agg(array(i, NULL))) AS arrays,
  hex(theta_sketch_agg(array(-id))) AS long_arrays
FROM items WHERE id < 3;
--> struct<none:string,one:string,ints:string,doubles:string,arrays:string,long_arrays:string>
--| 01030300001E0000 | 01030300003ACC9315F97DCBBD86A105 | 0104033D011ACC93032D0C35EE5BEFC8AE3EFA70D1DFA7AB834E208FB6C9A844 | 0104033F011ACC93032D5D6D0DF1887ACE26572907D674B9FAA6D3363798F512A0 | 0104033D011ACC93032D0C35EE5BEFC8AE3EFA70D1DFA7AB834E208FB6C9A844 | 0104033F011ACC93031CF79F8C1BE764D84722C40B81B6E5E6E400EED53A020CD0 |

SELECT md5(a) AS a, md5(b) AS b, theta_sketch_estimate(a) AS estimate, md5(theta_union(a, b, 5)) AS either,
  md5(theta_intersection(a, b)) AS common, md5(theta_difference(b, a)) AS rest, hex(theta_difference(a, a)) AS nothing
FROM (SELECT theta_sketch_agg(s) AS a, theta_sketch_agg(if(id % 2 = 0, s, upper(s)), 9) AS b FROM items);
--> struct<a:string,b:string,estimate:bigint,either:string,common:string,rest:string,nothing:string>
--| 8e50456a668a82c2b9792cfdd5bf7c5f | 999db903581c08b344b0284d9d3ee939 | 5970 | 6d9721002ab5c609c60278bb822c251c | d653b22e482875384f9cd5af66f23ae5 | f9217684f9e94158f3b0141713abd83b | 03030300001ACC93000000000000803FBDA1167417B1D157 |

SELECT md5(theta_union_agg(s, 8)) AS any, theta_sketch_estimate(theta_intersection_agg(s)) AS every
FROM (SELECT theta_sketch_agg(id % (700 + id % 3)) AS s FROM items GROUP BY id % 3);
--> struct<any:string,every:bigint>
--| 1735307be295c9589c6cc18e133153a9 | 233 |

SELECT theta_sketch_estimate(theta_sketch_agg(s)) AS texts, theta_sketch_estimate(theta_sketch_agg(d)) AS doubles
FROM VALUES ('', 0D), ('a', -0D), (NULL, double('NaN')) AS t(s, d);
--> struct<texts:bigint,doubles:bigint>
--| 1 | 2 |

SELECT theta_sketch_agg(1, 3);
--> error THETA_INVALID_LG_NOM_ENTRIES

SELECT theta_sketch_agg(true);
--> error DATATYPE_MISMATCH

SELECT theta_sketch_estimate(x'0104033F011ACC93FF');
--> error THETA_INVALID_INPUT_SKETCH_BUFFER

-- HyperLogLog
SELECT hex(hll_sketch_agg(id) FILTER (WHERE id < 0)) AS none, hex(hll_sketch_agg(i, 5) FILTER (WHERE id = 7)) AS number,
  hex(hll_sketch_agg(s) FILTER (WHERE id = 39)) AS text, hll_sketch_estimate(hll_sketch_agg(id % 300)) AS coupons,
  length(hll_sketch_agg(id % 300)) AS set_bytes, length(hll_sketch_agg(id, 10)) AS register_bytes,
  hex(substr(hll_sketch_agg(id, 4), 41)) AS registers, hll_sketch_estimate(hll_sketch_agg(s)) BETWEEN 5800 AND 6200 AS near
FROM items;
--> struct<none:string,number:string,text:string,coupons:bigint,set_bytes:int,register_bytes:int,registers:string,near:boolean>
--| 0201070C030400080000000000000000000000000000000000000000000000000000000000000000 | 0201070503000108C1E9170500000000000000000000000000000000000000000000000000000000 | 0201070C0300010886E68D0D00000000000000000000000000000000000000000000000000000000 | 300 | 2060 | 1064 | 0A0C0A09090E09080A0B08080A080B08 | true |

SELECT hll_sketch_estimate(hll_union_agg(s)) BETWEEN 5800 AND 6200 AS near, md5(substr(hll_union_agg(s), 41)) AS registers
FROM (SELECT hll_sketch_agg(id) AS s FROM items GROUP BY id % 5);
--> struct<near:boolean,registers:string>
--| true | 941d30f0e125db958402e61c7df0624a |

SELECT md5(substr(hll_union(hll_sketch_agg(id, 6), hll_sketch_agg(s, 9), true), 41)) AS mixed FROM items;
--> struct<mixed:string>
--| 79280a68c1fba6cfba144496b1d03a2a |

SELECT hll_union(hll_sketch_agg(1, 6), hll_sketch_agg(1, 7));
--> error HLL_UNION_DIFFERENT_LG_K

SELECT hll_sketch_agg(1, 22);
--> error HLL_INVALID_LG_K

SELECT hll_sketch_estimate(x'0A01070C0000000A');
--> error HLL_INVALID_INPUT_SKETCH_BUFFER

-- KLL
SELECT hex(kll_sketch_agg_bigint(id) FILTER (WHERE id < 0)) AS none, hex(kll_sketch_agg_float(f, 8) FILTER (WHERE id = 1)) AS one,
  hex(kll_sketch_agg_double(1.5D)) AS three
FROM items WHERE id < 3;
--> struct<none:string,one:string,three:string>
--| 02010F01C8000800 | 02020F04080008000000803F | 05010F00C80008000300000000000000C8000100C5000000000000000000F83F000000000000F83F000000000000F83F000000000000F83F000000000000F83F |

SELECT replace(kll_sketch_to_string_double(kll_sketch_agg_double(d)), '\n', '~') AS some,
  replace(kll_sketch_to_string_bigint(kll_sketch_agg_bigint(id) FILTER (WHERE id < 0)), '\n', '~') AS none
FROM items WHERE id < 10;
--> struct<some:string,none:string>
--| ~### KllKllDoublesSketch Summary:~   K                      : 200~   Dynamic min K          : 200~   M                      : 8~   N                      : 10~   Epsilon                : 1.329%~   Epsilon PMF            : 1.652%~   Empty                  : false~   Estimation Mode        : false~   Levels                 : 1~   Level 0 Sorted         : false~   Capacity Items         : 200~   Retained Items         : 10~   Free Space             : 190~   ReadOnly               : false~   Updatable Storage Bytes: 1644~   Compact Storage Bytes  : 120~   Min Item               : 0.0~   Max Item               : 2.25~### End sketch summary~ | ~### KllKllLongsSketch Summary:~   K                      : 200~   Dynamic min K          : 200~   M                      : 8~   N                      : 0~   Epsilon                : 1.329%~   Epsilon PMF            : 1.652%~   Empty                  : true~   Estimation Mode        : false~   Levels                 : 1~   Level 0 Sorted         : false~   Capacity Items         : 200~   Retained Items         : 0~   Free Space             : 200~   ReadOnly               : false~   Updatable Storage Bytes: 1644~   Compact Storage Bytes  : 8~   Min Item               : NaN~   Max Item               : NaN~### End sketch summary~ |

SELECT kll_sketch_get_quantile_bigint(s, array(0, 0.3, 0.31, 1)), kll_sketch_get_rank_bigint(s, array(-1, 2, 99)),
  kll_sketch_get_quantile_bigint(s, 0.5), kll_sketch_get_n_bigint(kll_sketch_merge_bigint(s, s))
FROM (SELECT kll_sketch_agg_bigint(i) AS s FROM items WHERE id < 10);
--> struct<kll_sketch_get_quantile_bigint(s, array(0, 0.3, 0.31, 1)):array<bigint>,kll_sketch_get_rank_bigint(s, array(-1, 2, 99)):array<double>,kll_sketch_get_quantile_bigint(s, 0.5):bigint,kll_sketch_get_n_bigint(kll_sketch_merge_bigint(s, s)):bigint>
--| [0,2,3,9] | [0.0,0.3,1.0] | 4 | 20 |

SELECT kll_sketch_get_n_float(s) AS n, kll_sketch_get_quantile_float(s, array(0, 1)) AS extremes,
  abs(kll_sketch_get_quantile_float(s, 0.25) - 1500) < 120 AS near, abs(kll_sketch_get_rank_float(s, 4500) - 0.75) < 0.02 AS near_rank
FROM (SELECT kll_sketch_agg_float(f) AS s FROM items);
--> struct<n:bigint,extremes:array<float>,near:boolean,near_rank:boolean>
--| 6000 | [0.0,5999.0] | true | true |

SELECT kll_sketch_get_n_double(kll_sketch_agg_double(x)) AS n FROM VALUES (1D), (double('NaN')), (NULL) AS t(x);
--> struct<n:bigint>
--| 1 |

SELECT kll_sketch_get_quantile_bigint(kll_sketch_agg_bigint(1), 1.5);
--> error KLL_SKETCH_INVALID_QUANTILE_RANGE

SELECT kll_sketch_get_quantile_bigint(kll_sketch_agg_bigint(id), 0.5) FROM range(0);
--> error KLL_SKETCH_INVALID_INPUT

SELECT kll_sketch_agg_float(1D);
--> error DATATYPE_MISMATCH

SELECT kll_sketch_agg_bigint(1, 7);
--> error DATATYPE_MISMATCH

SELECT kll_sketch_get_n_bigint(x'05010F00C8000800');
--> error KLL_SKETCH_INVALID_INPUT
