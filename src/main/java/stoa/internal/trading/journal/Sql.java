package stoa.internal.trading.journal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Shortage;

/** JDBC without its ceremony. */
final class Sql {
  /** Reads a value from the present row. */
  interface Column<T> {
    T read(ResultSet row) throws SQLException;
  }

  private Sql() {}

  static <T> List<T> select(
      Connection connection, String sql, Column<T> column, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet rows = bind(statement, arguments).executeQuery()) {
      var found = new ArrayList<T>();
      while (rows.next()) {
        found.add(column.read(rows));
      }
      return found;
    }
  }

  static long number(Connection connection, String sql, Object... arguments) throws SQLException {
    return select(connection, sql, row -> row.getLong(1), arguments).get(0);
  }

  /** Gives the number of rows that it changed. */
  static int update(Connection connection, String sql, @Nullable Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      return bind(statement, arguments).executeUpdate();
    }
  }

  static PreparedStatement bind(PreparedStatement statement, @Nullable Object... arguments)
      throws SQLException {
    for (int at = 0; at < arguments.length; at++) {
      statement.setObject(at + 1, arguments[at]);
    }
    return statement;
  }

  static void execute(Connection connection, List<String> statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.executeUpdate(sql);
      }
    }
  }

  static Shortage newerFormat(String store, int format) {
    return new Shortage(
        "%s has format %s and this Stoa reads up to %s; use a newer Stoa"
            .formatted(store, format, Journal.FORMAT));
  }
}
