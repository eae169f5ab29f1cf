"""Keeps one Apache Spark running, and answers a line of JSON on standard input with one on standard output.

{"tables": {name: query}, "settings": {...}} loads the tables. {"sql": ..., "settings": {...}} runs a query.
"""

import json
import os
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).parents[2] / "tools"))

from ask_spark import ROW_BREAK, failure, start_spark
from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.logger import PySparkLogger

PySparkLogger.getLogger("SQLQueryContextLogger").disabled = True

# With tables of one partition and no broadcasts, most queries are a single task.
CHEAP_QUERIES = {
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.autoBroadcastJoinThreshold": "-1",
    "spark.sql.maxSinglePartitionBytes": str(2**63 - 1),
    "spark.sql.artifact.isolation.enabled": "false",
    "spark.buffer.pageSize": "1m",
    "spark.broadcast.compress": "false",
    "spark.shuffle.compress": "false",
    "spark.driver.memory": "2g",
    "spark.driver.extraJavaOptions": "-Dfile.encoding=UTF-8 -XX:+UseSerialGC -Xms1g -XX:MaxJavaStackTraceDepth=12",
}


class Oracle:
    def __init__(self, time_zone):
        os.environ["TZ"] = time_zone
        self.spark = start_spark(time_zone, CHEAP_QUERIES)
        self.hive_strings = self.spark._jvm.org.apache.spark.sql.execution.HiveResult.hiveResultString
        self.settings = {}

    def configure(self, settings):
        for key, value in settings.items():
            if self.settings.get(key) != value:
                self.spark.conf.set(key, value)
                self.spark.sparkContext.setLocalProperty(key, value)
                self.settings[key] = value

    def load(self, tables):
        for name, sql in tables.items():
            self.spark.sql(sql).repartition(1).localCheckpoint().createOrReplaceTempView(name)
        return {}

    def run(self, sql):
        phase = "analysis"
        try:
            frame = self.spark._jsparkSession.sql(sql)
            phase = "planning"
            plan = frame.queryExecution().executedPlan()
            phase = "running"
            lines = self.hive_strings(plan)
            rows = [] if lines.isEmpty() else lines.mkString(ROW_BREAK).split(ROW_BREAK)
            return {"schema": frame.schema().catalogString(), "rows": rows}
        except Py4JJavaError as error:
            return {**failure(error.java_exception), "phase": phase}
        except PySparkException as error:
            return {**failure(error._origin), "phase": phase}

    def reply(self, request):
        self.configure(request["settings"])
        return self.load(request["tables"]) if "tables" in request else self.run(request["sql"])


if __name__ == "__main__":
    oracle = Oracle(sys.argv[1])
    for line in sys.stdin:
        print(json.dumps(oracle.reply(json.loads(line))), flush=True)
    oracle.spark.stop()
