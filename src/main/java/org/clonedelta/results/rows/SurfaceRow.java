package org.clonedelta.results.rows;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code surfaces}: a point of a grid, even in ln α and ln s̄, around the selected fit.
 *
 * @param s0 solved at this point; null, with the values that need it, where Z2 = Z1 has no solution
 * @param logLikelihood per observed clone
 * @param logLikelihoodDrop the fit's total log-likelihood less this point's
 * @param zRatio Z2/Z1 at the fit's s0
 * @param overlap intersection over union of the expanded list with the fit's; null if both are
 *     empty
 */
public record SurfaceRow(
    String comparison,
    String donor,
    double alpha,
    double sbar,
    @Nullable Double s0,
    @Nullable Double logLikelihood,
    @Nullable Double logLikelihoodDrop,
    double zRatio,
    @Nullable Long expanded,
    @Nullable Double overlap)
    implements Serializable {}
