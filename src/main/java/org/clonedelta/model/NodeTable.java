package org.clonedelta.model;

import java.util.Arrays;

/** A log probability and its two derivatives at each node of a {@link CellGrid}, computed on demand. */
abstract class NodeTable {
  private static final int PAGE_BITS = 4;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private double[][] pages = new double[8][];

  /** Returns the log probability, and writes the derivatives to {@code into[at]} and the next. */
  abstract double compute(int node, double[] into, int at);

  /** The array that holds a node's three values, from {@link #offset} on. */
  final double[] page(int node) {
    int index = node >> PAGE_BITS;
    if (index >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * index);
    }
    double[] page = pages[index];
    if (page == null) {
      page = new double[3 << PAGE_BITS];
      pages[index] = page;
    }
    int at = offset(node);
    if (page[at] == 0) {
      page[at] = compute(node, page, at + 1);
    }
    return page;
  }

  static int offset(int node) {
    return 3 * (node & PAGE_MASK);
  }

  final double value(int node) {
    return page(node)[offset(node)];
  }
}
