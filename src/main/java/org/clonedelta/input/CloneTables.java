package org.clonedelta.input;

import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** Reads clone tables, each in one streaming pass. */
public final class CloneTables {
  private CloneTables() {}

  /**
   * Hands the sample's rows to the sink, all loci together. Cells are counted once for each clone,
   * and fractional counts are summed for each clone and rounded, before they reach the sink.
   *
   * @throws UserError if the table is faulty; what the sink got until then must be discarded
   */
  public static TableSummary read(
      Sample sample, ReadOptions options, Configuration conf, Consumer<CloneRow> sink) {
    throw new UnsupportedOperationException();
  }
}
