"""Reads {frames, cases} as JSON, evaluates each case in PySpark, and prints the answers as one line of JSON."""

import json
import sys
import tempfile

from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, Row, SparkSession, Window, functions, types

# What differs from machine to machine, or is written in Spark's own words.
UNRECORDED = {"locationUri", "className"}


def plain(value):
    if isinstance(value, Row):
        return value.asDict(recursive=True)
    if hasattr(value, "_asdict"):
        skipped = UNRECORDED | ({"description"} if "className" in value._fields else set())
        return {key: item for key, item in value._asdict().items() if key not in skipped}
    return [plain(item) for item in value] if isinstance(value, (list, tuple)) else value


def answer(spellings, names):
    """A spelling that Python itself refuses gives way to the next. With none left, there is no answer."""
    for code in spellings:
        try:
            value = eval(code, names)
            if isinstance(value, DataFrame):
                return {"schema": value.schema.simpleString(), "lines": value._jdf.showString(100, 0, False).splitlines()}
            return {"value": plain(value)}
        except (TypeError, AttributeError) as error:
            print(f"Refused: {code}: {error}"[:300], file=sys.stderr)
        except PySparkException as error:
            condition = error.getCondition() or "*"
            # PySpark reads a format as a column's name, where only a constant can stand.
            if condition.startswith("UNRESOLVED_COLUMN") and code != spellings[-1]:
                continue
            return {"error": "*" if condition.startswith("_LEGACY") else condition}
        except Exception as error:
            print(f"Failed: {code}: {error}"[:300], file=sys.stderr)
    return None


def main():
    request = json.load(sys.stdin)
    with tempfile.TemporaryDirectory() as warehouse:
        settings = {
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.sql.shuffle.partitions": "1",
            "spark.sql.session.timeZone": "UTC",
            "spark.sql.warehouse.dir": warehouse,
            "spark.python.sql.dataFrameDebugging.enabled": "false",
        }
        spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
        spark.sparkContext.setLogLevel("OFF")
        DataFrame.col = lambda frame, name: frame[name]
        names = {**vars(types), "spark": spark, "F": functions, "Window": Window, "true": True, "false": False, "null": None}
        names.update({name: spark.sql(sql) for name, sql in request["frames"].items()})
        print(json.dumps([answer(spellings, names) for spellings in request["cases"]]))
        spark.stop()


main()
