package org.clonedelta.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clonedelta.model.CloneSizeLaw;
import org.clonedelta.model.NoiseModel;
import org.clonedelta.model.ReplicateMoments;
import org.jspecify.annotations.Nullable;

/** The fit of one noise model to replicates: the likeliest of a few starts, and then the maximum. */
public final class NullSearch implements Search<PatternBlock> {
  private final HistogramSummary data;
  private final ModelOptions.Normalization normalization;
  private final NullSpace space;
  private List<double[]> points = new ArrayList<>();
  private @Nullable Maximizer<NullEvaluation> maximizer;
  private @Nullable String failure;

  public NullSearch(
      HistogramSummary data, NoiseModel model, ModelOptions.Normalization normalization) {
    this.data = data;
    this.normalization = normalization;
    ReplicateMoments moments = data.moments();
    space = NullSpace.of(model, moments.reads());
    if (data.shared() == 0) {
      fail("the samples share no clone, so they cannot show their noise");
      return;
    }
    // Most repertoires reach far below one molecule in the sample.
    double oneMolecule = Math.log10(moments.loneCount() / moments.reads());
    CloneSizeLaw sizes = new CloneSizeLaw(2.1, Math.max(-13, oneMolecule - 2.5));
    for (double[] values : model.starts(moments)) {
      points.add(space.pointOf(sizes, i -> values[i]));
    }
  }

  @Override
  public @Nullable Query<PatternBlock> question() {
    return points.isEmpty() ? null : new NullQuery(points.stream().map(space::modelAt).toList());
  }

  @Override
  public void tell(double[] sums) {
    int length = sums.length / points.size();
    List<NullEvaluation> evaluations = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double[] own = Arrays.copyOfRange(sums, i * length, (i + 1) * length);
      evaluations.add(NullEvaluation.of(space.modelAt(points.get(i)), own, data, normalization));
    }
    if (maximizer == null) {
      Optional<Integer> best =
          IntStream.range(0, points.size())
              .boxed()
              .filter(i -> evaluations.get(i).finite())
              .max(Comparator.comparingDouble(i -> evaluations.get(i).value()));
      if (best.isEmpty()) {
        fail("the likelihood is not finite at any starting value");
        return;
      }
      // A slack constraint at first: Z = 1 lies very near the unconstrained maximum.
      maximizer =
          new Maximizer<>(
              space.coordinates(), points.get(best.get()), evaluations.get(best.get()), 0, 0.2);
    } else {
      maximizer.tell(evaluations);
    }
    points = maximizer.proposals();
  }

  @Override
  public void fail(String cause) {
    failure = cause;
    points = List.of();
  }

  /** The outcome, once the search has ended. */
  public NullFit fit() {
    if (failure != null || maximizer == null) {
      return new NullFit(space.model(), FitStatus.FAILED, failure, null);
    }
    NullEvaluation at = maximizer.evaluation();
    return new NullFit(
        space.model(),
        maximizer.status(),
        maximizer.remark(),
        new NullFit.Estimate(
            space.modelAt(maximizer.point()),
            maximizer.uncertainty(),
            at.value() / data.clones(),
            at.z(),
            at.pSeen(),
            data.clones()));
  }
}
