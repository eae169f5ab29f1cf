"""The process of an engine that PySpark drives: Apache Spark or Sail. protocol.ts describes what it reads and writes."""

import json
import os
import sys
import time

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"

# The JVM inherits standard output, so the replies get a copy of their own.
REPLIES = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)

from pyspark.sql import SparkSession

MEGABYTE = 2**20


def start_spark(setup):
    """Gives the session and the process that does its work."""
    half_of_memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 2
    options = {
        "spark.driver.memory": f"{setup.get('memoryBytes', half_of_memory) // MEGABYTE}m",
        # Kinder to one machine than the default of 200.
        "spark.sql.shuffle.partitions": 4 * setup["workers"],
        "spark.ui.enabled": False,
        "spark.ui.showConsoleProgress": False,
        "spark.log.level": "OFF",
    }
    session = SparkSession.builder.master(f"local[{setup['workers']}]").config(map=options).getOrCreate()
    return session, session._jvm.ProcessHandle.current().pid()


def start_sail(setup):
    os.environ["SAIL_EXECUTION__DEFAULT_PARALLELISM"] = os.environ["TOKIO_WORKER_THREADS"] = str(setup["workers"])
    os.environ["RUST_LOG"] = "error"
    from pysail.spark import SparkConnectServer

    server = SparkConnectServer("127.0.0.1", 0)
    server.start()
    session = SparkSession.builder.remote(f"sc://127.0.0.1:{server.listening_address[1]}").getOrCreate()
    # The server stops when nothing refers to it.
    session.sail_server = server
    return session, os.getpid()


def read(session, table):
    reader = session.read.format(table["format"])
    if table["format"] == "csv":
        reader = reader.options(header=True, inferSchema=True)
    if "columns" in table:
        reader = reader.schema(", ".join(f"{name} {kind}" for name, kind in table["columns"].items()))
    return reader.load(table["path"])


def peak_bytes(process):
    try:
        with open(f"/proc/{process}/status") as status:
            return next(int(line.split()[1]) * 1024 for line in status if line.startswith("VmHWM"))
    except OSError:
        return None


def spell(value):
    """For what JSON lacks: decimals without an exponent, and dates."""
    return format(value, "f") if hasattr(value, "as_tuple") else str(value)


def reply(message):
    print(json.dumps(message, default=spell), file=REPLIES, flush=True)


def main():
    setup = json.loads(sys.stdin.readline())
    session, process = start_sail(setup) if setup["engine"] == "sail" else start_spark(setup)
    for name, table in setup["tables"].items():
        read(session, table).createOrReplaceTempView(name)
        if setup["storage"] == "cached":
            session.sql(f"CACHE TABLE {name}").collect()
    reply({"seconds": 0, "rows": [], "peakBytes": peak_bytes(process)})
    for line in sys.stdin:
        start = time.perf_counter()
        try:
            rows = session.sql(json.loads(line)).collect()
            reply({"seconds": time.perf_counter() - start, "rows": rows, "peakBytes": peak_bytes(process)})
        except Exception as error:
            reply({"error": str(error)})
    session.stop()


main()
