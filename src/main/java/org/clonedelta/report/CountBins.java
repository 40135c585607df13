package org.clonedelta.report;

/** Square bins on two logarithmic axes of counts. Zero always has a bin of its own. */
record CountBins(double perDecade) {
  /** A number that two pairs of counts share exactly when they share a bin. */
  long of(long n1, long n2) {
    return (along(n1) << 20) + along(n2);
  }

  private long along(long count) {
    return count == 0 ? 0 : 1 + (long) (Math.log10((double) count) * perDecade);
  }
}
