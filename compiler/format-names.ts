/** The classes and packages that Spark also takes as the names of its formats. */
const LONG_NAME =
  /^(?:org\.apache\.spark\.sql\.(?:execution\.datasources\.|hive\.)?|com\.databricks\.spark\.)(parquet|orc|json|csv|text|jdbc)(?:\.(?:DefaultSource\d*|\w+FileFormat))?$/;

/** `parquet` for `org.apache.spark.sql.parquet`. Any other name stays as it is. */
export function shortFormatName(name: string): string {
  return LONG_NAME.exec(name)?.[1] ?? name;
}
