package org.clonedelta.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.clonedelta.cli.Main;

/** A command that ran in this process, on the shared Spark. */
public record Run(int exitCode, String out, String err) {
  /** Arguments may be paths or numbers. */
  public static Run command(Object... args) {
    SharedSpark.context();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] texts = Stream.of(args).map(String::valueOf).toArray(String[]::new);
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), texts);
    return new Run(code, out.toString(), err.toString());
  }

  /** {@code run --samples SHEET --out DIR}, with further options. */
  public static Run sheet(Path sheet, Path results, Object... options) {
    return command(
        Stream.concat(Stream.of("run", "--samples", sheet, "--out", results), Stream.of(options))
            .toArray());
  }

  public Run expect(int code) {
    assertThat(exitCode).as("the exit code, after:%n%s%s", err, out).isEqualTo(code);
    return this;
  }

  /** Standard output without its line breaks. */
  public String summary() {
    return out.replaceAll("\\s+", " ");
  }
}
