package org.clonedelta.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Writes small VDJtools tables and their sheet. Clone i has a frequency near 1/(i + 10), which is
 * the power law with ν = 2, and counts are Poisson.
 */
public final class MadeUpCohort {
  public static final String HEADER = "count\tcdr3nt\tv\tj\n";
  public static final int CLONES = 30_000;
  public static final int READS = 4_000;

  /** The clones from this one on, {@link #RESPONDERS} in all, are those that respond. */
  public static final int FIRST_RESPONDER = 500;

  public static final int RESPONDERS = 10;

  private final Path folder;
  private final List<String> rows = new ArrayList<>();
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  public MadeUpCohort(Path folder) {
    this.folder = folder;
  }

  public static String junction(int clone) {
    SplittableRandom bases = new SplittableRandom(clone);
    StringBuilder junction = new StringBuilder("TGT");
    bases.ints(27, 0, 4).forEach(base -> junction.append("ACGT".charAt(base)));
    return junction.append("TTC").toString();
  }

  /** One sample's counts by clone, in which the responders are {@code fold} times as frequent. */
  public long[] draw(int reads, double fold) {
    IntToDoubleFunction weight =
        i -> (i >= FIRST_RESPONDER && i < FIRST_RESPONDER + RESPONDERS ? fold : 1) / (i + 10);
    double total = IntStream.range(0, CLONES).mapToDouble(weight).sum();
    long[] counts = new long[CLONES];
    for (int i = 0; i < CLONES; i++) {
      counts[i] = PoissonSampler.of(random, reads * weight.applyAsDouble(i) / total).sample();
    }
    return counts;
  }

  /** A table of these counts, whose clones are numbered from {@code firstClone}. */
  public static String table(long[] counts, int firstClone) {
    StringBuilder table = new StringBuilder(HEADER);
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        table.append(counts[i]).append('\t').append(junction(firstClone + i));
        table.append("\tTRBV").append(1 + i % 30).append("\tTRBJ1-").append(1 + i % 6).append('\n');
      }
    }
    return table.toString();
  }

  /** Two replicates at time 0, and two at time 15, when the responders have risen a hundredfold. */
  public MadeUpCohort responding(String donor) {
    return replicates(donor, "0", 1).replicates(donor, "15", 100);
  }

  public MadeUpCohort replicates(String donor, String time, double fold) {
    return add(donor, time, "a", draw(READS, fold)).add(donor, time, "b", draw(READS, fold));
  }

  public MadeUpCohort add(String donor, String time, String replicate, long[] counts) {
    return add(donor, time, replicate, table(counts, 0));
  }

  public MadeUpCohort add(String donor, String time, String replicate, String table) {
    write(file(rows.size()), table);
    rows.add(String.join(",", donor, time, replicate, file(rows.size()).getFileName().toString()));
    return this;
  }

  /** The table of the sample that was added at this place, from 0. */
  public Path file(int sample) {
    return folder.resolve("table " + sample + " [x].tsv");
  }

  /** Writes the sheet of the samples so far. */
  public Path sheet() {
    return write(
        folder.resolve("samples.csv"),
        "donor,time,replicate,path\n" + String.join("\n", rows) + "\n");
  }

  private static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
