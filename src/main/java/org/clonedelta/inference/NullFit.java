package org.clonedelta.inference;

import java.io.Serializable;
import java.util.Optional;
import org.clonedelta.model.NoiseModel;
import org.clonedelta.model.NoiseParameter;
import org.clonedelta.model.NullModel;
import org.jspecify.annotations.Nullable;

/**
 * How the fit of one noise model to one set of replicates ended.
 *
 * @param estimate where it stopped; null if it failed before it had any value
 */
public record NullFit(
    NoiseModel noiseModel, FitStatus status, @Nullable String remark, @Nullable Estimate estimate)
    implements Serializable {

  /**
   * The fitted model, and how well it describes the replicates.
   *
   * @param reads with the noise model, fixes the variables in which the uncertainty is given
   * @param logLikelihood ℓ, per observed clone
   * @param clones N_obs
   */
  public record Estimate(
      NullModel model,
      double reads,
      Uncertainty uncertainty,
      double logLikelihood,
      double z,
      double pSeen,
      long clones)
      implements Serializable {

    /** N, the extrapolated number of clones. */
    public double richness() {
      return clones / pSeen;
    }

    /** The constraint fixes one of the law's two parameters. */
    public double bic() {
      int learned = 1 + model.noise().values().size();
      return learned * Math.log((double) clones) - 2 * logLikelihood * clones;
    }

    public @Nullable Double nuError() {
      return uncertainty.error(NullSpace.NU, 1);
    }

    public @Nullable Double log10FminError() {
      return uncertainty.error(NullSpace.LOG10_FMIN, 1);
    }

    public @Nullable Double error(NoiseParameter parameter) {
      Double value = model.noise().value(parameter);
      NullSpace space = space();
      int index = space.indexOf(parameter);
      if (value == null || uncertainty.error(index, 1) == null) {
        return null;
      }
      return parameter.scaleAt(value)
          * uncertainty.error(space.jacobian(space.pointOf(model))[index]);
    }

    NullSpace space() {
      return new NullSpace(model.noise().model(), reads);
    }
  }

  /** The estimate, if the fit is a result. */
  public Optional<Estimate> result() {
    return status.usable() ? Optional.ofNullable(estimate) : Optional.empty();
  }
}
