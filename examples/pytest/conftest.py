import os
import subprocess

import pytest
from pyspark.sql import SparkSession

# Without Spark's jars, assertDataFrameEqual ends the process unless this is set. Any folder will do.
os.environ.setdefault("SPARK_HOME", os.getcwd())


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    warehouse = f"spark.sql.warehouse.dir={tmp_path_factory.mktemp('warehouse')}"
    command = ["firesteel", "serve", "--port", "0", "--conf", warehouse]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            # Its first line ends with its address.
            yield process.stdout.readline().split()[-1]
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def spark(server):
    session = SparkSession.builder.remote(server).getOrCreate()
    yield session
    session.stop()
