package org.clonedelta.inference;

import java.util.Arrays;
import java.util.List;
import org.clonedelta.model.FoldChangePrior;
import org.clonedelta.model.NullModel;

/** Likelihoods at given parameters. */
final class Evaluations {
  private Evaluations() {}

  static NullEvaluation ofNull(
      Histogram histogram, NullModel model, ModelOptions.Normalization normalization) {
    double[] sums =
        LocalAnalysis.ask(new NullQuery(List.of(model)), PatternBlock.cut(histogram)).sums();
    return NullEvaluation.of(model, sums, HistogramSummary.of(histogram), normalization);
  }

  static ChangeEvaluation ofChange(List<ChangeBlock> blocks, FoldChangePrior prior) {
    long clones = blocks.stream().mapToLong(block -> block.patterns().totalClones()).sum();
    double[] sums = LocalAnalysis.ask(new ChangeQuery(List.of(prior)), blocks).sums();
    return new ChangeEvaluation(prior, sums, clones, true);
  }

  /** The model of a histogram whose first {@code earlier} samples come before the others. */
  static ComparisonModel model(
      Histogram histogram, int earlier, NullModel first, NullModel second) {
    long[] reads = histogram.reads();
    return ComparisonModel.of(
        first,
        Arrays.copyOf(reads, earlier),
        second,
        Arrays.copyOfRange(reads, earlier, reads.length));
  }
}
