package org.clonedelta.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a results folder as an outside program would. */
public record DuckDb(Path results) {
  private static final Pattern TABLE = Pattern.compile("\\{(\\w+)}");

  /** Each row's values joined by "|". A table is written as its name in braces. */
  public List<String> rows(String sql) {
    String folder = Matcher.quoteReplacement(results.toString().replace("'", "''"));
    String query =
        TABLE
            .matcher(sql)
            .replaceAll("read_parquet('" + folder + "/$1/**/*.parquet', hive_partitioning = true)");
    List<String> rows = new ArrayList<>();
    try (Connection db = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = db.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
    } catch (SQLException e) {
      throw new AssertionError(query, e);
    }
    return rows;
  }

  /** The only value of a query's only row. */
  public double number(String sql) {
    List<String> rows = rows(sql);
    if (rows.size() != 1) {
      throw new AssertionError(sql + " gives " + rows);
    }
    return Double.parseDouble(rows.get(0));
  }

  /** A whole table, sorted. */
  public List<String> table(String name) {
    return rows("SELECT * FROM {" + name + "} ORDER BY ALL");
  }
}
