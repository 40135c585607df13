package org.clonedelta.input;

/** The sizes past which input is refused, all far above real data. */
final class Limits {
  static final int LINE_BYTES = 1 << 20;
  static final int COLUMNS = 10_000;
  static final int LINES_ABOVE_HEADER = 200;
  static final long COUNT = 1_000_000_000L;
  static final int SHEET_ROWS = 100_000;
  static final int SHEET_CELLS = 2_000_000;

  /** After decompression; for .xlsx, of all its XML parts together. */
  static final int SHEET_BYTES = 32 << 20;

  private Limits() {}
}
