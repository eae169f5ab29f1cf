-- modes: default pool
SET firesteel.files.detect=false;
--> struct<key:string,value:string>
--| firesteel.files.detect | false |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/quotes.csv', header true);
--> ok
SELECT * FROM t;
--> struct<a:string,b:string,c:string>
--| "one ""two"" three" |   "late"  |  end  |
--| NULL | NULL | NULL |
--| a | "b"x | c"d |
--| open,2,3 | NULL | NULL |
--| x,y | say "hi" | NULL |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/quotes.csv', header true, escape '"', nullValue 'none', emptyValue 'empty');
--> ok
SELECT * FROM t;
--> struct<a:string,b:string,c:string>
--| NULL | NULL | NULL |
--| a | "b"x | c"d |
--| one "two" three |   "late"  |  end  |
--| open,2,3 | NULL | NULL |
--| x,y | "say \"hi\"" | empty |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/quotes.csv', ignoreLeadingWhiteSpace true, ignoreTrailingWhiteSpace true);
--> ok
SELECT * FROM t;
--> struct<_c0:string,_c1:string,_c2:string>
--| "one ""two"" three" | late | end |
--| NULL | NULL | NULL |
--| a | "b"x | c"d |
--| a | b | c |
--| open,2,3 | NULL | NULL |
--| x,y | say "hi" | NULL |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/quotes.csv', unescapedQuoteHandling 'STOP_AT_CLOSING_QUOTE');
--> ok
SELECT * FROM t;
--> struct<_c0:string,_c1:string,_c2:string>
--| NULL | NULL | NULL |
--| a | b | c |
--| a | b"x,c"d | NULL |
--| one ""two"" three |   "late"  |  end  |
--| open,2,3 | NULL | NULL |
--| x,y | say "hi" | NULL |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/lines.csv', header true, multiLine true, escape '"');
--> ok
SELECT id, hex(note) FROM t;
--> struct<id:string,hex(note):string>
--|     | NULL |
--| 1 | 74776F0A6C696E6573 |
--| 2 | 61202262222C0A63 |
--| 3 | NULL |
--| 4 | 6C617374 |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/lines.csv', header true);
--> ok
SELECT * FROM t;
--> struct<id:string,note:string>
--| 1 | two |
--| 2 | "a ""b"" |
--| 3 | NULL |
--| 4 | last |
--| c" | NULL |
--| lines" | NULL |

CREATE OR REPLACE TEMPORARY VIEW t (id INT, price DOUBLE, day DATE, _corrupt_record STRING) USING csv OPTIONS (path '${data}/files/ragged.csv', header true, comment '#', nullValue 'NA');
--> ok
SELECT * FROM t;
--> struct<id:int,price:double,day:date,_corrupt_record:string>
--| 1 | 2.5 | 2024-02-29 | NULL |
--| 2 | NULL | 2024-01-01 | 2,oops,2024-01-01 |
--| 3 | NULL | NULL | 3 |
--| 4 | 1000.0 | 2024-01-05 | 4,1e3,2024-1-5,extra |
--| 6 | -0.0 | NULL | NULL |
SELECT id, _corrupt_record FROM t;
--> struct<id:int,_corrupt_record:string>
--| 1 | NULL |
--| 2 | NULL |
--| 3 | NULL |
--| 4 | NULL |
--| 6 | NULL |

CREATE OR REPLACE TEMPORARY VIEW t (id INT, price DOUBLE, day DATE) USING csv OPTIONS (path '${data}/files/ragged.csv', header true, mode 'DROPMALFORMED');
--> ok
SELECT * FROM t;
--> struct<id:int,price:double,day:date>
--| 1 | 2.5 | 2024-02-29 |
SELECT id FROM t;
--> struct<id:int>
--| 1 |
--| 2 |
--| 3 |
--| 4 |
--| 6 |
SELECT count(*) FROM t;
--> struct<count(1):bigint>
--| 6 |

CREATE OR REPLACE TEMPORARY VIEW t (id INT, price DOUBLE, day DATE) USING csv OPTIONS (path '${data}/files/ragged.csv', header true, mode 'FAILFAST');
--> ok
SELECT * FROM t;
--> error FAILED_READ_FILE

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/ragged.csv', header true, inferSchema true, comment '#', nullValue 'NA');
--> ok
SELECT * FROM t;
--> struct<id:int,price:string,day:timestamp>
--| 1 | 2.5 | 2024-02-29 00:00:00 |
--| 2 | oops | 2024-01-01 00:00:00 |
--| 3 | NULL | NULL |
--| 4 | 1e3 | 2024-01-05 00:00:00 |
--| 6 | -0.0 | NULL |

