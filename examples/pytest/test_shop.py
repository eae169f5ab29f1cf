from datetime import date, datetime
from decimal import Decimal

import pandas as pd
import pytest
from pyspark.errors import AnalysisException, ArithmeticException
from pyspark.sql import Row
from pyspark.sql import functions as F
from pyspark.sql.types import StructType
from pyspark.testing import assertDataFrameEqual, assertSchemaEqual

import shop

CUSTOMER = "id int, name string, email string, country string"
ORDER = "id int not null, customer int, sku string, quantity int, price decimal(8,2), day date"


@pytest.fixture
def customers(spark):
    rows = [(1, "Ann", "ann@shop.test", "NO"), (2, "Bo", None, "SE"), (3, "Cy", None, "NO")]
    return spark.createDataFrame(rows, CUSTOMER)


@pytest.fixture
def orders(spark):
    rows = [
        (10, 1, "axe", 1, Decimal("40.00"), date(2025, 1, 5)),
        (11, 1, "rope", 10, Decimal("2.50"), date(2025, 2, 1)),
        (12, 2, "axe", 2, Decimal("40.00"), date(2025, 2, 9)),
        (13, 9, "tent", 1, Decimal("99.90"), date(2025, 2, 20)),
    ]
    return spark.createDataFrame(rows, ORDER)


@pytest.mark.parametrize(
    "written, kept",
    [(" Ann@Shop.test ", "ann@shop.test"), ("no-sign", None), ("a@b@c", None), ("a b@c", None), ("", None), (None, None)],
)
def test_emails_are_checked(spark, written, kept):
    raw = spark.createDataFrame([(1, " ann lee", written, None)], CUSTOMER)
    assertDataFrameEqual(shop.clean_customers(raw), [(1, "Ann Lee", kept, "unknown")])


def test_customers_without_an_id_are_dropped(spark):
    assert shop.clean_customers(spark.createDataFrame([(None, "x", None, None)], CUSTOMER)).isEmpty()


def test_a_filled_column_is_never_null(customers):
    expected = StructType.fromDDL("id int, name string, email string, country string not null")
    assertSchemaEqual(shop.clean_customers(customers).schema, expected, ignoreNullable=False)


def test_the_latest_version_wins(spark):
    changes = spark.createDataFrame([{"id": key, "version": version} for key in (1, 2) for version in (1, 3, 2)])
    assertDataFrameEqual(shop.latest_versions(changes, "id"), [Row(id=1, version=3), Row(id=2, version=3)])


@pytest.mark.parametrize(
    "payload, lines",
    [
        ('{"id": 1, "lines": [{"sku": "a", "quantity": 2}, {"sku": "b"}]}', [(1, "a", 2), (1, "b", None)]),
        ('{"id": 2, "lines": []}', []),
        ("not json", []),
    ],
)
def test_lines_come_out_of_json(spark, payload, lines):
    assert shop.parse_lines(spark.createDataFrame([(payload,)], ["payload"])).collect() == lines


@pytest.mark.parametrize("quantity, total", [(0, "0.00"), (1, "3.33"), (9, "29.97"), (10, "29.97"), (11, "32.97")])
def test_ten_or_more_get_a_discount(spark, quantity, total):
    order = spark.createDataFrame([(1, 1, "a", quantity, Decimal("3.33"), None)], ORDER)
    assert shop.with_totals(order).first().total == Decimal(total)


def test_revenue_by_country(spark, orders, customers):
    rows = [("NO", Decimal("62.50"), 1), ("SE", Decimal("80.00"), 1), ("unknown", Decimal("99.90"), 1)]
    expected = spark.createDataFrame(rows, "country string not null, revenue decimal(22,2), buyers long not null")
    assertDataFrameEqual(shop.revenue_by_country(orders, customers), expected, ignoreNullable=False)


def test_months_become_columns(orders):
    units = shop.monthly_units(orders.withColumn("month", F.date_format("day", "yyyy-MM")))
    assert units.columns == ["sku", "2025-01", "2025-02"]
    assertDataFrameEqual(units, [("axe", 1, 2), ("rope", 0, 10), ("tent", 0, 1)])


def test_units_add_up_for_each_customer(orders):
    assertDataFrameEqual(shop.running_units(orders), [(10, 1), (11, 11), (12, 2), (13, 1)])


def test_customers_without_orders(customers, orders):
    assert [row.name for row in shop.without_orders(customers, orders).toLocalIterator()] == ["Cy"]


@pytest.mark.parametrize("gap, numbers", [(5, [1, 2, 3]), (10, [1, 1, 2]), (60, [1, 1, 1])])
def test_a_pause_starts_a_visit(spark, gap, numbers):
    clicks = pd.DataFrame({"user": "u", "at": [datetime(2025, 1, 5, 9, minute) for minute in (0, 10, 45)]})
    assert shop.visits(spark.createDataFrame(clicks), gap).orderBy("at").toPandas()["visit"].tolist() == numbers


@pytest.mark.parametrize("kind", ["parquet", "orc", "json", "csv"])
def test_orders_survive_files(spark, orders, tmp_path, kind):
    folder = str(tmp_path / "orders")
    orders.write.format(kind).save(folder)
    assertDataFrameEqual(spark.read.schema(ORDER).format(kind).load(folder), orders)


def test_a_partition_is_replaced(spark, orders):
    orders.select("id", "sku").write.partitionBy("sku").saveAsTable("sold")
    spark.sql("INSERT OVERWRITE sold PARTITION (sku = 'axe') VALUES (99)")
    assertDataFrameEqual(spark.table("sold"), [(99, "axe"), (11, "rope"), (13, "tent")])


def test_a_report_in_sql(spark, orders):
    orders.createOrReplaceTempView("orders")
    report = spark.sql("SELECT sku FROM orders WHERE day >= :day GROUP BY sku HAVING sum(quantity) > 1", {"day": date(2025, 2, 1)})
    assertDataFrameEqual(report, [("axe",), ("rope",)])


def test_a_missing_column_is_reported(customers):
    with pytest.raises(AnalysisException, match="UNRESOLVED_COLUMN"):
        shop.with_totals(customers).collect()


def test_a_division_by_zero_is_reported(orders):
    with pytest.raises(ArithmeticException, match="DIVIDE_BY_ZERO"):
        orders.select(F.col("price") / (F.col("quantity") - 1)).collect()
