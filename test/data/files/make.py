"""Writes the files in this folder. Run it from here, with pyspark and pyarrow installed."""

import bz2
import datetime
import decimal
import glob
import os
import shutil
import tempfile

import pyarrow
import pyarrow.orc
import pyarrow.parquet
from pyspark.sql import SparkSession

TEXTS = {
    "quotes.csv": 'a,b,c\n"x,y","say \\"hi\\"",""\n"one ""two"" three",  "late" , end \n"open,2,3\n\n   \n"a" ,"b"x,c"d\n,,\n',
    "lines.csv": 'id,note\r\n1,"two\r\nlines"\r\n\r\n2,"a ""b"",\nc"\r\n3,\r\n   \r\n4,"last"',
    "ragged.csv": "id,price,day\n1,2.5,2024-02-29\n2,oops,2024-01-01\n3\n4,1e3,2024-1-5,extra\n#5,1,2\n+6,-0.0,NA\n",
    "types.csv": "int,long,big,double,bool,date,time,mixed,none,,dup,DUP\n"
    "1,1,1,1,true,2024-01-31,2024-01-31,1,,x,1,2\n"
    "-2147483648,2147483648,9223372036854775808,0.1234567890123456789,FALSE,0001-01-01,2024-01-31T10:00:00.5Z,true,,y,3,4\n",
    "wide.csv": "a::b::c\n1:2::'x::y':: 3 \n::\\N::'\\N'\n",
    "events.jsonl": '{"id":1,"tags":["a"],"at":{"x":1.5,"y":null},"note":"\\u00e9\\n"}\n\n'
    '{"id":2.0,"tags":[],"at":{"x":"far","z":true},"note":{"b": [1, 2]}}\n'
    "[{\"id\":4},{'id':5,\"big\":12345678901234567890}]\n"
    '{"id":6,"tags":"b"} trailing\n{"id":7,\n42\n[]\n{}\n{"id":-0.0,"note":""}\n',
    "pretty.jsonl": '[\n  {"a": 1, "b": "2024-01-31"},\n  {"a": 2, "b": null}\n]\n',
    "lines.txt": "\ufeffone\r\n\ntwo\rthree;four\n",
    "parts/day=2024-01-30/n=1/a.csv": "x\n",
    "parts/day=2024-01-31/n=3000000000/a.csv": "y\n",
    "parts/day=2024-01-31/n=__HIVE_DEFAULT_PARTITION__/b.csv": "z\n",
    "parts/day=2024-01-31/n=1/_hidden.csv": "no\n",
}

EVERY_TYPE = """
SELECT id, if(id % 3 = 0, NULL, id % 2 = 0) AS flag, tinyint(id % 256 - 128) AS tiny, smallint(id * -7) AS small,
  int(if(id % 97 = 0, 1000000000, id % 13)) AS spiky, if(id % 5 = 0, NULL, xxhash64(id)) AS long, float(id / 3) AS float,
  if(id = 7, double('NaN'), id / 8) AS double, cast(id / 4 - 9 AS decimal(9, 2)) AS money,
  cast(id - 100 AS decimal(10, 0)) * 1234567890123456789.125 AS huge, if(id % 7 = 0, NULL, 'é' || id % 4) AS word,
  binary(string(id)) AS bytes, date_add(DATE'1582-01-01', int(id) * 700) AS day,
  timestampadd(DAY, id * 900, TIMESTAMP'1500-03-01 12:00:00.123456') AS time,
  timestampadd(HOUR, id, TIMESTAMP_NTZ'1969-12-28 00:00:00.5') AS clock, make_ym_interval(0, int(id)) AS months,
  make_dt_interval(0, 0, 0, id) AS seconds, if(id % 4 = 0, NULL, array_repeat(nullif(id % 3, 1), int(id % 3))) AS list,
  map(id % 2, array(string(id % 3))) AS map, if(id % 6 = 0, NULL, named_struct('a', nullif(id % 4, 1), 'b', array(id % 2))) AS struct
FROM range(0, 240, 1, 1)
"""


def write_texts():
    for name, text in TEXTS.items():
        os.makedirs(os.path.dirname(name) or ".", exist_ok=True)
        with open(name, "w", encoding="utf-8", newline="") as file:
            file.write(text)


def write_with_spark():
    builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
    spark = builder.config("spark.driver.extraJavaOptions", "-Duser.timezone=America/Los_Angeles").getOrCreate()

    def save(name, form, query=EVERY_TYPE, **options):
        with tempfile.TemporaryDirectory() as folder:
            spark.sql(query).write.mode("overwrite").options(**options).format(form).save(folder)
            shutil.copy(glob.glob(f"{folder}/part-*")[0], name)

    save("spark.orc", "orc", compression="zlib")
    save("spark-0.11.orc", "orc", compression="lzo", **{"orc.write.format": "0.11"})
    save("spark-v2.parquet", "parquet", compression="lz4", **{"parquet.writer.version": "v2"})
    for key in ["datetimeRebaseModeInWrite", "int96RebaseModeInWrite"]:
        spark.conf.set(f"spark.sql.parquet.{key}", "LEGACY")
    spark.conf.set("spark.sql.parquet.writeLegacyFormat", "true")
    save("spark-legacy.parquet", "parquet", compression="gzip")
    for codec, ending in [ ("snappy", "snappy"), ("lz4", "lz4"), ("deflate", "deflate")]:
        save(f"numbers.csv.{ending}", "csv", "SELECT id % 10 FROM range(0, 1000, 1, 1)", compression=codec)


def write_with_pyarrow():
    table = pyarrow.table({
        "double": [1.0, float("nan"), 2.0, None],
        "unsigned": pyarrow.array([0, 2**64 - 1, 2**63, None], pyarrow.uint64()),
        "nothing": pyarrow.nulls(4),
        "money": pyarrow.array([decimal.Decimal(text) for text in ["-1.5", "0.0", "9.9", "1.0"]]),
        "day": [datetime.date(2024, 1, day) for day in range(1, 5)],
    })
    pyarrow.parquet.write_table(table, "arrow.parquet", row_group_size=2)
    rows = pyarrow.table({"id": range(9000), "word": [None if id % 3 else f"w{id // 3000}" for id in range(9000)]})
    pyarrow.orc.write_table(rows, "stripes.orc", stripe_size=1, batch_size=4500)
    numbers = "".join(f"{id % 10}\n" for id in range(1000)).encode()
    with pyarrow.CompressedOutputStream("numbers.csv.zst", "zstd") as zstd, bz2.open("numbers.csv.bz2", "wb") as bzip:
        zstd.write(numbers)
        bzip.write(numbers)


write_texts()
write_with_pyarrow()
write_with_spark()
