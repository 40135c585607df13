package org.clonedelta.model;

/** A parameter of the noise models, with the coordinate in which it is fitted. */
public enum NoiseParameter {
  /** The coefficient a of the variance μ + aμ^γ. */
  A("a", true, 1e-6, 1e5),
  /** The exponent γ of the variance μ + aμ^γ. */
  GAMMA("gamma", false, 0.5, 2),
  /** log10 of the number of cells M, fitted between 10^−4 and 100 cells for each count. */
  LOG10_M("log10_m", false, -4, 2),
  /** The size k of the reads that one molecule gives; large k is Poisson. */
  K("k", true, 1e-3, 1e5);

  private final String label;
  private final boolean logarithmic;
  private final double lowest;
  private final double highest;

  NoiseParameter(String label, boolean logarithmic, double lowest, double highest) {
    this.label = label;
    this.logarithmic = logarithmic;
    this.lowest = lowest;
    this.highest = highest;
  }

  /** The name in tables and files. */
  public String label() {
    return label;
  }

  public double toCoordinate(double value) {
    return logarithmic ? Math.log(value) : value;
  }

  public double fromCoordinate(double coordinate) {
    return logarithmic ? Math.exp(coordinate) : coordinate;
  }

  /** d value / d coordinate. */
  public double scaleAt(double value) {
    return logarithmic ? value : 1;
  }

  /** The lowest coordinate of a fit to samples of about this total count. */
  public double lowestCoordinate(double reads) {
    return toCoordinate(lowest) + (this == LOG10_M ? Math.log10(reads) : 0);
  }

  /** The highest coordinate of a fit to samples of about this total count. */
  public double highestCoordinate(double reads) {
    return toCoordinate(highest) + (this == LOG10_M ? Math.log10(reads) : 0);
  }

  /** Refuses a value at which the model is undefined or cannot be computed. */
  void check(double value) {
    double low = logarithmic ? 1e-12 : this == GAMMA ? 0 : -4;
    double high = logarithmic ? 1e12 : this == GAMMA ? 2 : 15;
    if (!(value >= low && value <= high)) {
      throw new IllegalArgumentException(
          label + " must lie between " + low + " and " + high + ", but is " + value);
    }
  }
}
