package org.clonedelta.cli;

import java.util.ArrayList;
import java.util.List;
import org.clonedelta.input.CloneKey;
import org.clonedelta.input.LocusChoice;
import org.clonedelta.input.ReadOptions;
import org.clonedelta.input.TimePairs;
import org.clonedelta.input.UserError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how tables are read and which times are compared, as a picocli mixin. */
final class InputOptions {
  @Option(
      names = "--baseline",
      paramLabel = "TIME",
      description =
          "The time that others are compared with. Default: 0 if present, else the earliest number, else the first listed.")
  private @Nullable String baseline;

  @Option(
      names = "--pairs",
      paramLabel = "PAIRS",
      description = "baseline (default), consecutive, all, or a list such as 0:15,15:45.")
  private String pairs = "baseline";

  @Option(
      names = "--clone-key",
      paramLabel = "LIST",
      description =
          "What makes two rows one clone: any of junction (default), junction_aa, v_call, j_call, clone_id.")
  private String cloneKey = "junction";

  @Option(
      names = "--locus",
      paramLabel = "LOCUS",
      description =
          "auto (default: each donor's locus with the most counts), all, or a name such as TRB. Rows of unknown locus are kept.")
  private String locus = "auto";

  @Option(
      names = "--productive-only",
      description = "Leave out rearrangements that are out of frame or have a stop codon.")
  private boolean productiveOnly;

  @Option(
      names = "--count-column",
      paramLabel = "NAME",
      description = "The column of counts. Default: detected.")
  private @Nullable String countColumn;

  @Option(
      names = "--junction-column",
      paramLabel = "NAME",
      description = "The column of junctions. Default: detected.")
  private @Nullable String junctionColumn;

  /** Everything that is wrong with these options. If nothing is, the other methods do not throw. */
  List<String> problems() {
    List<String> problems = new ArrayList<>();
    for (Runnable parse : List.<Runnable>of(this::timePairs, this::readOptions, this::locus)) {
      try {
        parse.run();
      } catch (UserError e) {
        problems.addAll(e.problems());
      }
    }
    return problems;
  }

  ReadOptions readOptions() {
    return new ReadOptions(CloneKey.parse(cloneKey), productiveOnly, countColumn, junctionColumn);
  }

  LocusChoice locus() {
    return LocusChoice.parse(locus);
  }

  TimePairs timePairs() {
    return TimePairs.parse(baseline, pairs);
  }
}
