package org.clonedelta.results.rows;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code diversity}, under the donor's selected noise model.
 *
 * @param estimator {@code prior} or {@code given_data}
 * @param low with {@code high}, a 95% interval; null where the fit gives no covariance
 */
public record DiversityRow(
    String donor,
    String time,
    int hillOrder,
    String estimator,
    double value,
    @Nullable Double low,
    @Nullable Double high)
    implements Serializable {}
