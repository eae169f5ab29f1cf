-- Outside ANSI mode, text is cast to a decimal without a fraction, but compared as a DOUBLE with any other decimal.
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--| spark.sql.ansi.enabled | false |
SELECT text, text = 1BD AS whole, 1.0BD = text AS fraction, text > 1BD AS above, text <=> CAST(1 AS DECIMAL(38, 0)) AS wide,
  text IN (1BD, 2BD) AS listed, text BETWEEN 1BD AND 2BD AS inside
FROM VALUES ('1'), ('1.4'), ('1.5'), ('10'), ('Infinity'), ('1.00000000000000000001') AS t(text);
--> struct<text:string,whole:boolean,fraction:boolean,above:boolean,wide:boolean,listed:boolean,inside:boolean>
--| 1 | true | true | false | true | true | true |
--| 1.00000000000000000001 | true | true | false | true | false | true |
--| 1.4 | true | false | false | true | false | true |
--| 1.5 | false | false | true | false | false | true |
--| 10 | NULL | false | NULL | false | false | NULL |
--| Infinity | NULL | false | NULL | false | false | NULL |
