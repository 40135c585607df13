package org.clonedelta.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Σ_r ln P(n_r | f) over some samples, for one pattern after another. It serves one thread. */
public final class PatternCurve extends LogCurve {
  private final CountLaw[] laws;
  private final boolean withScores;
  private final List<Map<Long, CountCurve>> known = new ArrayList<>();
  private final CountCurve[] current;
  private final double totalReads;
  private final double[][] panels = new double[PANELS][Chebyshev.TERMS];
  private final int[] filledFor = new int[PANELS];
  private int generation;
  private long totalCount;
  private int samplesSeen;

  /** For samples with these total counts, starting at the pattern of zeros. */
  public PatternCurve(Noise noise, long[] reads, boolean withScores) {
    this.withScores = withScores;
    laws = Arrays.stream(reads).asDoubleStream().mapToObj(noise::law).toArray(CountLaw[]::new);
    current = new CountCurve[reads.length];
    totalReads = (double) Arrays.stream(reads).sum();
    for (int i = 0; i < reads.length; i++) {
      known.add(new HashMap<>());
    }
    select(new long[reads.length]);
  }

  public void select(long... counts) {
    generation++;
    totalCount = 0;
    samplesSeen = 0;
    for (int i = 0; i < counts.length; i++) {
      CountLaw law = laws[i];
      current[i] = known.get(i).computeIfAbsent(counts[i], n -> new CountCurve(law, n, withScores));
      totalCount += counts[i];
      samplesSeen += Long.signum(counts[i]);
    }
  }

  @Override
  public double[] panel(int p) {
    double[] sum = panels[p + LOWEST];
    if (filledFor[p + LOWEST] != generation) {
      fill(p, sum);
    }
    return sum;
  }

  private void fill(int p, double[] sum) {
    Arrays.fill(sum, 0);
    for (CountCurve curve : current) {
      double[] part = curve.panel(p);
      for (int k = 0; k < Chebyshev.TERMS; k++) {
        sum[k] += part[k];
      }
    }
    filledFor[p + LOWEST] = generation;
  }

  public int samples() {
    return current.length;
  }

  public CountCurve sample(int index) {
    return current[index];
  }

  long totalCount() {
    return totalCount;
  }

  double totalReads() {
    return totalReads;
  }

  int samplesSeen() {
    return samplesSeen;
  }
}
