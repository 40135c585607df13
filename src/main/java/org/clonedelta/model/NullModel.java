package org.clonedelta.model;

import java.io.Serializable;

/** The clone-size law and the noise: all that describes samples of an unchanged repertoire. */
public record NullModel(CloneSizeLaw sizes, Noise noise) implements Serializable {}
