package org.clonedelta.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rows turned into named columns, which compress far better. The page turns them back. */
final class Columns<R> {
  private final Collection<R> rows;
  private final Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();

  Columns(Collection<R> rows) {
    this.rows = rows;
  }

  Columns<R> exact(String name, Function<R, @Nullable Object> value) {
    List<@Nullable Object> column = new ArrayList<>(rows.size());
    rows.forEach(row -> column.add(value.apply(row)));
    columns.put(name, column);
    return this;
  }

  Columns<R> rounded(String name, int digits, Function<R, @Nullable Double> value) {
    return exact(name, row -> round(value.apply(row), digits));
  }

  Map<String, List<@Nullable Object>> build() {
    return columns;
  }

  /** To so many significant digits; null for a value that is missing or not finite. */
  static @Nullable BigDecimal round(@Nullable Double value, int digits) {
    if (value == null || !Double.isFinite(value)) {
      return null;
    }
    if (Math.abs(value) < Double.MIN_NORMAL) {
      return BigDecimal.ZERO;
    }
    int exponent = (int) Math.floor(Math.log10(Math.abs(value)));
    long unscaled = Math.round(value / Math.pow(10, exponent) * Math.pow(10, digits - 1));
    return BigDecimal.valueOf(unscaled, digits - 1 - exponent);
  }
}
