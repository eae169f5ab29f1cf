"""The steps of a shop's nightly job, which test_shop.py tests."""

from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F


def clean_customers(raw: DataFrame) -> DataFrame:
    email = F.lower(F.trim("email"))
    return (
        raw.withColumns({"email": F.when(email.rlike(r"^[^@\s]+@[^@\s]+$"), email), "name": F.initcap(F.trim("name"))})
        .fillna({"country": "unknown"})
        .dropna(subset=["id"])
    )


def latest_versions(changes: DataFrame, key: str) -> DataFrame:
    rank = F.row_number().over(Window.partitionBy(key).orderBy(F.desc("version")))
    return changes.withColumn("rank", rank).filter("rank = 1").drop("rank")


def parse_lines(events: DataFrame) -> DataFrame:
    order = F.from_json("payload", "id int, lines array<struct<sku: string, quantity: int>>")
    return events.select(order.alias("order")).select("order.id", F.inline("order.lines"))


def with_totals(orders: DataFrame) -> DataFrame:
    discount = F.when(F.col("quantity") >= 10, F.lit("0.9").cast("decimal(2,1)")).otherwise(1)
    return orders.withColumn("total", (F.col("price") * F.col("quantity") * discount).cast("decimal(12,2)"))


def revenue_by_country(orders: DataFrame, customers: DataFrame) -> DataFrame:
    joined = with_totals(orders).join(customers, orders.customer == customers.id, "left")
    country = F.coalesce("country", F.lit("unknown")).alias("country")
    return joined.groupBy(country).agg(F.sum("total").alias("revenue"), F.count_distinct("customer").alias("buyers"))


def monthly_units(orders: DataFrame) -> DataFrame:
    return orders.groupBy("sku").pivot("month").agg(F.sum("quantity")).fillna(0)


def running_units(orders: DataFrame) -> DataFrame:
    return orders.select("id", F.sum("quantity").over(Window.partitionBy("customer").orderBy("day")).alias("units"))


def without_orders(customers: DataFrame, orders: DataFrame) -> DataFrame:
    return customers.join(orders, customers.id == orders.customer, "left_anti")


def visits(clicks: DataFrame, gap_minutes: int) -> DataFrame:
    """Numbers each user's visits. A longer pause than the gap starts another."""
    in_order = Window.partitionBy("user").orderBy("at")
    pause = F.unix_timestamp("at") - F.unix_timestamp(F.lag("at").over(in_order))
    starts = clicks.withColumn("starts", F.coalesce(pause > 60 * gap_minutes, F.lit(True)).cast("int"))
    return starts.withColumn("visit", F.sum("starts").over(in_order)).drop("starts")
