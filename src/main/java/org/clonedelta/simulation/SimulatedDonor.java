package org.clonedelta.simulation;

import java.util.ArrayList;
import java.util.List;

/** A donor's observed clones, with their counts and the truth behind them. */
final class SimulatedDonor {
  /** Clones are kept in pages, so that growing never holds two copies. */
  private static final int PAGE = 1 << 14;

  /**
   * Facts about all N clones at one time.
   *
   * @param sum Σ f e^d, by which the frequencies were divided
   * @param largest the frequency of the largest clone
   */
  record Totals(double sum, double largest, long responders) {}

  private final class Page {
    final double[] frequencies = new double[PAGE];
    final double[] strengths = new double[PAGE];
    final ResponseBand[] responses = new ResponseBand[PAGE];
    final long[][] counts = new long[recipe.samples()][PAGE];
  }

  private final DonorRecipe recipe;
  private final List<Totals> totals;
  private final List<Page> pages = new ArrayList<>();
  private int size;

  SimulatedDonor(DonorRecipe recipe, List<Totals> totals) {
    this.recipe = recipe;
    this.totals = List.copyOf(totals);
  }

  /** The memory that one observed clone takes, with the sorting of two tables at a time. */
  static int bytesPerClone(int samples) {
    return 40 + Long.BYTES * samples;
  }

  void add(double rawFrequency, ResponseBand response, double strength, long[] pattern) {
    int at = size % PAGE;
    if (at == 0) {
      pages.add(new Page());
    }
    Page page = pages.get(size / PAGE);
    page.frequencies[at] = rawFrequency / totals.get(0).sum;
    page.strengths[at] = strength;
    page.responses[at] = response;
    for (int sample = 0; sample < pattern.length; sample++) {
      page.counts[sample][at] = pattern[sample];
    }
    size++;
  }

  DonorRecipe recipe() {
    return recipe;
  }

  Totals totals(int time) {
    return totals.get(time);
  }

  /** The log fold change, from the baseline, of the clones that do not respond. */
  double s0(int time) {
    return Math.log(totals.get(0).sum / totals.get(time).sum);
  }

  int observedClones() {
    return size;
  }

  long count(int clone, int sample) {
    return pages.get(clone / PAGE).counts[sample][clone % PAGE];
  }

  /** The frequency at the baseline. */
  double frequency(int clone) {
    return pages.get(clone / PAGE).frequencies[clone % PAGE];
  }

  boolean responds(int clone, int time) {
    return pages.get(clone / PAGE).responses[clone % PAGE].responds(time);
  }

  /** s, the log fold change from the baseline. */
  double change(int clone, int time) {
    Page page = pages.get(clone / PAGE);
    return s0(time) + page.responses[clone % PAGE].displacement(time, page.strengths[clone % PAGE]);
  }
}
