package org.clonedelta.results.rows;

import java.io.Serializable;

/**
 * A row of {@code posterior_curves}: the whole posterior of s for a called pattern.
 *
 * @param pointMass the probability that s is exactly s0
 * @param density the density of the rest, at each {@code s}
 */
public record PosteriorCurveRow(
    String comparison,
    String donor,
    long[] counts1,
    long[] counts2,
    double s0,
    double pointMass,
    double[] s,
    double[] density)
    implements Serializable {}
