package org.clonedelta.inference;

import org.clonedelta.model.NoiseModel;
import org.clonedelta.model.NullModel;
import org.clonedelta.model.TwoStepNoise;
import org.clonedelta.testing.RealHistograms;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The two real histograms of the paper's donor S1, a million clones each. */
@State(Scope.Benchmark)
public class YellowFever {
  Histogram replicates;
  Histogram change;
  ComparisonModel model;

  @Setup
  public void load() {
    replicates = RealHistograms.replicates("S1");
    change = RealHistograms.s1Day0AgainstDay15();
    NullModel baseline = fit(new TwoStepNoise());
    long[] reads = change.reads();
    model = ComparisonModel.of(baseline, new long[] {reads[0]}, baseline, new long[] {reads[1]});
  }

  /** Throws unless the fit converges, so that a failure is never timed as a success. */
  NullModel fit(NoiseModel noise) {
    return LocalAnalysis.fitNull(replicates, noise, ModelOptions.Normalization.POSTERIOR)
        .result()
        .orElseThrow()
        .model();
  }
}
