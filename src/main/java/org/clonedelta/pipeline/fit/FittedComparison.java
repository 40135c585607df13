package org.clonedelta.pipeline.fit;

import java.io.Serializable;
import org.clonedelta.inference.Comparison;
import org.clonedelta.inference.ComparisonModel;
import org.clonedelta.model.FoldChangePrior;

/**
 * A comparison whose selected fit is a result.
 *
 * @param part the comparison's place among its donor's
 */
record FittedComparison(
    Comparison comparison, int part, ComparisonModel model, FoldChangePrior prior)
    implements Serializable {}