CREATE OR REPLACE TEMPORARY VIEW t (a TINYINT, b DECIMAL(5, 2), c TIMESTAMP, d BINARY, e FLOAT) USING csv OPTIONS (path '${data}/files/ragged.csv', header true);
--> ok
SELECT * FROM t;
--> struct<a:tinyint,b:decimal(5,2),c:timestamp,d:binary,e:float>
--| 1 | 2.50 | 2024-02-29 00:00:00 | NULL | NULL |
--| 2 | NULL | 2024-01-01 00:00:00 | NULL | NULL |
--| 3 | NULL | NULL | NULL | NULL |
--| 4 | NULL | 2024-01-05 00:00:00 | extra | NULL |
--| 6 | 0.00 | NULL | NULL | NULL |
--| NULL | 1.00 | NULL | NULL | NULL |

CREATE OR REPLACE TEMPORARY VIEW t (id INT, cost DOUBLE, day DATE) USING csv OPTIONS (path '${data}/files/ragged.csv', header true, enforceSchema false);
--> ok
SELECT * FROM t;
--> error FAILED_READ_FILE

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/types.csv', header true, inferSchema true);
--> ok
SELECT * FROM t;
--> struct<int:int,long:bigint,big:decimal(19,0),double:double,bool:boolean,date:date,time:timestamp,mixed:string,none:string,_c9:string,dup10:int,DUP11:int>
--| -2147483648 | 2147483648 | 9223372036854775808 | 0.12345678901234568 | false | 0001-01-01 | 2024-01-31 02:00:00.5 | true | NULL | y | 3 | 4 |
--| 1 | 1 | 1 | 1.0 | true | 2024-01-31 | 2024-01-31 00:00:00 | 1 | NULL | x | 1 | 2 |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/wide.csv', header true, sep '::', quote "'", nullValue '\\N');
--> ok
SELECT * FROM t;
--> struct<a:string,b:string,c:string>
--| 1:2 | x::y |  3  |
--| NULL | NULL | NULL |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/parts');
--> ok
SELECT * FROM t;
--> struct<_c0:string,day:date,n:bigint>
--| x | 2024-01-30 | 1 |
--| y | 2024-01-31 | 3000000000 |
--| z | 2024-01-31 | NULL |
SELECT _c0 FROM t WHERE day > '2024-01-30' AND n IS NOT NULL;
--> struct<_c0:string>
--| y |

CREATE OR REPLACE TEMPORARY VIEW t (n STRING, x STRING) USING csv OPTIONS (path '${data}/files/parts');
--> ok
SELECT * FROM t;
--> struct<x:string,day:date,n:string>
--| x | 2024-01-30 | 1 |
--| y | 2024-01-31 | 3000000000 |
--| z | 2024-01-31 | NULL |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/parts/day=*-31');
--> ok
SELECT * FROM t;
--> struct<_c0:string,n:bigint>
--| y | 3000000000 |
--| z | NULL |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/parts/day=*-3[0-1]/n={1,3*}', basePath '${data}/files/parts');
--> ok
SELECT * FROM t;
--> struct<_c0:string,day:date,n:bigint>
--| x | 2024-01-30 | 1 |
--| y | 2024-01-31 | 3000000000 |

CREATE OR REPLACE TEMPORARY VIEW t USING csv OPTIONS (path '${data}/files/parts', recursiveFileLookup true, pathGlobFilter 'a.*');
--> ok
SELECT * FROM t;
--> struct<_c0:string>
--| x |
--| y |

SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.bz2`;
--> struct<count(1):bigint,sum(_c0):bigint>
--| 1000 | 4500 |
SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.snappy`;
--> struct<count(1):bigint,sum(_c0):bigint>
--| 1000 | 4500 |
SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.lz4`;
--> struct<count(1):bigint,sum(_c0):bigint>
--| 1000 | 4500 |
SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.deflate`;
--> struct<count(1):bigint,sum(_c0):bigint>
--| 1000 | 4500 |
SELECT count(*), sum(int(_c0)) FROM csv.`${data}/files/numbers.csv.zst`;
--> struct<count(1):bigint,sum(_c0):bigint>
--| 1000 | 4500 |
SELECT * FROM csv.`${data}/files/absent.csv`;
--> error PATH_NOT_FOUND
