package org.clonedelta.results.rows;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code count_diagnostics}: a fitted model beside the data, on a bin of counts. n is the
 * count in {@code replicate1} and n′ that in {@code replicate2}. Bins include both ends.
 *
 * @param kind {@code marginal}: P(n), given that either replicate has the clone, per unit count.
 *     {@code conditional}: P(n′ | n), per unit count. {@code dropout}: P(n′ = 0 | n).
 * @param n2Low null for {@code marginal}
 * @param clones the clones that the data have in the bin
 * @param observed null where no clone meets the condition
 */
public record CountDiagnosticRow(
    String donor,
    String time,
    String replicate1,
    String replicate2,
    String model,
    String kind,
    long n1Low,
    long n1High,
    @Nullable Long n2Low,
    @Nullable Long n2High,
    long clones,
    @Nullable Double observed,
    double expected)
    implements Serializable {}
