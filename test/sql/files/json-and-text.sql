-- modes: default pool
SET firesteel.files.detect=false;
--> struct<key:string,value:string>
--| firesteel.files.detect | false |

CREATE OR REPLACE TEMPORARY VIEW t USING json OPTIONS (path '${data}/files/events.jsonl');
--> ok
SELECT * FROM t;
--> struct<_corrupt_record:string,at:struct<x:string,y:string,z:boolean>,big:decimal(20,0),id:double,note:string,tags:string>
--| 42 | NULL | NULL | NULL | NULL | NULL |
--| NULL | NULL | 12345678901234567890 | 5.0 | NULL | NULL |
--| NULL | NULL | NULL | -0.0 |  | NULL |
--| NULL | NULL | NULL | 4.0 | NULL | NULL |
--| NULL | NULL | NULL | 6.0 | NULL | b |
--| NULL | NULL | NULL | NULL | NULL | NULL |
--| NULL | {"x":"1.5","y":null,"z":null} | NULL | 1.0 | é\u{a} | ["a"] |
--| NULL | {"x":"far","y":null,"z":true} | NULL | 2.0 | {"b": [1, 2]} | [] |
--| {"id":7, | NULL | NULL | NULL | NULL | NULL |
SELECT count(*) FROM t;
--> struct<count(1):bigint>
--| 9 |

CREATE OR REPLACE TEMPORARY VIEW t (id INT, tags ARRAY<STRING>, at STRUCT<x: DOUBLE, z: BOOLEAN>, note STRING, _corrupt_record STRING) USING json OPTIONS (path '${data}/files/events.jsonl');
--> ok
SELECT * FROM t;
--> struct<id:int,tags:array<string>,at:struct<x:double,z:boolean>,note:string,_corrupt_record:string>
--| 1 | ["a"] | {"x":1.5,"z":null} | é\u{a} | NULL |
--| 4 | NULL | NULL | NULL | NULL |
--| 5 | NULL | NULL | NULL | NULL |
--| 6 | NULL | NULL | NULL | {"id":6,"tags":"b"} trailing |
--| NULL | NULL | NULL |  | {"id":-0.0,"note":""} |
--| NULL | NULL | NULL | NULL | 42 |
--| NULL | NULL | NULL | NULL | NULL |
--| NULL | NULL | NULL | NULL | {"id":7, |
--| NULL | [] | {"x":null,"z":true} | {"b": [1, 2]} | {"id":2.0,"tags":[],"at":{"x":"far","z":true},"note":{"b": [1, 2]}} |
SELECT at.z, _corrupt_record FROM t;
--> struct<z:boolean,_corrupt_record:string>
--| NULL | 42 |
--| NULL | NULL |
--| NULL | NULL |
--| NULL | NULL |
--| NULL | NULL |
--| NULL | NULL |
--| NULL | NULL |
--| NULL | {"id":7, |
--| true | {"id":2.0,"tags":[],"at":{"x":"far","z":true},"note":{"b": [1, 2]}} |

CREATE OR REPLACE TEMPORARY VIEW t (id INT, tags ARRAY<STRING>, at STRUCT<x: DOUBLE, z: BOOLEAN>, note STRING) USING json OPTIONS (path '${data}/files/events.jsonl', mode 'DROPMALFORMED');
--> ok
SELECT * FROM t;
--> struct<id:int,tags:array<string>,at:struct<x:double,z:boolean>,note:string>
--| 1 | ["a"] | {"x":1.5,"z":null} | é\u{a} |
--| 4 | NULL | NULL | NULL |
--| 5 | NULL | NULL | NULL |
--| NULL | NULL | NULL | NULL |

CREATE OR REPLACE TEMPORARY VIEW t (id INT, tags ARRAY<STRING>, at STRUCT<x: DOUBLE, z: BOOLEAN>, note STRING) USING json OPTIONS (path '${data}/files/events.jsonl', mode 'FAILFAST');
--> ok
SELECT * FROM t;
--> error FAILED_READ_FILE

CREATE OR REPLACE TEMPORARY VIEW t USING json OPTIONS (path '${data}/files/events.jsonl', mode 'DROPMALFORMED', primitivesAsString true, dropFieldIfAllNull true);
--> ok
SELECT * FROM t;
--> struct<at:struct<x:string,z:string>,big:string,id:string,note:string,tags:string>
--| NULL | 12345678901234567890 | 5 | NULL | NULL |
--| NULL | NULL | -0.0 |  | NULL |
--| NULL | NULL | 4 | NULL | NULL |
--| NULL | NULL | 6 | NULL | b |
--| NULL | NULL | NULL | NULL | NULL |
--| {"x":"1.5","z":null} | NULL | 1 | é\u{a} | ["a"] |
--| {"x":"far","z":"true"} | NULL | 2.0 | {"b": [1, 2]} | [] |

CREATE OR REPLACE TEMPORARY VIEW t (id DECIMAL(4, 1), at MAP<STRING, STRING>, big DOUBLE, note BOOLEAN) USING json OPTIONS (path '${data}/files/events.jsonl');
--> ok
SELECT * FROM t;
--> struct<id:decimal(4,1),at:map<string,string>,big:double,note:boolean>
--| 0.0 | NULL | NULL | NULL |
--| 1.0 | {"x":"1.5","y":null} | NULL | NULL |
--| 2.0 | {"x":"far","z":"true"} | NULL | NULL |
--| 4.0 | NULL | NULL | NULL |
--| 5.0 | NULL | 1.2345678901234567E19 | NULL |
--| 6.0 | NULL | NULL | NULL |
--| NULL | NULL | NULL | NULL |
--| NULL | NULL | NULL | NULL |
--| NULL | NULL | NULL | NULL |

CREATE OR REPLACE TEMPORARY VIEW t USING json OPTIONS (path '${data}/files/pretty.jsonl', multiLine true);
--> ok
SELECT * FROM t;
--> struct<a:bigint,b:string>
--| 1 | 2024-01-31 |
--| 2 | NULL |

CREATE OR REPLACE TEMPORARY VIEW t (b DATE, a BIGINT) USING json OPTIONS (path '${data}/files/pretty.jsonl', multiLine true);
--> ok
SELECT * FROM t;
--> struct<b:date,a:bigint>
--| 2024-01-31 | 1 |
--| NULL | 2 |

CREATE OR REPLACE TEMPORARY VIEW t (a INT) USING json OPTIONS (path '${data}/files/pretty.jsonl');
--> ok
SELECT * FROM t;
--> struct<a:int>
--| 1 |
--| 2 |
--| NULL |
--| NULL |

CREATE OR REPLACE TEMPORARY VIEW t USING text OPTIONS (path '${data}/files/lines.txt');
--> ok
SELECT hex(value) FROM t;
--> struct<hex(value):string>
--|  |
--| 6F6E65 |
--| 74687265653B666F7572 |
--| 74776F |

CREATE OR REPLACE TEMPORARY VIEW t USING text OPTIONS (path '${data}/files/lines.txt', lineSep ';');
--> ok
SELECT hex(value) FROM t;
--> struct<hex(value):string>
--| 666F75720A |
--| 6F6E650D0A0A74776F0D7468726565 |

CREATE OR REPLACE TEMPORARY VIEW t USING text OPTIONS (path '${data}/files/lines.txt', wholetext true);
--> ok
SELECT hex(value) FROM t;
--> struct<hex(value):string>
--| EFBBBF6F6E650D0A0A74776F0D74687265653B666F75720A |
