package org.clonedelta.api;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.clonedelta.inference.CallRule;
import org.clonedelta.inference.ModelOptions;
import org.clonedelta.model.NoiseModel;
import org.clonedelta.model.PriorShape;

/**
 * The choices of models and calls. Each has the name, the values and the default of the {@code run}
 * option that it stands for. Instances are immutable: every method returns a changed copy, and
 * throws {@link IllegalArgumentException} for a value that is not allowed.
 */
public final class Settings {
  private final ModelOptions options;

  private Settings(ModelOptions options) {
    this.options = options;
  }

  /** What {@code run} does with no options. */
  public static Settings defaults() {
    return new Settings(ModelOptions.defaults());
  }

  /** The method as published: two-step noise from the earlier time, and replicates pairwise. */
  public static Settings paper() {
    return defaults().noise("two-step").noiseFrom("earlier").replicates("pairwise");
  }

  /**
   * {@code auto}, {@code poisson}, {@code negative-binomial}, {@code two-step} or {@code
   * amplified}.
   */
  public Settings noise(String name) {
    List<NoiseModel> models = oneOrAll("noise", name, "auto", NoiseModel.all(), NoiseModel::name);
    return with(draft -> draft.noiseModels = models);
  }

  /** {@code posterior} or {@code mean}. */
  public Settings normalization(String name) {
    return with(
        draft ->
            draft.normalization =
                named("normalization", name, ModelOptions.Normalization.values()));
  }

  /** {@code own} or {@code earlier}. */
  public Settings noiseFrom(String name) {
    return with(
        draft -> draft.noiseFrom = named("noiseFrom", name, ModelOptions.NoiseFrom.values()));
  }

  /** {@code joint} or {@code pairwise}. */
  public Settings replicates(String name) {
    return with(
        draft -> draft.replicates = named("replicates", name, ModelOptions.Replicates.values()));
  }

  /**
   * {@code symmetric-exponential}, {@code one-sided-exponential}, {@code gaussian}, {@code
   * shifted-gaussian} or {@code best}.
   */
  public Settings prior(String name) {
    List<PriorShape> priors = oneOrAll("prior", name, "best", PriorShape.all(), PriorShape::name);
    return with(draft -> draft.priors = priors);
  }

  /** Fixes the responding fraction, in (0, 1]. */
  public Settings alpha(double alpha) {
    return with(draft -> draft.alpha = alpha);
  }

  /** Fixes the typical log fold change, from 0.001 to 5. */
  public Settings sbar(double sbar) {
    return with(draft -> draft.sbar = sbar);
  }

  /** {@code likelihood} or {@code em}. */
  public Settings method(String name) {
    return with(draft -> draft.method = named("method", name, ModelOptions.Method.values()));
  }

  /** {@code normalize} or {@code none}. */
  public Settings shift(String name) {
    return with(draft -> draft.shift = named("shift", name, ModelOptions.Shift.values()));
  }

  /** Calls clones whose tail probability is below this, in place of any {@link #fdr}. */
  public Settings threshold(double probability) {
    return with(draft -> draft.calls = new CallRule(probability, null, draft.calls.minFold()));
  }

  /** Calls clones whose q-value is at most this, in place of the threshold. */
  public Settings fdr(double rate) {
    return with(
        draft -> draft.calls = new CallRule(draft.calls.threshold(), rate, draft.calls.minFold()));
  }

  /** A call also needs a median fold change of this much. */
  public Settings minFold(double fold) {
    return with(
        draft -> draft.calls = new CallRule(draft.calls.threshold(), draft.calls.fdr(), fold));
  }

  ModelOptions toModelOptions() {
    return options;
  }

  private Settings with(Consumer<ModelOptions.Draft> change) {
    ModelOptions changed = options.with(change);
    if (!changed.problems().isEmpty()) {
      throw new IllegalArgumentException(String.join(" ", changed.problems()));
    }
    return new Settings(changed);
  }

  private static <E extends Enum<E>> E named(String option, String name, E[] values) {
    return one(option, name, List.of(values), value -> value.name().toLowerCase(Locale.ROOT), "");
  }

  private static <T> List<T> oneOrAll(
      String option, String name, String nameOfAll, List<T> all, Function<T, String> nameOf) {
    return name.equals(nameOfAll) ? all : List.of(one(option, name, all, nameOf, nameOfAll + ", "));
  }

  private static <T> T one(
      String option, String name, List<T> all, Function<T, String> nameOf, String others) {
    List<String> names = all.stream().map(nameOf).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "%s is '%s'; give one of %s%s."
              .formatted(option, name, others, String.join(", ", names)));
    }
    return all.get(names.indexOf(name));
  }
}
