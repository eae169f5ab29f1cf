import java.sql.*;
import java.util.*;

/** Prints what the Hive JDBC driver sees, a line for each finding. The arguments are the password, a query and URLs. */
public class JdbcCheck {
  public static void main(String[] arguments) throws Exception {
    Class.forName("org.apache.hive.jdbc.HiveDriver");
    String password = arguments[0];
    for (int index = 2; index < arguments.length; index++) {
      try (Connection connection = DriverManager.getConnection(arguments[index], "ada", password)) {
        print("connected", connection.createStatement().executeQuery("SELECT current_database(), current_user()"), 1, 2);
      }
    }
    try (Connection connection = DriverManager.getConnection(arguments[2], "ada", password)) {
      describe(connection.getMetaData());
      readEveryType(connection);
      pageThrough(connection);
      cancel(connection, arguments[1]);
      try {
        connection.createStatement().executeQuery("SELECT 1 / 0");
      } catch (SQLException error) {
        System.out.println("error: " + error.getSQLState() + " " + error.getMessage().split(" ")[0]);
      }
    }
    try {
      DriverManager.getConnection(arguments[2], "ada", "wrong");
    } catch (SQLException error) {
      System.out.println("refused: " + error.getMessage().contains("The password is wrong"));
    }
  }

  static void print(String label, ResultSet rows, int... columns) throws SQLException {
    while (rows.next()) {
      List<String> cells = new ArrayList<>();
      for (int column : columns) cells.add(rows.getString(column));
      System.out.println(label + ": " + String.join(" ", cells));
    }
  }

  static void describe(DatabaseMetaData metadata) throws SQLException {
    System.out.println("product: " + metadata.getDatabaseProductName() + " " + metadata.getDatabaseProductVersion());
    print("schema", metadata.getSchemas(null, "shop\\_%"), 1);
    print("table", metadata.getTables(null, "shop", "%", new String[] {"TABLE"}), 2, 3, 4);
    print("column", metadata.getColumns(null, "shop", "orders", null), 4, 6, 17);
    print("function", metadata.getFunctions(null, "shop", "date\\_add"), 3);
    print("key", metadata.getPrimaryKeys(null, "shop", "orders"), 4);
  }

  static void readEveryType(Connection connection) throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery("SELECT * FROM every_type ORDER BY c0 NULLS LAST");
    ResultSetMetaData columns = rows.getMetaData();
    rows.next();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      Object value = rows.getObject(column);
      String text = value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
      System.out.println(columns.getColumnTypeName(column) + ": " + value.getClass().getSimpleName() + " " + text);
    }
    rows.next();
    int nulls = 0;
    for (int column = 1; column <= columns.getColumnCount(); column++) if (rows.getObject(column) == null) nulls++;
    System.out.println("nulls: " + nulls);
  }

  static void pageThrough(Connection connection) throws SQLException {
    Statement statement = connection.createStatement();
    statement.setFetchSize(10000);
    ResultSet rows = statement.executeQuery("SELECT id, string(id) FROM range(1000000)");
    long count = 0;
    while (rows.next() && rows.getLong(1) == count && rows.getString(2).equals(Long.toString(count))) count++;
    System.out.println("rows in order: " + count);
  }

  static void cancel(Connection connection, String endless) throws Exception {
    Statement statement = connection.createStatement();
    Thread canceller = new Thread(() -> {
      try {
        // A cancellation that comes before the statement has its handle is lost, so it is repeated.
        for (;;) {
          Thread.sleep(2000);
          statement.cancel();
        }
      } catch (InterruptedException | SQLException ended) {
        return;
      }
    });
    canceller.start();
    try {
      statement.executeQuery(endless);
    } catch (SQLException error) {
      System.out.println("cancelled: " + error.getMessage());
    }
    canceller.interrupt();
    Statement limited = connection.createStatement();
    limited.setQueryTimeout(1);
    try {
      limited.executeQuery(endless);
    } catch (SQLTimeoutException error) {
      System.out.println("timed out");
    }
  }
}
