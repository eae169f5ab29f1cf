-- modes: default unoptimized
SELECT CAST(concat('ep', 'och') AS DATE), try_cast(upper('epoch') AS TIMESTAMP), date(trim(' today ')) = current_date AS same;
--> struct<CAST(concat(ep, och) AS DATE):date,TRY_CAST(upper(epoch) AS TIMESTAMP):timestamp,same:boolean>
--| 1970-01-01 | 1969-12-31 16:00:00 | true |
SELECT if(id < 0, CAST(string(int('x')) AS DATE), NULL) AS fails_at_once FROM range(1);
--> error CAST_INVALID_INPUT
SELECT CAST(word AS DATE) FROM VALUES ('epoch') AS words(word);
--> error CAST_INVALID_INPUT
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SELECT CAST(concat('ep', 'och') AS DATE) AS folded, CAST(word AS DATE) AS unfolded FROM VALUES ('epoch') AS words(word);
--> struct<folded:date,unfolded:date>
--| 1970-01-01 | NULL |
