package org.clonedelta.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clonedelta.testing.Run;

/** The demo's first two donors at its first two times, with the cheapest options that fit. */
final class SmallCohort {
  static final Path DEMO = Tools.CHECKOUT.resolve("datasets/demo/samples.csv");
  static final String CHEAP = "--noise=negative-binomial";

  /** A line of progress that shows the fits to be under way. */
  static final String FITTING = "Fitting the models";

  private static Path reference;

  private SmallCohort() {}

  /** Copies the tables of one donor or two into a folder, and returns their sheet. */
  static Path copyTo(Path folder, int donors) throws IOException {
    List<String> lines = Files.readAllLines(DEMO);
    assertThat(lines.get(0)).startsWith("donor,time,replicate,path");
    List<String[]> rows = lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    List<String> names = rows.stream().map(row -> row[0]).distinct().limit(donors).toList();
    List<String> times = rows.stream().map(row -> row[1]).distinct().limit(2).toList();
    List<String> sheet = new ArrayList<>(List.of(lines.get(0)));
    for (String[] row : rows) {
      if (names.contains(row[0]) && times.contains(row[1])) {
        sheet.add(String.join(",", row));
        Path copy = folder.resolve(row[3]);
        if (!Files.exists(copy)) {
          Files.createDirectories(copy.getParent());
          Files.copy(DEMO.resolveSibling(row[3]), copy);
        }
      }
    }
    return Files.write(folder.resolve("samples.csv"), sheet);
  }

  /** Cuts short the last table of a sheet, which fails its donor. */
  static void corruptLastTable(Path sheet) throws IOException {
    List<String> lines = Files.readAllLines(sheet);
    Path table = sheet.resolveSibling(lines.get(lines.size() - 1).split(",", -1)[3]);
    byte[] bytes = Files.readAllBytes(table);
    Files.write(table, Arrays.copyOf(bytes, bytes.length / 2));
  }

  static List<String> arguments(Object sheet, Object out) {
    return Job.flatten("run", "--samples", sheet, "--out", out, CHEAP);
  }

  /** Runs in this process, in local mode, and returns its messages. */
  static String runHere(int code, Object sheet, Object out) {
    return Run.command(arguments(sheet, out).toArray()).expect(code).err();
  }

  /** The results of both donors from an undisturbed run on local disk, in local mode. */
  static synchronized Path reference() throws IOException {
    if (reference == null) {
      Path folder = Tools.lastingFolder();
      runHere(0, copyTo(folder, 2), folder.resolve("results"));
      reference = folder.resolve("results");
    }
    return reference;
  }
}
