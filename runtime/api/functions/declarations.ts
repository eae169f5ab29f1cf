// Written by `npm run docs:functions` from the records in codegen/functions. Do not edit.
import type { Column } from '../column/column.js';
import type { Argument, Lambda, Text } from './argument-types.js';

export interface BuiltInFunctions {
  /** The number or interval without its sign. */
  abs(first: Argument): Column;
  /** The angle in radians that has this cosine. */
  acos(first: Argument): Column<number | null>;
  /** The inverse hyperbolic cosine. */
  acosh(first: Argument): Column<number | null>;
  /** The date a number of months later, or the last day of that month if it is too short. */
  add_months(first: Argument, second: Argument): Column<string | null>;
  /** Undoes `aes_encrypt`, given the same key, mode, padding and associated data. */
  aes_decrypt(
    first: Argument,
    second: Argument,
    third?: Argument,
    fourth?: Argument,
    fifth?: Argument,
  ): Column<Uint8Array | null>;
  /** Encrypts with a key of 16, 24 or 32 bytes. A mode (GCM, CBC or ECB), a padding, an initialization vector, which is otherwise random, and associated data may follow. */
  aes_encrypt(
    first: Argument,
    second: Argument,
    third?: Argument,
    fourth?: Argument,
    fifth?: Argument,
    sixth?: Argument,
  ): Column<Uint8Array | null>;
  /** Folds the elements into a start value with a lambda. A second lambda may turn the total into the result. */
  aggregate(first: Argument, second: Argument, third: Lambda, fourth?: Lambda): Column;
  /** True if both sides are true, false if either is false, and else NULL. */
  and(first: Argument, second: Argument): Column;
  /** Whether at least one value is true. */
  any(first: Argument): Column<boolean | null>;
  /** The value in some row. With true as the second argument, or IGNORE NULLS, one that is not null. */
  any_value(first: Argument, second?: Text): Column;
  /** An estimate of the number of distinct values. The second argument is its relative standard error. */
  approx_count_distinct(first: Argument, second?: Text): Column<number | bigint | null>;
  /** A value whose rank is near the percentile's: within the number of rows divided by the accuracy. */
  approx_percentile(first: Argument, second: Text, third?: Text): Column;
  /** The k most frequent values with their counts. The counts are exact, whatever the third argument. */
  approx_top_k(first: Argument, second?: Text, third?: Text): Column;
  /** An array of the arguments. */
  array(...rest: Argument[]): Column;
  /** An array of the values that are not null. */
  array_agg(first: Argument): Column;
  /** The array with one more element at its end. */
  array_append(first: Argument, second: Text): Column;
  /** The array without its nulls. */
  array_compact(first: Argument): Column;
  /** Whether the array holds the value. Null if it does not but holds a null. */
  array_contains(first: Argument, second: Text): Column<boolean | null>;
  /** The array without repeated elements. */
  array_distinct(first: Argument): Column;
  /** The elements of the first array that the second lacks, each once. */
  array_except(first: Argument, second: Argument): Column;
  /** The array with one more element at a position that counts from 1, or from -1 at the end. */
  array_insert(first: Argument, second: Argument, third: Text): Column;
  /** The elements that both arrays hold, each once. */
  array_intersect(first: Argument, second: Argument): Column;
  /** Joins the elements as strings with a separator. Nulls are skipped, unless a text for them is given. */
  array_join(first: Argument, second: Text, third?: Text): Column<string | null>;
  /** The greatest element. Nulls are skipped, and NaN exceeds every number. */
  array_max(first: Argument): Column;
  /** The least element. Nulls are skipped. */
  array_min(first: Argument): Column;
  /** Where the value first occurs in the array. Counts from 1, and 0 is nowhere. */
  array_position(first: Argument, second: Text): Column<number | bigint | null>;
  /** The array with one more element at its start. */
  array_prepend(first: Argument, second: Text): Column;
  /** The array without the elements that equal the value. */
  array_remove(first: Argument, second: Text): Column;
  /** An array that holds a value so many times. */
  array_repeat(first: Argument, second: Argument): Column;
  /** The number of elements in an array. */
  array_size(first: Argument): Column<number | null>;
  /** The array in ascending order with nulls last, or in the order of a lambda that gives -1, 0 or 1. */
  array_sort(first: Argument, second?: Lambda): Column;
  /** The elements of either array, each once. */
  array_union(first: Argument, second: Argument): Column;
  /** Whether the arrays share an element. Null if they do not, neither is empty and one holds a null. */
  arrays_overlap(first: Argument, second: Argument): Column<boolean | null>;
  /** An array whose nth struct holds the nth element of each argument. Nulls fill up the shorter ones. */
  arrays_zip(...rest: Argument[]): Column;
  /** The code point of the first character, or 0 for an empty string. */
  ascii(first: Argument): Column<number | null>;
  /** The angle in radians that has this sine. */
  asin(first: Argument): Column<number | null>;
  /** The inverse hyperbolic sine. */
  asinh(first: Argument): Column<number | null>;
  /** NULL if the condition is true. Otherwise it fails the query, with the message if one is given. */
  assert_true(first: Argument, second?: Text): Column;
  /** The angle in radians that has this tangent. */
  atan(first: Argument): Column<number | null>;
  /** The angle in radians of the point with this y and x. */
  atan2(first: Argument, second: Argument): Column<number | null>;
  /** The inverse hyperbolic tangent. */
  atanh(first: Argument): Column<number | null>;
  /** The arithmetic mean of the values. */
  avg(first: Argument): Column;
  /** Bytes as base64 text, in lines of 76 characters. */
  base64(first: Argument): Column<string | null>;
  /** Whether the value lies between two bounds, which both count as inside. */
  between(first: Argument, second: Argument, third: Argument): Column;
  /** The same as `CAST(x AS BIGINT)`. */
  bigint(first: Argument): Column;
  /** A BIGINT in binary digits, in two's complement if it is negative. */
  bin(first: Argument): Column<string | null>;
  /** The same as `CAST(x AS BINARY)`. */
  binary(first: Argument): Column;
  /** The bits that are set in every value. */
  bit_and(first: Argument): Column;
  /** The number of bits that are set in an integer, taken as a BIGINT, or in a BOOLEAN. */
  bit_count(first: Argument): Column<number | null>;
  /** The bit of an integer at a position, where 0 is the lowest. */
  bit_get(first: Argument, second: Argument): Column;
  /** The number of bits in a binary, or in a string as UTF-8. */
  bit_length(first: Argument): Column<number | null>;
  /** The bits that are set in at least one value. */
  bit_or(first: Argument): Column;
  /** The bits that are set in an odd number of values. */
  bit_xor(first: Argument): Column;
  /** The intersection of the bitmaps. */
  bitmap_and_agg(first: Argument): Column<Uint8Array | null>;
  /** The position of an integer within its bitmap. */
  bitmap_bit_position(first: Argument): Column<number | bigint | null>;
  /** The number of the bitmap that holds an integer. */
  bitmap_bucket_number(first: Argument): Column<number | bigint | null>;
  /** A bitmap of 32,768 bits in which the given positions are set. */
  bitmap_construct_agg(first: Argument): Column<Uint8Array | null>;
  /** The number of bits that are set in a bitmap. */
  bitmap_count(first: Argument): Column<number | bigint | null>;
  /** The union of the bitmaps. */
  bitmap_or_agg(first: Argument): Column<Uint8Array | null>;
  /** Whether every value that is not null is true. */
  bool_and(first: Argument): Column<boolean | null>;
  /** Whether at least one value is true. */
  bool_or(first: Argument): Column<boolean | null>;
  /** The same as `CAST(x AS BOOLEAN)`. */
  boolean(first: Argument): Column;
  /** Rounds to a number of decimal places, which may be negative. A half goes to the even digit. */
  bround(first: Argument, second?: Text): Column;
  /** Removes spaces, or the characters of the second argument, from both ends. */
  btrim(first: Argument, second?: Argument): Column;
  /** The number of elements in an array, or of entries in a map. Outside ANSI mode a null has the size -1. */
  cardinality(first: Argument): Column<number | null>;
  /** The cube root. */
  cbrt(first: Argument): Column<number | null>;
  /** Rounds up, to a whole number or to a number of decimal places. */
  ceil(first: Argument, second?: Argument): Column;
  /** Rounds up, to a whole number or to a number of decimal places. */
  ceiling(first: Argument, second?: Argument): Column;
  /** The character with a code, taken modulo 256. A negative code gives an empty string. */
  char(first: Argument): Column<string | null>;
  /** The number of characters in a string, or of bytes in a binary. */
  char_length(first: Argument): Column<number | null>;
  /** The number of characters in a string, or of bytes in a binary. */
  character_length(first: Argument): Column<number | null>;
  /** The character with a code, taken modulo 256. A negative code gives an empty string. */
  chr(first: Argument): Column<string | null>;
  /** The first argument that is not NULL. Those after it are not computed. */
  coalesce(...rest: Argument[]): Column;
  /** An array of the values that are not null. */
  collect_list(first: Argument): Column;
  /** An array of the distinct values that are not null, in no particular order. */
  collect_set(first: Argument): Column;
  /** Joins strings, binaries or arrays end to end. The operator `||` does the same. */
  concat(...rest: Argument[]): Column;
  /** Joins strings and arrays of strings with the separator that comes first. Nulls are skipped. */
  concat_ws(first: Text, ...rest: Argument[]): Column<string | null>;
  /** Whether the second string or binary occurs in the first. */
  contains(first: Argument, second: Argument): Column<boolean | null>;
  /** Converts digits from one base to another, from 2 to 36. The result is unsigned unless its base is negative. */
  conv(first: Argument, second: Argument, third: Argument): Column<string | null>;
  /** What a clock in the target zone shows at a time in the source zone, which is the session's by default. */
  convert_timezone(first: Argument, second: Argument, third?: Argument): Column;
  /** Pearson's correlation of the pairs, from -1 to 1. */
  corr(first: Argument, second: Argument): Column<number | null>;
  /** The cosine of an angle in radians. */
  cos(first: Argument): Column<number | null>;
  /** The hyperbolic cosine. */
  cosh(first: Argument): Column<number | null>;
  /** The cotangent of an angle in radians. */
  cot(first: Argument): Column<number | null>;
  /** The number of rows in which the condition is true. */
  count_if(first: Argument): Column;
  /** A count-min sketch of the values, in the binary form that Spark's CountMinSketch reads. */
  count_min_sketch(column: Argument, epsilon: Text, confidence: Text, seed: Text): Column<Uint8Array | null>;
  /** The covariance of a whole population of pairs. */
  covar_pop(first: Argument, second: Argument): Column<number | null>;
  /** The covariance of a sample of pairs. */
  covar_samp(first: Argument, second: Argument): Column<number | null>;
  /** The CRC-32 checksum. */
  crc32(first: Argument): Column<number | bigint | null>;
  /** The cosecant of an angle in radians. */
  csc(first: Argument): Column<number | null>;
  /** The share of the rows that sort before this one or tie with it. */
  cume_dist(): Column<number | null>;
  /** The date on which the query started, in the session's time zone. */
  curdate(): Column;
  /** The name of the current catalog. */
  current_catalog(): Column;
  /** The name of the current database. */
  current_database(): Column;
  /** The date on which the query started, in the session's time zone. */
  current_date(): Column;
  /** The name of the current database. */
  current_schema(): Column;
  /** The time at which the query started. */
  current_timestamp(): Column;
  /** The session's time zone. */
  current_timezone(): Column;
  /** The name of the user who runs the session. */
  current_user(): Column;
  /** The same as `CAST(x AS DATE)`. */
  date(first: Argument): Column;
  /** The date a number of days later. */
  date_add(first: Argument, second: Argument): Column<string | null>;
  /** The number of days from the second date to the first. */
  date_diff(first: Argument, second: Argument): Column<number | null>;
  /** Prints a timestamp in a datetime pattern. */
  date_format(first: Argument, second: Text): Column<string | null>;
  /** The date a number of days after 1970-01-01. */
  date_from_unix_date(first: Argument): Column<string | null>;
  /** The same as extract, with the field as a string. */
  date_part(first: Argument, second: Argument): Column;
  /** The date a number of days earlier. */
  date_sub(first: Argument, second: Argument): Column<string | null>;
  /** The start of the unit, from YEAR down to MICROSECOND, that holds the timestamp. Another unit gives NULL. */
  date_trunc(first: Text, second: Argument): Column<Date | null>;
  /** The date a number of days later. */
  dateadd(first: Argument, second: Argument): Column<string | null>;
  /** The number of days from the second date to the first. */
  datediff(first: Argument, second: Argument): Column<number | null>;
  /** A field of a date, a timestamp or an interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, DAYOFWEEK_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction. */
  datepart(first: Argument, second: Argument): Column;
  /** The day of the month, from 1. */
  day(first: Argument): Column<number | null>;
  /** The first three letters of the weekday's English name. */
  dayname(first: Argument): Column<string | null>;
  /** The day of the month, from 1. */
  dayofmonth(first: Argument): Column<number | null>;
  /** The day of the week, from 1 for Sunday to 7. */
  dayofweek(first: Argument): Column<number | null>;
  /** The day of the year, from 1. */
  dayofyear(first: Argument): Column<number | null>;
  /** The same as `CAST(x AS DECIMAL(10,0))`. */
  decimal(first: Argument): Column;
  /** With two arguments, undoes `encode`. With more, compares the first with each search value in turn, and gives the result after the one that is equal, or a last argument that is left over. */
  decode(first: Argument, ...rest: Text[]): Column<string | null>;
  /** An angle in radians, in degrees. */
  degrees(first: Argument): Column<number | null>;
  /** One more than the number of distinct keys that sort before this row, so ties leave no gaps. */
  dense_rank(...rest: Argument[]): Column<number | null>;
  /** The whole part of the quotient of two integers, decimals or intervals. */
  div(first: Argument, second: Argument): Column<number | bigint | null>;
  /** The same as `CAST(x AS DOUBLE)`. */
  double(first: Argument): Column;
  /** The base of the natural logarithm. */
  e(): Column<number | null>;
  /** A map's value for a key, or an array's element at a position that counts from 1, or from -1 at the end. */
  element_at(first: Argument, second: Text): Column;
  /** The argument that the first one picks, counted from 1 after it. */
  elt(first: Argument, ...rest: Argument[]): Column;
  /** The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32. */
  encode(first: Argument, second: Text): Column<Uint8Array | null>;
  /** Whether the first string or binary ends with the second. */
  endswith(first: Argument, second: Argument): Column<boolean | null>;
  /** The same as `a <=> b`. */
  equal_null(first: Argument, second: Argument): Column;
  /** Whether every value that is not null is true. */
  every(first: Argument): Column<boolean | null>;
  /** Whether a lambda is true for some element. Null if it is for none, but is null for one. */
  exists(first: Argument, second: Lambda): Column<boolean | null>;
  /** e to the power of x. */
  exp(first: Argument): Column<number | null>;
  /** A row for each element of an array, or for each entry of a map. */
  explode(collection: Argument): Column;
  /** As `explode`, but a null or empty input gives one row of nulls. */
  explode_outer(collection: Argument): Column;
  /** exp(x) - 1, accurate also for a tiny x. */
  expm1(first: Argument): Column<number | null>;
  /** A field of a date, a timestamp or an interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, DAYOFWEEK_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction. */
  extract(first: Argument, second: Argument): Column;
  /** The product of the integers from 1 to n, or NULL unless n is from 0 to 20. */
  factorial(first: Argument): Column<number | bigint | null>;
  /** The elements for which a lambda is true. It may take the index from 0 as a second parameter. */
  filter(first: Argument, second: Lambda): Column;
  /** The position of a string in a comma-separated list. Counts from 1, and 0 is nowhere. */
  find_in_set(first: Argument, second: Argument): Column<number | null>;
  /** The value in the first row. With true as the second argument, or IGNORE NULLS, the first that is not null. */
  first(first: Argument, second?: Text): Column;
  /** The value in the first row. With true as the second argument, or IGNORE NULLS, the first that is not null. */
  first_value(first: Argument, second?: Text): Column;
  /** Joins the arrays in an array end to end. A null among them gives null. */
  flatten(first: Argument): Column;
  /** The same as `CAST(x AS FLOAT)`. */
  float(first: Argument): Column;
  /** Rounds down, to a whole number or to a number of decimal places. */
  floor(first: Argument, second?: Argument): Column;
  /** Whether a lambda is true for every element. Null if it is false for none, but is null for one. */
  forall(first: Argument, second: Lambda): Column<boolean | null>;
  /** A number with thousands separators and so many decimals, or in a pattern of Java's DecimalFormat. */
  format_number(first: Argument, second: Argument): Column<string | null>;
  /** Fills a format in the style of Java's `String.format` with the other arguments. */
  format_string(first: Text, ...rest: Argument[]): Column<string | null>;
  /** Prints seconds since 1970 as a time in the session's zone. */
  from_unixtime(first: Argument, second?: Text): Column<string | null>;
  /** Moves a timestamp by the offset of a zone, so that a time in UTC reads as the time there. */
  from_utc_timestamp(first: Argument, second: Text): Column<Date | null>;
  /** The element at an index that counts from 0, or null outside the array. */
  get(first: Argument, second: Argument): Column;
  /** What a path selects in JSON text. A path is $, then any of .name, ['name'], [0] and [*]. */
  get_json_object(first: Argument, second: Text): Column<string | null>;
  /** The bit of an integer at a position, where 0 is the lowest. */
  getbit(first: Argument, second: Argument): Column;
  /** The greatest of the values that are not NULL. */
  greatest(first: Argument, ...rest: Argument[]): Column;
  /** Under GROUPING SETS, ROLLUP or CUBE: 1 if the row sums over this key, and 0 if it is grouped by it. */
  grouping(...rest: Argument[]): Column;
  /** The `grouping` of all keys as the bits of one number, in which the first key's is the highest. */
  grouping_id(...rest: Argument[]): Column;
  /** The 32-bit Murmur3 hash of the arguments, equal to Spark's. */
  hash(...rest: Argument[]): Column<number | null>;
  /** An integer, or the bytes of a string or binary value, in hexadecimal digits. */
  hex(first: Argument): Column<string | null>;
  /** A histogram with this many bins of uneven width, each with its center x and its height y. */
  histogram_numeric(first: Argument, second: Text): Column;
  /** A HyperLogLog sketch of the distinct values, with 2 to the power of the second argument registers. */
  hll_sketch_agg(first: Argument, second?: Argument): Column<Uint8Array | null>;
  /** The number of distinct values that a HyperLogLog sketch stands for. */
  hll_sketch_estimate(first: Argument): Column<number | bigint | null>;
  /** The HyperLogLog sketch of the values in either sketch. With true, their sizes may differ. */
  hll_union(first: Argument, second: Argument, third?: Argument): Column<Uint8Array | null>;
  /** The HyperLogLog sketch of the values in any of the sketches. With true, their sizes may differ. */
  hll_union_agg(first: Argument, second?: Text): Column<Uint8Array | null>;
  /** The hour on the clock, from 0 to 23. */
  hour(first: Argument): Column<number | null>;
  /** The distance of a point from the origin. */
  hypot(first: Argument, second: Argument): Column<number | null>;
  /** The second argument if the first is true, and else the third. */
  if(first: Argument, second: Argument, third: Argument): Column;
  /** The first argument, or the second if the first is NULL. */
  ifnull(first: Argument, second: Argument): Column;
  /** LIKE without regard to case. */
  ilike(first: Argument, second: Argument, third?: Text): Column;
  /** Whether the value equals an item of the list. Without a match, a NULL item makes the answer NULL. */
  in(...rest: Argument[]): Column;
  /** Capitalizes the first character of each word and lowers the rest. Only spaces part words. */
  initcap(first: Argument): Column<string | null>;
  /** A row for each struct of an array, with a column for each field. */
  inline(input: Argument): Column;
  /** As `inline`, but a null or empty input gives one row of nulls. */
  inline_outer(input: Argument): Column;
  /** The file that the row was read from, or an empty string. */
  input_file_name(): Column<string | null>;
  /** Where the second string first occurs in the first. Counts from 1, and 0 is nowhere. */
  instr(first: Argument, second: Text): Column;
  /** The same as `CAST(x AS INT)`. */
  int(first: Argument): Column;
  /** Whether a string's bytes are valid UTF-8. */
  is_valid_utf8(first: Argument): Column<boolean | null>;
  /** Whether the number is NaN. NULL is not. */
  isnan(first: Argument): Column<boolean | null>;
  /** Whether the value is present, as `x IS NOT NULL`. */
  isnotnull(first: Argument): Column<boolean | null>;
  /** Whether the value is NULL, as `x IS NULL`. */
  isnull(first: Argument): Column<boolean | null>;
  /** Refused: it calls a Java method, and Firesteel has no JVM. */
  java_method(...rest: Argument[]): Column;
  /** The number of elements in a JSON array, or NULL for any other text. */
  json_array_length(first: Argument): Column<number | null>;
  /** The names in a JSON object, or NULL for any other text. */
  json_object_keys(first: Argument): Column;
  /** A KLL sketch of the quantiles of BIGINT values, which is exact up to its size, by default 200. */
  kll_sketch_agg_bigint(first: Argument, second?: Text): Column<Uint8Array | null>;
  /** A KLL sketch of the quantiles of DOUBLE values, which is exact up to its size, by default 200. */
  kll_sketch_agg_double(first: Argument, second?: Text): Column<Uint8Array | null>;
  /** A KLL sketch of the quantiles of FLOAT values, which is exact up to its size, by default 200. */
  kll_sketch_agg_float(first: Argument, second?: Text): Column<Uint8Array | null>;
  /** The number of BIGINT values that went into a KLL sketch. */
  kll_sketch_get_n_bigint(first: Argument): Column<number | bigint | null>;
  /** The number of DOUBLE values that went into a KLL sketch. */
  kll_sketch_get_n_double(first: Argument): Column<number | bigint | null>;
  /** The number of FLOAT values that went into a KLL sketch. */
  kll_sketch_get_n_float(first: Argument): Column<number | bigint | null>;
  /** The value at a share of a KLL sketch's BIGINT values, or at each share of an array. */
  kll_sketch_get_quantile_bigint(first: Argument, second: Text): Column;
  /** The value at a share of a KLL sketch's DOUBLE values, or at each share of an array. */
  kll_sketch_get_quantile_double(first: Argument, second: Text): Column;
  /** The value at a share of a KLL sketch's FLOAT values, or at each share of an array. */
  kll_sketch_get_quantile_float(first: Argument, second: Text): Column;
  /** The share of a KLL sketch's BIGINT values that are at most a value, or each value of an array. */
  kll_sketch_get_rank_bigint(first: Argument, second: Text): Column;
  /** The share of a KLL sketch's DOUBLE values that are at most a value, or each value of an array. */
  kll_sketch_get_rank_double(first: Argument, second: Text): Column;
  /** The share of a KLL sketch's FLOAT values that are at most a value, or each value of an array. */
  kll_sketch_get_rank_float(first: Argument, second: Text): Column;
  /** The KLL sketch of the BIGINT values of both sketches. */
  kll_sketch_merge_bigint(first: Argument, second: Argument): Column<Uint8Array | null>;
  /** The KLL sketch of the DOUBLE values of both sketches. */
  kll_sketch_merge_double(first: Argument, second: Argument): Column<Uint8Array | null>;
  /** The KLL sketch of the FLOAT values of both sketches. */
  kll_sketch_merge_float(first: Argument, second: Argument): Column<Uint8Array | null>;
  /** The size, error and extremes of a KLL sketch of BIGINT values, as lines of text. */
  kll_sketch_to_string_bigint(first: Argument): Column<string | null>;
  /** The size, error and extremes of a KLL sketch of DOUBLE values, as lines of text. */
  kll_sketch_to_string_double(first: Argument): Column<string | null>;
  /** The size, error and extremes of a KLL sketch of FLOAT values, as lines of text. */
  kll_sketch_to_string_float(first: Argument): Column<string | null>;
  /** How heavy the tails are, compared with a normal distribution, which gives 0. */
  kurtosis(first: Argument): Column<number | null>;
  /** The value this many rows back, or the default where there is no such row. */
  lag(first: Argument, second: Text, third: Text, fourth: Text): Column;
  /** The value in the last row. With true as the second argument, or IGNORE NULLS, the last that is not null. */
  last(first: Argument, second?: Text): Column;
  /** The last day of the month that holds the date. */
  last_day(first: Argument): Column<string | null>;
  /** The value in the last row. With true as the second argument, or IGNORE NULLS, the last that is not null. */
  last_value(first: Argument, second?: Text): Column;
  /** The text in lower case. */
  lcase(first: Argument): Column<string | null>;
  /** The value this many rows ahead, or the default where there is no such row. */
  lead(first: Argument, second: Text, third: Text, fourth: Text): Column;
  /** The least of the values that are not NULL. */
  least(first: Argument, ...rest: Argument[]): Column;
  /** The first so many characters of a string, or bytes of a binary. */
  left(first: Argument, second: Argument): Column;
  /** The number of characters in a string, or of bytes in a binary. */
  len(first: Argument): Column<number | null>;
  /** The number of characters in a string, or of bytes in a binary. */
  length(first: Argument): Column<number | null>;
  /** The edit distance between two strings, or -1 if it exceeds the optional limit. */
  levenshtein(first: Argument, second: Argument, third?: Argument): Column<number | null>;
  /** Whether the text fits a pattern, in which `_` is any character and `%` any run of characters. */
  like(first: Argument, second: Argument, third?: Text): Column<boolean | null>;
  /** Joins the strings or binary values that are not null, with a delimiter, in the order of WITHIN GROUP. */
  listagg(first: Argument, second: Text, third: Argument, ...rest: Argument[]): Column;
  /** The natural logarithm. NULL unless x is above 0. */
  ln(first: Argument): Column<number | null>;
  /** The time at which the query started, as the session's clock shows it. */
  localtimestamp(): Column;
  /** Where the first string occurs in the second, at or after a position. Counts from 1, and 0 is nowhere. */
  locate(first: Text, second: Argument, third?: Argument): Column<number | null>;
  /** The logarithm to base 10. NULL unless x is above 0. */
  log10(first: Argument): Column<number | null>;
  /** ln(1 + x), accurate also for a tiny x. NULL unless x is above -1. */
  log1p(first: Argument): Column<number | null>;
  /** The logarithm to base 2. NULL unless x is above 0. */
  log2(first: Argument): Column<number | null>;
  /** The text in lower case. */
  lower(first: Argument): Column<string | null>;
  /** Brings a string or binary to a length: pads it on the left, or cuts its end. */
  lpad(first: Argument, second: Argument, third?: Text): Column;
  /** Whether the text is all digits and ends in their Luhn check digit, as a card number does. */
  luhn_check(first: Argument): Column<boolean | null>;
  /** The date with a year, a month and a day. */
  make_date(first: Argument, second: Argument, third: Argument): Column<string | null>;
  /** A day-time interval of days, hours, minutes and seconds. */
  make_dt_interval(first?: Argument, second?: Argument, third?: Argument, fourth?: Argument): Column;
  /** A calendar interval of years, months, weeks, days, hours, minutes and seconds. */
  make_interval(
    first?: Argument,
    second?: Argument,
    third?: Argument,
    fourth?: Argument,
    fifth?: Argument,
    sixth?: Argument,
    seventh?: Argument,
  ): Column;
  /** The timestamp with a year, month, day, hour, minute, second and optional zone. */
  make_timestamp(...rest: Argument[]): Column;
  /** The same as make_timestamp, always as an instant. */
  make_timestamp_ltz(...rest: Argument[]): Column;
  /** The same as make_timestamp, always without a time zone. */
  make_timestamp_ntz(...rest: Argument[]): Column;
  /** Puts U+FFFD in the place of each sequence of bytes that is not valid UTF-8. */
  make_valid_utf8(first: Argument): Column<string | null>;
  /** A year-month interval of years and months. */
  make_ym_interval(first?: Argument, second?: Argument): Column;
  /** A map of the arguments, which are keys and values in turn. */
  map(...rest: Argument[]): Column;
  /** The entries of all the maps. `spark.sql.mapKeyDedupPolicy` says what a repeated key does. */
  map_concat(...rest: Argument[]): Column;
  /** Whether the map has the key. */
  map_contains_key(first: Argument, second: Text): Column;
  /** An array of the map's entries, as structs of `key` and `value`. */
  map_entries(first: Argument): Column;
  /** The entries for which a lambda of the key and the value is true. */
  map_filter(first: Argument, second: Lambda): Column;
  /** A map from an array of keys and an array of values of the same length. */
  map_from_arrays(first: Argument, second: Argument): Column;
  /** A map from an array of structs of a key and a value. A null among them gives null. */
  map_from_entries(first: Argument): Column;
  /** An array of the map's keys. */
  map_keys(first: Argument): Column;
  /** An array of the map's values. */
  map_values(first: Argument): Column;
  /** Merges two maps with a lambda of each key and its two values, one of which may be null. */
  map_zip_with(first: Argument, second: Argument, third: Lambda): Column;
  /** Covers upper-case letters, lower-case letters, digits and other characters. A null leaves its kind alone. */
  mask(str: Argument, upperChar?: Text, lowerChar?: Text, digitChar?: Text, otherChar?: Text): Column<string | null>;
  /** The greatest value. */
  max(first: Argument): Column;
  /** The first argument in the row where the second is greatest. */
  max_by(first: Argument, second: Argument): Column;
  /** The MD5 digest, in hexadecimal. */
  md5(first: Argument): Column<string | null>;
  /** The middle value, or the mean of the two middle ones. */
  median(first: Argument): Column;
  /** The least value. */
  min(first: Argument): Column;
  /** The first argument in the row where the second is least. */
  min_by(first: Argument, second: Argument): Column;
  /** The minute on the clock, from 0 to 59. */
  minute(first: Argument): Column<number | null>;
  /** The remainder of a division, with the sign of the dividend. */
  mod(first: Argument, second: Argument): Column;
  /** The most frequent value. With true as the second argument, or WITHIN GROUP, the first in order wins a tie. */
  mode(first: Argument, second?: Text): Column;
  /** A BIGINT that is different for each row and grows within a partition. There are gaps between partitions. */
  monotonically_increasing_id(): Column<number | bigint | null>;
  /** The month, from 1 to 12. */
  month(first: Argument): Column<number | null>;
  /** The first three letters of the month's English name. */
  monthname(first: Argument): Column<string | null>;
  /** The months from the second timestamp to the first. Days count as 1/31, rounded to 8 digits by default. */
  months_between(first: Argument, second: Argument, third?: Argument): Column<number | null>;
  /** A struct of the arguments, which are names and values in turn. */
  named_struct(...rest: Argument[]): Column;
  /** The first argument, or the second if the first is NaN. */
  nanvl(first: Argument, second: Argument): Column;
  /** The number or interval with the opposite sign, as `-x`. */
  negative(first: Argument): Column;
  /** The first later date that falls on the named weekday. */
  next_day(first: Argument, second: Text): Column<string | null>;
  /** The opposite truth value. */
  not(first: Argument): Column<boolean | null>;
  /** The time at which the query started. */
  now(): Column;
  /** The value in the given row of the frame, counted from 1. */
  nth_value(first: Argument, second: Text, third: Text): Column;
  /** Cuts the partition into this many runs of nearly equal size, and gives the number of the run. */
  ntile(first?: Text): Column<number | null>;
  /** NULL if the two arguments are equal, and else the first. */
  nullif(first: Argument, second: Argument): Column;
  /** NULL for zero, and any other value as it is. */
  nullifzero(first: Argument): Column;
  /** The first argument, or the second if the first is NULL. */
  nvl(first: Argument, second: Argument): Column;
  /** The second argument if the first is present, and the third if it is NULL. */
  nvl2(first: Argument, second: Argument, third: Argument): Column;
  /** The number of bytes in a binary, or in a string as UTF-8. */
  octet_length(first: Argument): Column<number | null>;
  /** True if either side is true, false if both are false, and else NULL. */
  or(first: Argument, second: Argument): Column;
  /** Puts a patch at a position, in place of a given length, which is by default that of the patch. */
  overlay(first: Argument, second: Argument, third: Argument, fourth?: Argument): Column;
  /** The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, FILE, REF or QUERY of a URL, or one key of its QUERY. */
  parse_url(first: Argument, second: Argument, third?: Argument): Column<string | null>;
  /** The rank, scaled to run from 0 to 1. */
  percent_rank(...rest: Argument[]): Column<number | null>;
  /** The exact percentile at a fraction, or at each of an array of them, interpolated between values. A third argument says how often each row counts. */
  percentile(first: Argument, second: Text, third?: Argument): Column;
  /** A value whose rank is near the percentile's: within the number of rows divided by the accuracy. */
  percentile_approx(first: Argument, second: Text, third?: Text): Column;
  /** The percentile of the key of WITHIN GROUP, interpolated between values. */
  percentile_cont(first: Argument, second: Text, third: Argument): Column;
  /** The first key of WITHIN GROUP up to which there lies at least this fraction of the rows. */
  percentile_disc(first: Argument, second: Text, third: Argument): Column;
  /** A circle's circumference divided by its diameter. */
  pi(): Column<number | null>;
  /** The remainder of a division, which is never negative for a positive divisor. */
  pmod(first: Argument, second: Argument): Column;
  /** As `explode`, with the position, counted from 0, as the first column. */
  posexplode(collection: Argument): Column;
  /** As `posexplode`, but a null or empty input gives one row of nulls. */
  posexplode_outer(collection: Argument): Column;
  /** Where the first string occurs in the second, at or after a position. Counts from 1, and 0 is nowhere. */
  position(first: Argument, second: Argument, third?: Argument): Column<number | null>;
  /** The number or interval itself, as `+x`. */
  positive(first: Argument): Column;
  /** The first number to the power of the second. */
  power(first: Argument, second: Argument): Column<number | null>;
  /** Fills a format in the style of Java's `String.format` with the other arguments. */
  printf(first: Argument, ...rest: Argument[]): Column<string | null>;
  /** The quarter of the year, from 1 to 4. */
  quarter(first: Argument): Column<number | null>;
  /** Puts the text in single quotes, with a backslash before each one inside. */
  quote(first: Argument): Column<string | null>;
  /** An angle in degrees, in radians. */
  radians(first: Argument): Column<number | null>;
  /** Fails the query with a message. */
  raise_error(first: Text): Column;
  /** A random DOUBLE from 0 up to 1. A seed gives Spark's numbers for the same partition. */
  random(first?: Argument): Column<number | null>;
  /** Random letters and digits of a constant length, with an optional seed. */
  randstr(first: Text, second?: Text): Column<string | null>;
  /** One more than the number of rows that sort before this one, so ties leave gaps. */
  rank(...rest: Argument[]): Column<number | null>;
  /** Folds the elements into a start value with a lambda. A second lambda may turn the total into the result. */
  reduce(first: Argument, second: Argument, third: Lambda, fourth?: Lambda): Column;
  /** Refused: it calls a Java method, and Firesteel has no JVM. */
  reflect(...rest: Argument[]): Column;
  /** Whether a Java regular expression matches anywhere in the text. */
  regexp(first: Argument, second: Argument): Column<boolean | null>;
  /** The number of matches. */
  regexp_count(first: Argument, second: Argument): Column<number | null>;
  /** A group of the first match, or an empty string. Group 0 is the whole match. */
  regexp_extract(first: Argument, second: Text, third?: Argument): Column<string | null>;
  /** A group of every match. Group 0 is the whole match. */
  regexp_extract_all(first: Argument, second: Argument, third?: Argument): Column;
  /** Where the first match begins. Counts from 1, and 0 is nowhere. A third argument changes nothing. */
  regexp_instr(first: Argument, second: Argument, third?: Argument): Column<number | null>;
  /** Whether a Java regular expression matches anywhere in the text. */
  regexp_like(first: Argument, second: Argument): Column<boolean | null>;
  /** Replaces every match from a position on. `$1` in the replacement is the first group. */
  regexp_replace(first: Argument, second: Text, third: Text, fourth?: Text): Column<string | null>;
  /** The first match, or null if there is none or it is empty. */
  regexp_substr(first: Argument, second: Argument): Column<string | null>;
  /** The mean of x in the complete pairs (y, x). */
  regr_avgx(first: Argument, second: Argument): Column;
  /** The mean of y in the complete pairs (y, x). */
  regr_avgy(first: Argument, second: Argument): Column;
  /** The number of pairs (y, x) in which neither is null. */
  regr_count(first: Argument, second: Argument): Column;
  /** The y at which the least-squares line through the pairs (y, x) meets x = 0. */
  regr_intercept(first: Argument, second: Argument): Column<number | null>;
  /** The share of the variance of y that the least-squares line through the pairs (y, x) explains. */
  regr_r2(first: Argument, second: Argument): Column<number | null>;
  /** The slope of the least-squares line through the pairs (y, x). */
  regr_slope(first: Argument, second: Argument): Column<number | null>;
  /** The sum of the squared deviations of x in the complete pairs (y, x). */
  regr_sxx(first: Argument, second: Argument): Column<number | null>;
  /** The sum of the products of the deviations in the complete pairs (y, x). */
  regr_sxy(first: Argument, second: Argument): Column<number | null>;
  /** The sum of the squared deviations of y in the complete pairs (y, x). */
  regr_syy(first: Argument, second: Argument): Column<number | null>;
  /** The text so many times over. */
  repeat(first: Argument, second: Argument): Column<string | null>;
  /** Replaces each occurrence of the second string by the third, or removes it. */
  replace(first: Argument, second: Argument, third?: Argument): Column<string | null>;
  /** The characters of a string, or the elements of an array, from last to first. */
  reverse(first: Argument): Column;
  /** The last so many characters. */
  right(first: Argument, second: Argument): Column<string | null>;
  /** The nearest whole DOUBLE. A half goes to the even one. */
  rint(first: Argument): Column<number | null>;
  /** Whether a Java regular expression matches anywhere in the text. */
  rlike(first: Argument, second: Argument): Column<boolean | null>;
  /** Rounds to a number of decimal places, which may be negative. A half goes away from zero. */
  round(first: Argument, second?: Text): Column;
  /** The row's position in its partition, from 1. */
  row_number(): Column<number | null>;
  /** Brings a string or binary to a length: pads it on the right, or cuts its end. */
  rpad(first: Argument, second: Argument, third?: Text): Column;
  /** The schema that fits a constant sample of CSV, as DDL. */
  schema_of_csv(first: Text, second?: Argument): Column;
  /** The schema that fits a constant sample of JSON, as DDL. */
  schema_of_json(first: Text, second?: Argument): Column;
  /** The schema that fits a constant sample of XML, as DDL. */
  schema_of_xml(first: Text, second?: Argument): Column;
  /** The secant of an angle in radians. */
  sec(first: Argument): Column<number | null>;
  /** The second on the clock, from 0 to 59. */
  second(first: Argument): Column<number | null>;
  /** The words of each sentence. A language and a country may follow, and change nothing. */
  sentences(first: Argument, second?: Argument, third?: Argument): Column;
  /** The integers, dates or timestamps from a start to a stop, both included, by an optional step. */
  sequence(first: Argument, second: Argument, third?: Argument): Column;
  /** The name of the user who runs the session. */
  session_user(): Column;
  /** Groups the rows that follow each other with no longer pause than the gap: session_window(time, gap). */
  session_window(...rest: Argument[]): Column;
  /** The SHA-1 digest, in hexadecimal. */
  sha(first: Argument): Column<string | null>;
  /** The SHA-1 digest, in hexadecimal. */
  sha1(first: Argument): Column<string | null>;
  /** The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and other sizes give null. */
  sha2(first: Argument, second: Argument): Column<string | null>;
  /** Moves the bits of an INT or BIGINT to the left. */
  shiftleft(first: Argument, second: Argument): Column;
  /** Moves the bits of an INT or BIGINT to the right, and keeps its sign. */
  shiftright(first: Argument, second: Argument): Column;
  /** Moves the bits of an INT or BIGINT to the right, and fills in zeros. */
  shiftrightunsigned(first: Argument, second: Argument): Column;
  /** The elements in a random order. A seed makes it repeatable. */
  shuffle(first: Argument, second?: Text): Column;
  /** -1.0, 0.0 or 1.0, as the number or interval is negative, zero or positive. */
  sign(first: Argument): Column<number | null>;
  /** -1.0, 0.0 or 1.0, as the number or interval is negative, zero or positive. */
  signum(first: Argument): Column<number | null>;
  /** The sine of an angle in radians. */
  sin(first: Argument): Column<number | null>;
  /** The hyperbolic sine. */
  sinh(first: Argument): Column<number | null>;
  /** The number of elements in an array, or of entries in a map. Outside ANSI mode a null has the size -1. */
  size(first: Argument): Column<number | null>;
  /** How lopsided the values are: positive when the longer tail is above the mean. */
  skewness(first: Argument): Column<number | null>;
  /** So many elements from a position that counts from 1, or from -1 at the end. */
  slice(first: Argument, second: Argument, third: Argument): Column;
  /** The same as `CAST(x AS SMALLINT)`. */
  smallint(first: Argument): Column;
  /** Whether at least one value is true. */
  some(first: Argument): Column<boolean | null>;
  /** The array in ascending order with nulls first or, given false, in descending order with nulls last. */
  sort_array(first: Argument, second?: Text): Column;
  /** The Soundex code, which English names that sound alike share. */
  soundex(first: Argument): Column<string | null>;
  /** A string of so many spaces. */
  space(first: Argument): Column;
  /** The number of the partition that holds the row. */
  spark_partition_id(): Column<number | null>;
  /** Cuts the text at the matches of a regular expression, into at most so many parts if a limit is given. */
  split(first: Argument, second: Text, third?: Argument): Column;
  /** One of the parts between delimiters, counted from 1, or from the end if negative. Empty if absent. */
  split_part(first: Argument, second: Argument, third: Argument): Column<string | null>;
  /** Spark SQL's keywords, and whether each is reserved under spark.sql.ansi.enforceReservedKeywords. */
  sql_keywords(): Column;
  /** The square root, or NaN for a negative number. */
  sqrt(first: Argument): Column<number | null>;
  /** Deals the values, row by row, into the given number of rows. Nulls fill what is left. */
  stack(first: Text, ...rest: Argument[]): Column;
  /** Whether the first string or binary begins with the second. */
  startswith(first: Argument, second: Argument): Column<boolean | null>;
  /** The standard deviation of a sample. */
  std(first: Argument): Column<number | null>;
  /** The standard deviation of a sample. */
  stddev(first: Argument): Column<number | null>;
  /** The standard deviation of a whole population. */
  stddev_pop(first: Argument): Column<number | null>;
  /** The standard deviation of a sample. */
  stddev_samp(first: Argument): Column<number | null>;
  /** A map from text. Two regular expressions part the entries, and each key from its value. */
  str_to_map(first: Argument, second?: Argument, third?: Argument): Column;
  /** The same as `CAST(x AS STRING)`. */
  string(first: Argument): Column;
  /** Joins the strings or binary values that are not null, with a delimiter, in the order of WITHIN GROUP. */
  string_agg(first: Argument, second: Text, third: Argument, ...rest: Argument[]): Column;
  /** The part of a given length from a position, which counts from 1, or from the end if negative. */
  substr(first: Argument, second: Argument, third?: Argument): Column;
  /** The part of a given length from a position, which counts from 1, or from the end if negative. */
  substring(first: Argument, second: Argument, third?: Argument): Column;
  /** The text before the nth occurrence of a delimiter or, for a negative n, after the nth from the end. */
  substring_index(first: Argument, second: Text, third: Argument): Column<string | null>;
  /** The total of the values. */
  sum(first: Argument): Column;
  /** The tangent of an angle in radians. */
  tan(first: Argument): Column<number | null>;
  /** The hyperbolic tangent. */
  tanh(first: Argument): Column<number | null>;
  /** The theta sketch of the values that are in the first sketch, and not in the second. */
  theta_difference(first: Argument, second: Argument): Column<Uint8Array | null>;
  /** The theta sketch of the values that are in both sketches. */
  theta_intersection(first: Argument, second: Argument): Column<Uint8Array | null>;
  /** The theta sketch of the values that are in all of the sketches. */
  theta_intersection_agg(first: Argument): Column<Uint8Array | null>;
  /** A theta sketch of the distinct values, which is exact up to 2 to the power of the second argument. */
  theta_sketch_agg(first: Argument, second?: Argument): Column<Uint8Array | null>;
  /** The number of distinct values that a theta sketch stands for. */
  theta_sketch_estimate(first: Argument): Column<number | bigint | null>;
  /** The theta sketch of the values that are in either sketch. */
  theta_union(first: Argument, second: Argument, third?: Argument): Column<Uint8Array | null>;
  /** The theta sketch of the values that are in any of the sketches. */
  theta_union_agg(first: Argument, second?: Argument): Column<Uint8Array | null>;
  /** The same as `CAST(x AS TIMESTAMP)`. */
  timestamp(first: Argument): Column;
  /** The timestamp a number of microseconds after 1970-01-01 00:00 UTC. */
  timestamp_micros(first: Argument): Column<Date | null>;
  /** The timestamp a number of milliseconds after 1970-01-01 00:00 UTC. */
  timestamp_millis(first: Argument): Column<Date | null>;
  /** The timestamp a number of seconds after 1970-01-01 00:00 UTC. The number may have a fraction. */
  timestamp_seconds(first: Argument): Column<Date | null>;
  /** The timestamp a number of units later. The unit is a bare word, from YEAR down to MICROSECOND. */
  timestampadd(first: Text, second: Argument, third: Argument): Column;
  /** The whole units from the first timestamp to the second, on the local clock. The unit is a bare word. */
  timestampdiff(first: Text, second: Argument, third: Argument): Column<number | bigint | null>;
  /** The same as `CAST(x AS TINYINT)`. */
  tinyint(first: Argument): Column;
  /** Reads a string as `hex`, which is the default, `base64` or `utf-8`. */
  to_binary(first: Argument, second?: Text): Column<Uint8Array | null>;
  /** Prints a number in a format of `to_number`, a date or timestamp in one of `date_format`, or a binary as `base64`, `hex` or `utf-8`. */
  to_char(first: Argument, second: Argument): Column<string | null>;
  /** Prints a struct as one CSV record. It takes the options of CSV files. */
  to_csv(first: Argument, second?: Argument): Column<string | null>;
  /** Reads a date, in a pattern or else as a cast does. */
  to_date(first: Argument, second?: Text): Column;
  /** Prints a struct, an array or a map as JSON. It takes the options of JSON files. */
  to_json(first: Argument, second?: Argument): Column<string | null>;
  /** Reads a decimal in a format of the digits `0` (required) and `9` (optional), `,` or `G`, `.` or `D`, `$`, and the signs `S`, `MI` and `PR`. */
  to_number(first: Argument, second: Text): Column;
  /** Reads a timestamp, in a pattern or else as a cast does. */
  to_timestamp(first: Argument, second?: Text): Column;
  /** Reads a timestamp that stands for an instant. */
  to_timestamp_ltz(first: Argument, second?: Argument): Column;
  /** Reads a timestamp without a time zone. */
  to_timestamp_ntz(first: Argument, second?: Argument): Column;
  /** The seconds since 1970 of a timestamp, or of text in a pattern. */
  to_unix_timestamp(first: Argument, second?: Argument): Column;
  /** Moves a timestamp against the offset of a zone, so that a time there reads as the time in UTC. */
  to_utc_timestamp(first: Argument, second: Text): Column<Date | null>;
  /** Prints a number in a format of `to_number`, a date or timestamp in one of `date_format`, or a binary as `base64`, `hex` or `utf-8`. */
  to_varchar(first: Argument, second: Argument): Column<string | null>;
  /** Prints a struct as an XML element. A field `_x` gives the attribute x, and `_VALUE` the text. */
  to_xml(first: Argument, second?: Argument): Column<string | null>;
  /** Applies a lambda to each element, and to its index from 0 if the lambda takes two parameters. */
  transform(first: Argument, second: Lambda): Column;
  /** Replaces each key by a lambda of the key and the value. */
  transform_keys(first: Argument, second: Lambda): Column;
  /** Replaces each value by a lambda of the key and the value. */
  transform_values(first: Argument, second: Lambda): Column;
  /** Replaces each character of the second string by its partner in the third, or removes it if it has none. */
  translate(first: Argument, second: Text, third: Text): Column<string | null>;
  /** The first day of the YEAR, QUARTER, MONTH or WEEK that holds the date. Another unit gives NULL. */
  trunc(first: Argument, second: Text): Column<string | null>;
  /** As `a + b`, but NULL on overflow. */
  try_add(first: Argument, second: Argument): Column;
  /** As `aes_decrypt`, but a message that cannot be decrypted gives null. */
  try_aes_decrypt(
    first: Argument,
    second: Argument,
    third?: Argument,
    fourth?: Argument,
    fifth?: Argument,
  ): Column<Uint8Array | null>;
  /** The arithmetic mean of the values, or null if their total overflows. */
  try_avg(first: Argument): Column;
  /** As `a / b`, but NULL on overflow or for a zero divisor. */
  try_divide(first: Argument, second: Argument): Column;
  /** As `element_at`, but a position outside the array gives null in ANSI mode too. */
  try_element_at(first: Argument, second: Argument): Column;
  /** The same as make_interval, with NULL for an overflow. */
  try_make_interval(
    first?: Argument,
    second?: Argument,
    third?: Argument,
    fourth?: Argument,
    fifth?: Argument,
    sixth?: Argument,
    seventh?: Argument,
  ): Column;
  /** The same as make_timestamp, with NULL for fields that are out of range. */
  try_make_timestamp(...rest: Argument[]): Column;
  /** The same as make_timestamp_ltz, with NULL for fields that are out of range. */
  try_make_timestamp_ltz(...rest: Argument[]): Column;
  /** The same as make_timestamp_ntz, with NULL for fields that are out of range. */
  try_make_timestamp_ntz(...rest: Argument[]): Column;
  /** As `a % b`, but NULL for a zero divisor. */
  try_mod(first: Argument, second: Argument): Column;
  /** As `a * b`, but NULL on overflow. */
  try_multiply(first: Argument, second: Argument): Column;
  /** As `parse_url`, but a URL that is not valid gives null in ANSI mode too. */
  try_parse_url(first: Argument, second: Argument, third?: Argument): Column<string | null>;
  /** Refused: it calls a Java method, and Firesteel has no JVM. */
  try_reflect(...rest: Argument[]): Column;
  /** As `a - b`, but NULL on overflow. */
  try_subtract(first: Argument, second: Argument): Column;
  /** The total of the values, or null if it overflows. */
  try_sum(first: Argument): Column;
  /** As `to_binary`, but text that does not fit the format gives null. */
  try_to_binary(first: Argument, second?: Text): Column<Uint8Array | null>;
  /** The same as to_date, with NULL for bad text. */
  try_to_date(first: Argument, second?: Text): Column;
  /** As `to_number`, but text that does not fit the format gives null. */
  try_to_number(first: Argument, second: Text): Column;
  /** The same as to_timestamp, with NULL for bad text. */
  try_to_timestamp(first: Argument, second?: Argument): Column;
  /** As `url_decode`, but a broken escape gives null. */
  try_url_decode(first: Argument): Column<string | null>;
  /** The string itself if it is valid UTF-8, and otherwise null. */
  try_validate_utf8(first: Argument): Column<string | null>;
  /** The name of the type of an expression, which is not computed. */
  typeof(first: Argument): Column;
  /** The text in upper case. */
  ucase(first: Argument): Column<string | null>;
  /** The bytes that base64 text stands for. Other characters in it are skipped. */
  unbase64(first: Argument): Column<Uint8Array | null>;
  /** The bytes that hexadecimal digits stand for, or NULL for other text. */
  unhex(first: Argument): Column<Uint8Array | null>;
  /** A random number between two constant bounds and of their type, with an optional seed. */
  uniform(first: Text, second: Text, third?: Text): Column;
  /** The days from 1970-01-01 to a date. */
  unix_date(first: Argument): Column<number | null>;
  /** The whole microseconds from 1970-01-01 00:00 UTC to a timestamp. */
  unix_micros(first: Argument): Column<number | bigint | null>;
  /** The whole milliseconds from 1970-01-01 00:00 UTC to a timestamp. */
  unix_millis(first: Argument): Column<number | bigint | null>;
  /** The whole seconds from 1970-01-01 00:00 UTC to a timestamp. */
  unix_seconds(first: Argument): Column<number | bigint | null>;
  /** The seconds since 1970 of a timestamp, of text in a pattern, or of the start of the query. */
  unix_timestamp(first?: Argument, second?: Text): Column;
  /** The text in upper case. */
  upper(first: Argument): Column<string | null>;
  /** Undoes `url_encode`. */
  url_decode(first: Argument): Column<string | null>;
  /** Escapes the text as an HTML form does for a query string. */
  url_encode(first: Argument): Column<string | null>;
  /** The name of the user who runs the session. */
  user(): Column;
  /** A random version 4 UUID, as text of 36 characters, with an optional seed. */
  uuid(first?: Argument): Column<string | null>;
  /** The string itself if it is valid UTF-8, and otherwise an error. */
  validate_utf8(first: Argument): Column<string | null>;
  /** The variance of a whole population. */
  var_pop(first: Argument): Column<number | null>;
  /** The variance of a sample. */
  var_samp(first: Argument): Column<number | null>;
  /** The variance of a sample. */
  variance(first: Argument): Column<number | null>;
  /** The release of Spark that Firesteel follows, and after a space the word `firesteel`. */
  version(): Column;
  /** The day of the week, from 0 for Monday to 6. */
  weekday(first: Argument): Column<number | null>;
  /** The ISO week: weeks start on Monday, and week 1 holds the year's first Thursday. */
  weekofyear(first: Argument): Column<number | null>;
  /** Which of n equal buckets between two bounds holds the value: 0 before the first, n + 1 after the last. */
  width_bucket(first: Argument, second: Argument, third: Argument, fourth: Argument): Column<number | bigint | null>;
  /** Puts a row in each span of time that holds it: window(time, duration[, slide[, start offset]]). */
  window(...rest: Argument[]): Column;
  /** The last microsecond of a time window. */
  window_time(first: Argument): Column;
  /** The texts and attributes that an XPath selects in XML text. An element is NULL. */
  xpath(first: Argument, second: Text): Column;
  /** Whether an XPath is true in XML text, or selects a node. */
  xpath_boolean(first: Argument, second: Text): Column<boolean | null>;
  /** What an XPath gives in XML text, as a DOUBLE. What is no number is NaN. */
  xpath_double(first: Argument, second: Text): Column<number | null>;
  /** What an XPath gives in XML text, as a FLOAT. What is no number is NaN. */
  xpath_float(first: Argument, second: Text): Column;
  /** What an XPath gives in XML text, as an INT. What is no number is 0. */
  xpath_int(first: Argument, second: Text): Column<number | null>;
  /** What an XPath gives in XML text, as a BIGINT. What is no number is 0. */
  xpath_long(first: Argument, second: Text): Column<number | bigint | null>;
  /** What an XPath gives in XML text, as a DOUBLE. What is no number is NaN. */
  xpath_number(first: Argument, second: Text): Column<number | null>;
  /** What an XPath gives in XML text, as a SMALLINT. What is no number is 0. */
  xpath_short(first: Argument, second: Text): Column;
  /** The text of the first node that an XPath selects in XML text. */
  xpath_string(first: Argument, second: Text): Column<string | null>;
  /** The 64-bit xxHash of the arguments, equal to Spark's. */
  xxhash64(...rest: Argument[]): Column<number | bigint | null>;
  /** The year of a date. */
  year(first: Argument): Column<number | null>;
  /** Zero for NULL, and any other value as it is. */
  zeroifnull(first: Argument): Column;
  /** Applies a lambda to the elements of two arrays, pair by pair. Nulls fill up the shorter one. */
  zip_with(first: Argument, second: Argument, third: Lambda): Column;
}
