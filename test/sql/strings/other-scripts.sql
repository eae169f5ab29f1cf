-- A decimal may be written in the digits of any script. An integer or a double may not.
SELECT text, try_cast(text AS DECIMAL(10, 2)), try_cast(text AS INT), try_cast(text AS DOUBLE)
FROM VALUES ('١'), ('-１２.５'), ('१e२'), ('1٠'), ('𝟙'), ('²'), ('é') AS t(text);
--> struct<text:string,text:decimal(10,2),text:int,text:double>
--| -１２.５ | -12.50 | NULL | NULL |
--| 1٠ | 10.00 | NULL | NULL |
--| ² | NULL | NULL | NULL |
--| é | NULL | NULL | NULL |
--| ١ | 1.00 | NULL | NULL |
--| १e२ | 100.00 | NULL | NULL |
--| 𝟙 | NULL | NULL | NULL |
SELECT from_csv('١٢', 'a DECIMAL(4, 1)'), from_json('{"a":"١٢"}', 'a DECIMAL(4, 1)');
--> struct<from_csv(١٢):struct<a:decimal(4,1)>,from_json({"a":"١٢"}):struct<a:decimal(4,1)>>
--| {"a":12.0} | {"a":12.0} |

-- A mask is one UTF-16 unit, so half of an emoji shows as a question mark.
SELECT mask('Ab1-', '😀', 'é', '😀', NULL);
--> struct<mask(Ab1-, 😀, é, 😀, NULL):string>
--| ?é?- |

SELECT try_to_number('١', '999D9S'), try_to_number('-１,2٣4.٥', 'S9,999.9'), try_to_number('²', '9');
--> struct<try_to_number(١, 999D9S):decimal(4,1),try_to_number(-１,2٣4.٥, S9,999.9):decimal(5,1),try_to_number(², 9):decimal(1,0)>
--| 1.0 | -1234.5 | NULL |
