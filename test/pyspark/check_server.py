"""What the real client sees of the server itself: tokens, sessions, interrupts, large messages, writes and refusals.

test/integration/pyspark.test.js runs it with pytest, and gives the address in FIRESTEEL_ADDRESS.
"""

import gc
import os
import time
from concurrent.futures import ThreadPoolExecutor
from functools import reduce

import pytest
from pyspark.errors import AnalysisException, ArithmeticException, PySparkException
from pyspark.sql import Observation, SparkSession
from pyspark.sql import functions as F

ADDRESS = os.environ["FIRESTEEL_ADDRESS"]


@pytest.fixture
def spark():
    session = SparkSession.builder.remote(ADDRESS).getOrCreate()
    yield session
    # The client's finalizers make calls, and can deadlock it if a collection runs them inside another call.
    gc.collect()
    session.stop()


def test_a_wrong_token_is_refused():
    stranger = SparkSession.builder.remote(ADDRESS + "x").create()
    with pytest.raises(PySparkException, match="token is missing or wrong"):
        stranger.range(1).collect()
    stranger.stop()


def test_a_clone_starts_alike_and_then_goes_its_own_way(spark):
    spark.conf.set("spark.sql.ansi.enabled", False)
    spark.range(2).createTempView("two")
    clone = spark.cloneSession()
    spark.catalog.dropTempView("two")
    spark.conf.set("spark.sql.ansi.enabled", True)
    assert clone.sql("SELECT 1 / 0, count(*) FROM two").collect() == [(None, 2)]
    assert not spark.catalog.tableExists("two")


def test_a_tag_interrupts_its_query(spark):
    # A first column that is made on another thread would switch off PySpark's call sites for good.
    frame = spark.range(10**14).agg(F.max(F.hash("id")))

    def endless():
        spark.addTag("slow")
        frame.collect()

    with ThreadPoolExecutor() as pool:
        running = pool.submit(endless)
        assert spark.interruptTag("other") == []
        while not spark.interruptTag("slow") and not running.done():
            time.sleep(0.05)
        assert running.exception().getCondition() == "OPERATION_CANCELED"
    assert spark.range(3).count() == 3


def test_an_iterator_may_stop_early(spark):
    assert next(spark.range(10**14).toLocalIterator()).id == 0


@pytest.mark.parametrize("step", [lambda df, n: F.col("id") + n, lambda df, n: df[f"c{n - 1}"] + 1])
def test_a_chain_of_600_steps(spark, step):
    start = spark.range(1).withColumn("c0", F.lit(0))
    assert reduce(lambda df, n: df.withColumn(f"c{n}", step(df, n)), range(1, 601), start).first().c600 == 600


def test_a_compressed_plan(spark):
    spark.conf.set("spark.connect.session.planCompression.threshold", 1000)
    assert spark.range(5000).filter(F.col("id").isin(list(range(0, 5000, 5)))).count() == 1000


def test_a_long_error_arrives_whole_and_names_the_line(spark):
    with pytest.raises(PySparkException, match="é" * 20000):
        spark.range(1).select(F.raise_error("é" * 20000)).collect()
    with pytest.raises(ArithmeticException, match=r"__truediv__ at .*check_server.py:\d+") as caught:
        spark.range(1).select(F.lit(1).__truediv__(F.col("id"))).collect()
    assert caught.value.getQueryContext()[0].fragment() == "__truediv__"


def test_a_cached_frame_is_computed_once(spark):
    frame = spark.range(3).selectExpr("uuid() AS token").cache()
    assert frame.collect() == frame.select(frame.token).collect()


def test_a_checkpoint_outlasts_its_source_and_its_frame(spark, tmp_path):
    spark.range(3).write.mode("overwrite").parquet(str(tmp_path))
    spark.read.parquet(str(tmp_path)).checkpoint().createTempView("kept")
    spark.range(1).write.mode("overwrite").parquet(str(tmp_path))
    assert spark.table("kept").count() == 3


def test_write_to(spark):
    def rows(*values):
        return spark.createDataFrame(values, "n int, part string")

    with pytest.raises(AnalysisException, match="TABLE_OR_VIEW_NOT_FOUND"):
        rows((0, "a")).writeTo("parts").replace()
    rows((1, "a"), (2, "b")).writeTo("parts").partitionedBy("part").create()
    rows((3, "c")).select("part", "n").writeTo("parts").append()
    rows((4, "a")).writeTo("parts").overwritePartitions()
    assert sorted(spark.table("parts").collect()) == [(2, "b"), (3, "c"), (4, "a")]
    rows((5, "z")).writeTo("parts").overwrite(F.lit(True))
    assert spark.table("parts").collect() == [(5, "z")]
    spark.range(1).writeTo("parts").createOrReplace()
    assert spark.table("parts").columns == ["id"]


def test_a_write_is_observed_as_it_was_read(spark):
    spark.range(2).write.saveAsTable("doubled")
    observation = Observation()
    spark.table("doubled").observe(observation, F.count("*").alias("rows")).write.insertInto("doubled")
    assert observation.get == {"rows": 2}
    assert spark.table("doubled").count() == 4


def test_a_cached_frame_is_still_observed(spark):
    observation = Observation()
    spark.range(3).observe(observation, F.max("id").alias("last")).cache().collect()
    assert observation.get == {"last": 2}


def test_a_notebook_shows_text_as_text(spark):
    spark.conf.set("spark.sql.repl.eagerEval.enabled", True)
    html = spark.sql("SELECT '<b>&' AS `<i>`")._repr_html_()
    assert html == "<table border='1'>\n<tr><th>&lt;i&gt;</th></tr>\n<tr><td>&lt;b&gt;&amp;</td></tr>\n</table>\n"


@pytest.mark.parametrize(
    "use, words",
    [
        (lambda spark: spark.range(1).select(F.udf(abs)("id")).collect(), "no Python.*abs"),
        (lambda spark: spark.range(1).mapInPandas(lambda parts: parts, "id long").collect(), "no Python"),
        (lambda spark: spark.udf.register("own", abs), "no Python.*own"),
        (lambda spark: spark.addArtifact(__file__, pyfile=True), "artifact pyfiles/check_server.py"),
        (lambda spark: spark.readStream.format("rate").load().collect(), "streaming"),
    ],
)
def test_refusals(spark, use, words):
    with pytest.raises(Exception, match=f"UNSUPPORTED_FEATURE.*{words}"):
        use(spark)
