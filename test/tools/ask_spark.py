"""Runs SQL scripts on Apache Spark, each in a fresh session. ask-spark.js starts it in a scratch folder.

Standard input: {"settings": {...}, "scripts": [[sql, ...], ...]}. It writes a reply for each statement to replies.json.
"""

import json
import os
import re
import sys

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

ROW_BREAK = "\uf8ff\uf8fe"
ABOVE_A_SORT = ("GlobalLimit", "LocalLimit", "Offset", "Project", "WithCTE", "PipeOperator")


def start_spark(time_zone, more_options=()):
    options = {
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.datetime.java8API.enabled": "true",
        "spark.driver.extraJavaOptions": f"-Duser.timezone={time_zone} -Dfile.encoding=UTF-8 -XX:TieredStopAtLevel=1",
        **dict(more_options),
    }
    return SparkSession.builder.master("local[1]").config(map=options).getOrCreate()


class Script:
    """A session whose tables, databases and settings end with it."""

    def __init__(self, spark, settings):
        self.session = spark.newSession()
        self.java = spark._jvm.org.apache.spark.sql
        self.java.classic.SparkSession.setActiveSession(self.session._jsparkSession)
        self.task_settings = {}
        for key, value in settings.items():
            self.session.conf.set(key, value)
        self.update_task_settings()

    def reply(self, sql):
        try:
            frame = self.session._jsparkSession.sql(sql)
            if re.match(r"\s*(set|reset)\b", sql, re.IGNORECASE):
                self.update_task_settings()
            execution = frame.queryExecution()
            lines = self.java.execution.HiveResult.hiveResultString(execution.executedPlan())
            return {
                "schema": frame.schema().catalogString(),
                "rows": [] if lines.isEmpty() else lines.mkString(ROW_BREAK).split(ROW_BREAK),
                "ordered": sql.lower().startswith("desc") or is_sorted(execution.analyzed()),
            }
        except Py4JJavaError as error:
            return failure(error.java_exception)
        except PySparkException as error:
            return failure(error._origin)

    def update_task_settings(self):
        """A plan that is run directly gives its tasks the defaults, unless the thread carries the settings."""
        current = {key: value for key, value in self.session.conf.getAll.items() if key.startswith("spark.sql.")}
        for key, value in {**dict.fromkeys(self.task_settings), **current}.items():
            self.session.sparkContext.setLocalProperty(key, value)
        self.task_settings = current

    def close(self):
        for key in self.task_settings:
            self.session.sparkContext.setLocalProperty(key, None)
        self.session._jsparkSession.sessionState().catalog().reset()


def is_sorted(plan):
    while plan.nodeName() in ABOVE_A_SORT:
        plan = plan.children().last()
    return plan.nodeName() == "Sort" and getattr(plan, "global")()


def failure(exception):
    """The outermost lasting error class among the causes, or * when there is none."""
    message = (exception.getMessage() or exception.toString()).strip().split("\n")[0][:200]
    while exception is not None:
        name = re.match(r"\s*\[([A-Z][A-Z_0-9.]+)\]", exception.getMessage() or "")
        if name and not name[1].startswith("INTERNAL_ERROR"):
            return {"error": name[1], "message": message}
        exception = exception.getCause()
    return {"error": "*", "message": message}


def main():
    request = json.load(sys.stdin)
    spark = start_spark(request["settings"]["spark.sql.session.timeZone"])
    replies = []
    for statements in request["scripts"]:
        script = Script(spark, request["settings"])
        replies.append([script.reply(sql) for sql in statements])
        script.close()
    with open("replies.json", "w", encoding="utf-8") as output:
        json.dump(replies, output)
    spark.stop()


if __name__ == "__main__":
    main()
