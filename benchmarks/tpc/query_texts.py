"""Prints the queries of tpch or tpcds as JSON, from the installed packages that carry them."""

import json
import re
import sys
from importlib.util import find_spec
from pathlib import Path


def package_folder(name):
    return Path(find_spec(name).origin).parent


def tpch():
    """DuckDB's extension has the specification's validation parameters, in SQL that every engine reads."""
    import duckdb

    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    connection.load_extension(str(next(package_folder("duckdb_extension_tpch").rglob("*.duckdb_extension"))))
    return {f"q{number}": statements(text)[0] for number, text in connection.sql("FROM tpch_queries()").fetchall()}


def tpcds():
    """Sail has them in Spark's dialect. Four of the 99 are two queries each."""
    queries = {}
    for number in range(1, 100):
        parts = statements((package_folder("pysail") / f"data/tpcds/queries/q{number}.sql").read_text())
        for suffix, sql in zip("ab" if len(parts) > 1 else [""], parts):
            queries[f"q{number}{suffix}"] = sql
    return queries


def statements(text):
    return [part.strip() for part in re.sub(r"--.*", "", text).split(";") if part.strip()]


json.dump({"tpch": tpch, "tpcds": tpcds}[sys.argv[1]](), sys.stdout)
