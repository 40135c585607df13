package org.clonedelta.inference;

import java.util.ArrayList;
import java.util.List;
import org.clonedelta.model.NoiseModel;
import org.jspecify.annotations.Nullable;

/**
 * The analysis of one histogram on the calling thread, with the searches that a cohort runs on
 * Spark.
 */
public final class LocalAnalysis {
  /**
   * The outcome of a comparison.
   *
   * @param fits one for each prior of the options
   * @param posteriors under the selected prior; null if its fit is not a result
   */
  public record Change(
      List<ChangeFit> fits, ChangeFit selected, @Nullable PatternPosteriors posteriors) {}

  private LocalAnalysis() {}

  /** Fits one noise model to replicates. */
  public static NullFit fitNull(
      Histogram replicates, NoiseModel model, ModelOptions.Normalization normalization) {
    NullSearch search = new NullSearch(HistogramSummary.of(replicates), model, normalization);
    run(search, PatternBlock.cut(replicates));
    return search.fit();
  }

  /**
   * Fits the options' noise models to each of a donor's sets, and keeps those of the best model.
   */
  public static List<NullFit> fitSelectedNulls(List<Histogram> sets, ModelOptions options) {
    List<List<NullFit>> fits = new ArrayList<>();
    for (Histogram set : sets) {
      fits.add(
          options.noiseModels().stream()
              .map(model -> fitNull(set, model, options.normalization()))
              .toList());
    }
    int selected = Selection.noiseModel(fits);
    return fits.stream().map(own -> own.get(selected)).toList();
  }

  /** Fits the priors to a comparison's histogram, and gives every pattern its posterior. */
  public static Change compare(Histogram histogram, ComparisonModel model, ModelOptions options) {
    List<ChangeBlock> blocks = blocks(histogram, model);
    List<ChangeFit> fits = new ArrayList<>();
    for (ChangeSearch search : ChangeSearch.forOptions(histogram.totalClones(), options)) {
      run(search, blocks);
      fits.add(search.fit());
    }
    ChangeFit selected = Selection.prior(fits);
    PatternPosteriors posteriors =
        selected
            .result()
            .map(fit -> blocks.stream().flatMap(block -> block.posteriors(fit.prior()).stream()))
            .map(
                unranked -> PatternPosteriors.ranked(histogram, unranked.toList(), options.calls()))
            .orElse(null);
    return new Change(fits, selected, posteriors);
  }

  static List<ChangeBlock> blocks(Histogram histogram, ComparisonModel model) {
    return PatternBlock.cut(histogram).stream()
        .map(block -> new ChangeBlock(block, model))
        .toList();
  }

  static <B> Answer ask(Query<B> query, List<B> blocks) {
    return Answer.total(blocks.stream().map(block -> Answer.of(query, block)).toList());
  }

  static <B> void run(Search<B> search, List<B> blocks) {
    Rounds.<B>run(
        requests -> requests.stream().map(request -> ask(request.query(), blocks)).toList(),
        List.of(new Rounds.Task<>(0, search)),
        ended -> {});
  }
}
