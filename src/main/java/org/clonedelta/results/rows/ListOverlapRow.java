package org.clonedelta.results.rows;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code list_overlaps}: two pairwise comparisons of the same times, and one call.
 *
 * @param overlap the intersection of the two lists over their union; null if both are empty
 */
public record ListOverlapRow(
    String donor,
    String time1,
    String time2,
    String comparison1,
    String comparison2,
    String call,
    long clones1,
    long clones2,
    long shared,
    @Nullable Double overlap)
    implements Serializable {}
