package org.clonedelta.pipeline.fit;

import java.io.Serializable;

/** A block with the number of its histogram and its place in that. */
record Placed<B>(int histogram, int index, B block) implements Serializable {}
