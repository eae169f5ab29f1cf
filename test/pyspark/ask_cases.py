"""Evaluates each line of cases.txt against a Spark Connect server, and prints the answers as JSON.

    python ask_cases.py sc://127.0.0.1:PORT
"""

import json
import logging
import re
import sys
import warnings
from datetime import date, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pyarrow as pa
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, Observation, SparkSession, Window
from pyspark.sql import functions as F
from pyspark.sql import types as T

# The settings that the client reads before it sends local data or prints a DataFrame.
CLIENT_KEYS = """
    spark.connect.session.planCompression.defaultAlgorithm spark.connect.session.planCompression.threshold
    spark.sql.execution.arrow.maxRecordsPerBatch spark.sql.execution.arrow.pyspark.enabled
    spark.sql.execution.arrow.useLargeVarTypes spark.sql.execution.pandas.convertToArrowArraySafely
    spark.sql.execution.pandas.inferPandasDictAsMap spark.sql.execution.pandas.structHandlingMode
    spark.sql.execution.pyspark.binaryAsBytes spark.sql.pyspark.inferNestedDictAsStruct.enabled
    spark.sql.repl.eagerEval.enabled spark.sql.session.localRelationBatchOfChunksSizeBytes
    spark.sql.session.localRelationCacheThreshold spark.sql.session.localRelationChunkSizeBytes
    spark.sql.session.localRelationChunkSizeRows spark.sql.timestampType
""".split()


def view(frame, name):
    frame.createOrReplaceTempView(name)
    return name


def observe(frame, *metrics):
    observation = Observation("metrics")
    frame.observe(observation, *metrics).collect()
    return observation.get


def answer(case, names):
    try:
        value = eval(case, names)
        if not isinstance(value, DataFrame):
            return repr(value)
        # The client numbers the parameters of lambdas as it goes.
        columns = re.sub(r"\b([xyz])_\d+", r"\1", repr(value.schema.fields))
        return [columns.replace("StructField", ""), *sorted(repr(tuple(row)) for row in value.collect())]
    except PySparkException as error:
        condition = error.getCondition() or "*"
        # Spark has no lasting name for these.
        if condition == "*" or condition.startswith("_LEGACY"):
            return f"{type(error).__name__} *"
        return f"{type(error).__name__} {condition.split('.')[0]} {error.getSqlState()}"


def main(address, pattern=""):
    warnings.simplefilter("ignore")
    logging.disable()
    spark = SparkSession.builder.remote(address).getOrCreate()
    people = spark.createDataFrame([(1, "Ann", 30), (2, "Bo", 45), (3, None, None)], "id int not null, name string, age long")
    pets = spark.createDataFrame([(1, 1, "cat"), (2, 1, "dog"), (4, 2, "cat")], "id int, owner int, kind string")
    names = {**globals(), "spark": spark, "people": people, "pets": pets}
    lines = (Path(__file__).parent / "cases.txt").read_text(encoding="utf-8").splitlines()
    cases = [line for line in lines if line and not line.startswith("#") and re.search(pattern, line)]
    json.dump({case: answer(case, names) for case in cases}, sys.stdout, indent=2)
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
