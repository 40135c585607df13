package org.clonedelta.inference;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses among models by BIC, without letting a poor fit stand in for a better one that failed.
 */
public final class Selection {
  /** A BIC within this of the lowest is not clearly worse. */
  private static final double CLOSE = 10;

  private Selection() {}

  /**
   * The usable candidate with the lowest BIC, unless an unusable one is clearly better: that one is
   * then returned, so that its status shows. The first wins a tie.
   *
   * @param bic infinite for a candidate without a value
   */
  static <T> T lowestBic(List<T> candidates, ToDoubleFunction<T> bic, Predicate<T> usable) {
    return Collections.min(
        candidates,
        Comparator.comparingDouble(
            candidate -> bic.applyAsDouble(candidate) + (usable.test(candidate) ? 0 : CLOSE)));
  }

  /**
   * The noise model with the lowest BIC summed over a donor's sets of replicates.
   *
   * @param fits for each set, its fits in the same order of models
   * @return the model's place in that order
   */
  public static int noiseModel(List<List<NullFit>> fits) {
    List<List<NullFit>> informative =
        fits.stream().filter(set -> set.stream().anyMatch(fit -> fit.estimate() != null)).toList();
    return lowestBic(
        IntStream.range(0, fits.get(0).size()).boxed().toList(),
        model -> informative.stream().mapToDouble(set -> bic(set.get(model))).sum(),
        model -> informative.stream().allMatch(set -> set.get(model).status().usable()));
  }

  /** The prior with the lowest BIC. */
  public static ChangeFit prior(List<ChangeFit> fits) {
    return lowestBic(
        fits,
        fit -> fit.estimate() == null ? Double.POSITIVE_INFINITY : fit.estimate().bic(),
        fit -> fit.status().usable());
  }

  private static double bic(NullFit fit) {
    return fit.estimate() == null ? Double.POSITIVE_INFINITY : fit.estimate().bic();
  }
}
