export const USAGE = `Usage: firesteel [sql] [options]
       firesteel serve [options]

Runs Spark SQL statements, separated by semicolons, and stops at the first that fails.
Without -e or -f it opens a shell in a terminal, and otherwise reads standard input.

  -e, --execute TEXT       the statements
  -f, --file FILE          a file of statements
  -i, --init FILE          statements to run first; may repeat
  --table NAME=PATH        reads a file, a folder or a glob as a view; may repeat
  --database NAME          the database to start in
  -c, --conf KEY=VALUE     a setting, which \${KEY} also stands for; may repeat
  -d, --define KEY=VALUE   the same, as are --hivevar and --hiveconf
  --master local[N]        the number of worker threads; the default is one for each core
  --remote sc://HOST:PORT  runs on a Spark Connect server, where paths are then read
  --format FORMAT          table, csv, json (an object a line) or hive (tab-separated)
  -S, --silent             no timings, progress bar or greeting
  -v, --verbose            prints each statement to standard error before it runs
  --ui                     serves the web page of queries and plans on loopback
  --dump-code DIR          writes the generated JavaScript of each query into DIR

Plain firesteel prints as spark-sql does, with tables only in a terminal.
firesteel sql always prints tables unless told otherwise, and no timings.

  firesteel serve --help, firesteel --help, firesteel --version

Example:
  firesteel sql --table orders=orders.csv -e 'SELECT status, sum(total) FROM orders GROUP BY 1'`;

/** A command line that cannot be understood. */
export class UsageError extends Error {}
