package org.clonedelta.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Random streams, and draws of whole numbers too large for the libraries' samplers. */
final class Draws {
  private static final int ONE_BY_ONE = 32;

  private Draws() {}

  static UniformRandomProvider stream(long seed) {
    return RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
  }

  /** The seed of one numbered part of a job, so that parts can be drawn in any order. */
  static long seedOf(long seed, long part) {
    return stream(stream(seed).nextLong() + part).nextLong();
  }

  /** Exact, in O(ln trials): the median of the trials' uniforms is a beta, and settles half. */
  static long binomial(UniformRandomProvider random, long trials, double probability) {
    long successes = 0;
    long left = trials;
    double p = probability;
    while (left > ONE_BY_ONE && p > 0 && p < 1) {
      long rank = left / 2 + 1;
      double median =
          ChengBetaSampler.of(random, (double) rank, (double) (left + 1 - rank)).sample();
      if (median < p) {
        successes += rank;
        left -= rank;
        p = (p - median) / (1 - median);
      } else {
        left = rank - 1;
        p /= median;
      }
    }
    if (!(p > 0 && p < 1)) {
      return p >= 1 ? successes + left : successes;
    }
    for (long i = 0; i < left; i++) {
      successes += random.nextDouble() < p ? 1 : 0;
    }
    return successes;
  }

  /** Shares the trials among outcomes in proportion to their weights. */
  static long[] multinomial(UniformRandomProvider random, long trials, double[] weights) {
    double[] tail = new double[weights.length + 1];
    for (int i = weights.length - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + weights[i];
    }
    long[] shares = new long[weights.length];
    long left = trials;
    for (int i = 0; i < weights.length && left > 0; i++) {
      shares[i] = binomial(random, left, weights[i] / tail[i]);
      left -= shares[i];
    }
    return shares;
  }
}
