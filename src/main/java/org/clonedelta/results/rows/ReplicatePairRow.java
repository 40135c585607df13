package org.clonedelta.results.rows;

import java.io.Serializable;

/**
 * A row of {@code replicate_pairs}: the clones with one pair of counts in the first two replicates.
 *
 * @param source {@code data}, or the noise model from whose fit the pairs were drawn
 */
public record ReplicatePairRow(
    String donor, String time, String source, long n1, long n2, long clones)
    implements Serializable {}
