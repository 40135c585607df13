package org.clonedelta.results.rows;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code donors}.
 *
 * @param status {@code ok} or {@code failed}
 * @param message why the donor failed
 */
public record DonorRow(String donor, String status, @Nullable String message)
    implements Serializable {}
