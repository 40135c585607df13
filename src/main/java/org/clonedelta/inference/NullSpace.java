package org.clonedelta.inference;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.clonedelta.model.CloneSizeLaw;
import org.clonedelta.model.Noise;
import org.clonedelta.model.NoiseModel;
import org.clonedelta.model.NoiseParameter;
import org.clonedelta.model.NullModel;

/** The coordinates of a null fit: ν, log10 f_min, and then the noise model's own. */
record NullSpace(NoiseModel model, List<Coordinate> coordinates) implements Serializable {
  static final int NU = 0;
  static final int LOG10_FMIN = 1;
  static final int NOISE = 2;

  /** For samples of about this total count. */
  static NullSpace of(NoiseModel model, double reads) {
    List<Coordinate> coordinates = new ArrayList<>();
    coordinates.add(new Coordinate("nu", 1.1, 4, 0.3));
    coordinates.add(new Coordinate("log10_fmin", -13, -3, 1.5));
    for (NoiseParameter parameter : model.parameters()) {
      double lowest = parameter.lowestCoordinate(reads);
      double highest = parameter.highestCoordinate(reads);
      coordinates.add(new Coordinate(parameter.label(), lowest, highest, (highest - lowest) / 10));
    }
    return new NullSpace(model, coordinates);
  }

  double[] pointOf(NullModel nullModel) {
    return pointOf(nullModel.sizes(), nullModel.noise().values()::get);
  }

  /** The point with these values, moved inside the bounds. */
  double[] pointOf(CloneSizeLaw sizes, IntToDoubleFunction noiseValues) {
    double[] point = new double[coordinates.size()];
    point[NU] = sizes.nu();
    point[LOG10_FMIN] = sizes.log10Fmin();
    for (int i = NOISE; i < point.length; i++) {
      point[i] = model.parameters().get(i - NOISE).toCoordinate(noiseValues.applyAsDouble(i - NOISE));
    }
    return clamped(point);
  }

  double[] clamped(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> coordinates.get(i).clamp(point[i]))
        .toArray();
  }

  NullModel modelAt(double[] point) {
    double[] values = new double[point.length - NOISE];
    Arrays.setAll(values, i -> model.parameters().get(i).fromCoordinate(point[NOISE + i]));
    return new NullModel(new CloneSizeLaw(point[NU], point[LOG10_FMIN]), Noise.of(model, values));
  }
}
