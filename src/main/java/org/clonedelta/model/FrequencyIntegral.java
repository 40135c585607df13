package org.clonedelta.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Quadrature nodes for ∫ ρ(f) P(earlier | f) P(later | f e^s) df, in x = ln f.
 *
 * <p>It finds the integrand's peak and lays Gauss panels outward, each as wide as the fall of the
 * logarithm allows, until nothing is left. Weights are relative to the peak, so nothing underflows.
 * An instance reuses its arrays and serves one thread.
 */
public final class FrequencyIntegral {
  /** How closely panels follow the integrand. */
  public enum Accuracy {
    /** About 1e-11: smooth enough to differentiate a sum over a million clones. */
    FINE(3, 1.5, 1, 28),
    /** About 1e-7, at half the nodes. */
    COARSE(4.5, 2, 1.6, 16),
    /** About 1e-5, at one panel a side for a Gaussian peak. */
    ROUGH(13, 1, 2.2, 9.5);

    private final double fall;
    private final double fallPerDepth;
    private final double width;
    private final double negligible;

    Accuracy(double fall, double fallPerDepth, double width, double negligible) {
      this.fall = fall;
      this.fallPerDepth = fallPerDepth;
      this.width = width;
      this.negligible = negligible;
    }
  }

  private static final double PROBE = 1e-3;
  private static final int MOST_NODES = 1 << 14;

  private final CloneSizeLaw sizes;
  private final double logNormalizer;
  private final double lowest;
  private final PatternCurve earlier;
  private final @Nullable PatternCurve later;
  private double[] nodes = new double[512];
  private double[] weights = new double[512];
  private double[] logs = new double[512];
  private int size;
  private double shift;
  private double power;
  private double peak;
  private double total;
  private double slope;
  private double curvature;

  /** Over the patterns that the curves select; a null model has no later samples. */
  public FrequencyIntegral(CloneSizeLaw sizes, PatternCurve earlier, @Nullable PatternCurve later) {
    this.sizes = sizes;
    this.earlier = earlier;
    this.later = later;
    logNormalizer = sizes.logNormalizer();
    lowest = sizes.lnFmin();
  }

  /** Lays the nodes for the selected pattern, and returns ln P(pattern | s). */
  public double logProbability(double s, Accuracy accuracy) {
    return integrate(s, 0, 0, accuracy);
  }

  /** ln of the same integral with a further factor f, over the f for which f e^s is at most 1. */
  public double logFrequencyMass(double s) {
    return integrate(s, 1, Math.min(0, -s), Accuracy.FINE);
  }

  public int size() {
    return size;
  }

  /** A node's ln f. */
  public double node(int index) {
    return nodes[index];
  }

  /** A node's posterior weight; they sum to 1. */
  public double weight(int index) {
    return weights[index] / total;
  }

  /** The posterior density of ln f at ln f_min. */
  public double densityAtFmin() {
    return lowestReached() ? Math.exp(logIntegrand(lowest) - peak) / total : 0;
  }

