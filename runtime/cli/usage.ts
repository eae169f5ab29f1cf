export const USAGE = `Usage: firesteel sql [options]

Runs Spark SQL statements, separated by semicolons, and stops at the first that fails.

  -e, --execute TEXT   the statements
  -f, --file FILE      a file of statements; with neither option, standard input
  --table NAME=PATH    reads a file, a folder or a glob as a view; may repeat
  --conf KEY=VALUE     a setting, which \${KEY} also stands for; may repeat
  --master local[N]    the number of worker threads; the default is one for each core
  --format FORMAT      table (the default), csv, json (an object a line) or hive
  --dump-code DIR      writes the generated JavaScript of each query into DIR

  firesteel serve --help, firesteel --help, firesteel --version

Example:
  firesteel sql --table orders=orders.csv -e 'SELECT status, sum(total) FROM orders GROUP BY 1'`;

/** A command line that cannot be understood. */
export class UsageError extends Error {}
