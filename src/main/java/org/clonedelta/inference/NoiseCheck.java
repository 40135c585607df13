package org.clonedelta.inference;

import java.io.Serializable;
import java.util.List;
import org.clonedelta.model.CountLaw;
import org.clonedelta.model.Noise;
import org.clonedelta.model.NullModel;
import org.jspecify.annotations.Nullable;

/**
 * A fitted null model beside its replicates. The lines are for the first two replicates, n and n′.
 *
 * @param dispersionRatio the mean squared difference between replicates over the model's variance,
 *     for clones large enough to be near Gaussian; null with too few of them
 * @param dropoutError the largest gap in P(n′ = 0 | n), beyond three standard errors
 * @param misfit whether either is large enough to distort calls
 */
public record NoiseCheck(
    List<Line> lines, @Nullable Double dispersionRatio, double dropoutError, boolean misfit)
    implements Serializable {

  /** What a line compares. */
  public enum Kind {
    /** P(n) per unit count, given that either replicate has the clone. */
    MARGINAL,
    /** P(n′ | n) per unit count. */
    CONDITIONAL,
    /** P(n′ = 0 | n). */
    DROPOUT
  }

  /**
   * @param clones the clones that the data have in the bins
   * @param observed null where no clone meets the condition
   */
  public record Line(
      Kind kind,
      CountBin first,
      @Nullable CountBin second,
      long clones,
      @Nullable Double observed,
      double expected)
      implements Serializable {}

  /** With a million clones any test rejects, so a misfit is an effect of this size beyond chance. */
  private static final double WORST_DISPERSION = 1.5;

  private static final double WORST_DROPOUT = 0.1;
  private static final int FEWEST_CLONES = 20;

  public static NoiseCheck of(Histogram replicates, NullModel model) {
    List<Line> lines = new PairDiagnostics(replicates.select(0, 1), model).lines();
    double dropoutError = 0;
    for (Line line : lines) {
      if (line.kind() == Kind.MARGINAL && line.clones() >= FEWEST_CLONES) {
        dropoutError = Math.max(dropoutError, dropoutGap(lines, line));
      }
    }
    double[] squares = squaredDifferences(replicates, model.noise());
    if (squares[1] < FEWEST_CLONES) {
      return new NoiseCheck(lines, null, dropoutError, dropoutError > WORST_DROPOUT);
    }
    double ratio = squares[0] / squares[1];
    double beyondChance = Math.abs(Math.log(ratio)) - 3 * Math.sqrt(2 / squares[1]);
    boolean misfit = dropoutError > WORST_DROPOUT || beyondChance > Math.log(WORST_DISPERSION);
    return new NoiseCheck(lines, ratio, dropoutError, misfit);
  }

  private static double dropoutGap(List<Line> lines, Line marginal) {
    for (Line line : lines) {
      if (line.kind() == Kind.DROPOUT && line.first().equals(marginal.first()) && line.observed() != null) {
        double middle = (line.observed() + line.expected()) / 2;
        double chance = 3 * Math.sqrt(middle * (1 - middle) / marginal.clones());
        return Math.abs(line.observed() - line.expected()) - chance;
      }
    }
    return 0;
  }

  /**
   * Σ z² between neighbouring replicates and the number of terms, over clones whose difference has
   * a standard deviation under 40% of their frequency. One clone adds at most 25.
   */
  private static double[] squaredDifferences(Histogram replicates, Noise noise) {
    long[] reads = replicates.reads();
    double[] sums = new double[2];
    for (int r = 1; r < reads.length; r++) {
      CountLaw first = noise.law((double) reads[r - 1]);
      CountLaw second = noise.law((double) reads[r]);
      for (int i = 0; i < replicates.size(); i++) {
        double n1 = (double) replicates.count(i, r - 1);
        double n2 = (double) replicates.count(i, r);
        double f = (n1 + n2) / (reads[r - 1] + reads[r]);
        double variance =
            first.variance(f) / Math.pow((double) reads[r - 1], 2)
                + second.variance(f) / Math.pow((double) reads[r], 2);
        if (variance < 0.16 * f * f) {
          double difference = n1 / reads[r - 1] - n2 / reads[r];
          sums[0] += replicates.clones(i) * Math.min(25, difference * difference / variance);
          sums[1] += (double) replicates.clones(i);
        }
      }
    }
    return sums;
  }
}