  public double meanFrequency() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += weights[i] * Math.exp(nodes[i]);
    }
    return sum / total;
  }

  private boolean lowestReached() {
    for (int i = size - 1; i >= 0; i--) {
      if (nodes[i] < lowest + 0.5) {
        return true;
      }
    }
    return false;
  }

  private double integrate(double s, double order, double highest, Accuracy accuracy) {
    shift = s;
    power = order + 1 - sizes.nu();
    size = 0;
    double count = (double) earlier.totalCount();
    double reads = earlier.totalReads();
    int seen = earlier.samplesSeen();
    if (later != null) {
      count += (double) later.totalCount();
      reads += later.totalReads() * Math.exp(s);
      seen += later.samplesSeen();
    }
    double mode = climb(Math.log(Math.max(count, 0.5) / reads), highest);
    double atMode = logIntegrand(mode);
    peak = atMode;
    // Solves |slope| w + |curvature| w² / 2 = fall.
    double reach = Math.sqrt(slope * slope + 2 * Math.abs(curvature) * accuracy.fall);
    double width = 2 * accuracy.fall / (Math.abs(slope) + reach);
    // Upward, callers weigh by f or f². Downward, each sample with the clone gives a factor f or
    // less.
    march(mode, atMode, highest, width, later == null ? 2 : 1, accuracy);
    march(mode, atMode, lowest, width, Math.max(0, -power - seen), accuracy);
    total = 0;
    for (int i = 0; i < size; i++) {
      weights[i] *= Math.exp(logs[i] - peak);
      total += weights[i];
    }
    return peak + Math.log(total) + logNormalizer;
  }

  private double logIntegrand(double x) {
    double value = power * x + earlier.at(x);
    return later == null ? value : value + later.at(x + shift);
  }

  /** Newton's method inside a bracket, to a fraction of the peak's width. */
  private double climb(double guess, double highest) {
    double below = lowest;
    double above = highest;
    double x = Math.max(lowest, Math.min(highest, guess));
    double reach = 1;
    for (int i = 0; i < 60; i++) {
      double up = logIntegrand(x + PROBE);
      double down = logIntegrand(x - PROBE);
      slope = (up - down) / (2 * PROBE);
      curvature = (up + down - 2 * logIntegrand(x)) / (PROBE * PROBE);
      boolean pinned = slope > 0 ? x >= highest : x <= lowest;
      if (pinned || !(slope * slope > 0.01 - 0.1 * Math.min(0, curvature))) {
        break;
      }
      below = slope > 0 ? x : below;
      above = slope > 0 ? above : x;
      double step = Math.min(reach, Math.abs(slope) / Math.max(-curvature, 1e-9));
      reach += step;
      x = Math.max(lowest, Math.min(highest, x + Math.copySign(step, slope)));
      if ((x <= below && below > lowest) || (x >= above && above < highest)) {
        x = (below + above) / 2;
      }
    }
    return x;
  }

  /**
   * Lays panels from the mode toward an end.
   *
   * @param comeback the most that what remains can gain on the integrand, per unit of x
   */
  private void march(
      double mode,
      double atMode,
      double end,
      double firstWidth,
      double comeback,
      Accuracy accuracy) {
    double x = mode;
    double value = atMode;
    double width = firstWidth;
    double left = Math.abs(end - mode);
    while (left > 0) {
      width = Math.min(Math.min(width, left), accuracy.width * (1 + (peak - value) / 6));
      double next = width == left ? end : x + Math.copySign(width, end - mode);
      double nextValue = logIntegrand(next);
      double change = Math.abs(nextValue - value);
      double depth = Math.max(0, peak - Math.max(value, nextValue));
      double allowed = accuracy.fall + accuracy.fallPerDepth * depth;
      if (change > 1.3 * allowed && width > 1e-11) {
        width *= Math.max(0.2, Math.sqrt(allowed / change));
        continue;
      }
      addPanel(x, next);
      left -= width;
      peak = Math.max(peak, nextValue);
      depth = peak - nextValue;
      double slack = comeback * (end > mode ? next - mode : left);
      if (!(depth - slack < accuracy.negligible)) {
        return;
      }
      double nextAllowed = accuracy.fall + accuracy.fallPerDepth * depth;
      width *= Math.max(1, Math.min(2.5, Math.sqrt(nextAllowed / (3 * change))));
      x = next;
      value = nextValue;
    }
  }

  private void addPanel(double from, double to) {
    if (size + Gauss.ORDER > nodes.length) {
      if (size >= MOST_NODES) {
        throw new ArithmeticException("the integral over clone frequencies does not settle");
      }
      nodes = Arrays.copyOf(nodes, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
      logs = Arrays.copyOf(logs, 2 * size);
    }
    double middle = (from + to) / 2;
    double half = (to - from) / 2;
    for (int i = 0; i < Gauss.ORDER; i++, size++) {
      nodes[size] = middle + half * Gauss.node(i);
      weights[size] = Math.abs(half) * Gauss.weight(i);
      logs[size] = logIntegrand(nodes[size]);
    }
  }
}
