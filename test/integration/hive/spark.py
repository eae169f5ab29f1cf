"""Runs the statement on each line of the input in Spark, and answers each with a line of JSON."""
import json
import sys

from pyspark.sql import SparkSession

builder = SparkSession.builder.master("local[1]").enableHiveSupport()
for key, value in json.loads(sys.argv[1]).items():
    builder = builder.config(key, value)
spark = builder.getOrCreate()
spark.sparkContext.setLogLevel("OFF")
printer = spark._jvm.org.apache.spark.sql.execution.HiveResult

for line in sys.stdin:
    try:
        # Spark would go on using the definitions and the lists of files that it has seen.
        spark._jsparkSession.sessionState().catalog().invalidateAllCachedTables()
        plan = spark.sql(json.loads(line))._jdf.queryExecution().executedPlan()
        rows = printer.hiveResultString(plan)
        answer = {"rows": [rows.apply(index) for index in range(rows.size())]}
    except Exception as error:
        answer = {"error": str(error)[:2000]}
    print(json.dumps(answer), flush=True)
spark.stop()
