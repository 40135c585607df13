package org.clonedelta.pipeline.fit;

import java.io.Serializable;
import java.util.List;
import org.clonedelta.results.rows.ComparisonRow;
import org.clonedelta.results.rows.NullModelRow;
import org.clonedelta.results.rows.WarningRow;
import org.jspecify.annotations.Nullable;

/**
 * What the fits made of one donor.
 *
 * @param failure why a result that was asked for is missing; null if none is
 */
public record DonorFit(
    String donor,
    @Nullable String failure,
    List<WarningRow> warnings,
    List<NullModelRow> nullModels,
    List<ComparisonRow> comparisons)
    implements Serializable {}
