package org.clonedelta.results.rows;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code naive_fold_changes}: a bin of the naive log fold change of clones seen on both
 * sides.
 *
 * @param comparison null for the first two replicates of {@code time1}
 * @param observed the share of those clones in the bin
 * @param expected the same share among clones drawn from the fitted model
 */
public record NaiveFoldChangeRow(
    String donor,
    @Nullable String comparison,
    String time1,
    String time2,
    double sFrom,
    double sTo,
    long clones,
    double observed,
    double expected)
    implements Serializable {}
