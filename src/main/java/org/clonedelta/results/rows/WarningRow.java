package org.clonedelta.results.rows;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code warnings}: something that a reader of this donor's results should know.
 *
 * @param kind a short stable name, such as {@code failed_library} or {@code noise_misfit}
 * @param message what happened, what it costs and what to do, in plain words
 */
public record WarningRow(
    String donor, @Nullable String time, @Nullable String replicate, String kind, String message)
    implements Serializable {}
