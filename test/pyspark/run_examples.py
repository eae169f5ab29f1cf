"""Runs the examples in the installed PySpark's docstrings against a Spark Connect server.

    python run_examples.py sc://127.0.0.1:PORT OUTPUT.json [PATTERN]

OUTPUT maps each docstring's name to what became of each of its statements. PATTERN picks docstrings by name.
"""

import doctest
import functools
import importlib
import json
import logging
import re
import sys
import warnings

from pyspark.sql import SparkSession
from pyspark.sql.connect.dataframe import DataFrame

MODULES = ["dataframe", "column", "group", "window", "readwriter", "catalog", "functions.builtin"]
# The flags with which PySpark runs them itself.
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE | doctest.IGNORE_EXCEPTION_DETAIL
REACHES_NETWORK = re.compile(r"jdbc|kafka|socket|\.remote\(|\.master\(|\b(sc|s3a?|hdfs|gs|abfss?|wasbs?|ftp)://")

schemas = []


def noting_schema(action):
    """Printed rows show neither types nor nullability, so the schema behind each is kept too."""

    @functools.wraps(action)
    def noted(frame, *args, **options):
        result = action(frame, *args, **options)
        schemas.append(frame.schema.json())
        return result

    return noted


class Recorder(doctest.DocTestRunner):
    def __init__(self):
        super().__init__(verbose=False, optionflags=FLAGS)
        self.statements = []

    def record(self, example, passed, got):
        self.statements.append(
            {"source": example.source, "want": example.want, "got": got, "passed": passed, "schemas": schemas[:]}
        )
        schemas.clear()

    def report_success(self, out, test, example, got):
        self.record(example, True, got)

    def report_failure(self, out, test, example, got):
        self.record(example, False, got)

    def report_unexpected_exception(self, out, test, example, exc_info):
        self.record(example, False, f"{exc_info[0].__name__}: {str(exc_info[1])[:600]}\n")


def run_module(name, address, pattern):
    module = importlib.import_module(f"pyspark.sql.{name}")
    spark = SparkSession.builder.remote(address).getOrCreate()
    for docstring in doctest.DocTestFinder().find(module, extraglobs={"spark": spark}):
        source = "".join(example.source for example in docstring.examples)
        if re.search(pattern, docstring.name) and not REACHES_NETWORK.search(source):
            recorder = Recorder()
            recorder.run(docstring)
            if recorder.statements:
                yield docstring.name.removeprefix("pyspark.sql."), recorder.statements
    spark.stop()


def main(address, output, pattern=""):
    warnings.simplefilter("ignore")
    logging.disable()
    DataFrame.show = noting_schema(DataFrame.show)
    DataFrame.collect = noting_schema(DataFrame.collect)
    outcomes = {name: statements for module in MODULES for name, statements in run_module(module, address, pattern)}
    with open(output, "w", encoding="utf-8") as file:
        json.dump(outcomes, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
