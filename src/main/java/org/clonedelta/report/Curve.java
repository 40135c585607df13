package org.clonedelta.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.clonedelta.results.rows.PosteriorCurveRow;
import org.jspecify.annotations.Nullable;

/**
 * A posterior density of s, cut down to the corners of a line that stays within 0.5% of its peak.
 *
 * @param steps from each corner's s to the next, in thousandths; the first starts at 0
 * @param heights in thousandths of {@code peak}
 */
record Curve(
    @Nullable BigDecimal pointMass,
    @Nullable BigDecimal peak,
    List<Long> steps,
    List<Long> heights) {
  private static final double TOLERANCE = 0.005;
  private static final double UNITS = 1_000;

  /** Tails lower than this share of the peak cannot be seen, and would only widen the plot. */
  private static final double VISIBLE = 0.002;

  static Curve of(PosteriorCurveRow row) {
    double[] s = row.s();
    double[] density = row.density();
    double peak = Arrays.stream(density).max().orElse(0);
    BitSet corners = new BitSet();
    if (peak > 0) {
      int first = 0;
      int last = s.length - 1;
      while (first < last
          && density[first + 1] < VISIBLE * peak
          && density[first] < VISIBLE * peak) {
        first++;
      }
      while (last > first && density[last - 1] < VISIBLE * peak && density[last] < VISIBLE * peak) {
        last--;
      }
      simplify(s, density, first, last, TOLERANCE * peak, corners);
    }
    List<Long> steps = new ArrayList<>();
    List<Long> heights = new ArrayList<>();
    long previous = 0;
    for (int i = corners.nextSetBit(0); i >= 0; i = corners.nextSetBit(i + 1)) {
      long position = Math.round(s[i] * UNITS);
      steps.add(position - previous);
      heights.add(Math.round(density[i] / peak * UNITS));
      previous = position;
    }
    return new Curve(Columns.round(row.pointMass(), 2), Columns.round(peak, 3), steps, heights);
  }

  /** Douglas and Peucker's method, with distance measured upright. */
  private static void simplify(
      double[] x, double[] y, int first, int last, double tolerance, BitSet corners) {
    corners.set(first);
    corners.set(last);
    int farthest = first;
    double largest = tolerance;
    for (int i = first + 1; i < last; i++) {
      double chord = y[first] + (y[last] - y[first]) * (x[i] - x[first]) / (x[last] - x[first]);
      if (Math.abs(y[i] - chord) > largest) {
        largest = Math.abs(y[i] - chord);
        farthest = i;
      }
    }
    if (farthest > first) {
      simplify(x, y, first, farthest, tolerance, corners);
      simplify(x, y, farthest, last, tolerance, corners);
    }
  }
}
