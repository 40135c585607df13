package org.clonedelta.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.clonedelta.testing.MadeUpCohort;
import org.clonedelta.testing.Run;
import org.clonedelta.testing.UnreachableFileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Schedulers retry exit code 1 and not 2, so storage that is down must not pass for a mistake. */
class OutageTest {
  private static final String SETTING = "spark.hadoop.fs.remote.impl";

  @TempDir java.nio.file.Path folder;

  @BeforeAll
  static void register() {
    System.setProperty(SETTING, UnreachableFileSystem.class.getName());
  }

  @AfterAll
  static void unregister() {
    System.clearProperty(SETTING);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check REMOTE",
        "run --samples REMOTE --out OUT",
        "run --samples SHEET_OF_REMOTE --out OUT",
        "run --store REMOTE --out OUT",
        "run --samples SHEET --out REMOTE",
        "run --samples SHEET --out OUT --null-model REMOTE",
        "run --samples SHEET --out OUT --config REMOTE",
        "simulate --out REMOTE",
        "ingest --samples SHEET --store REMOTE",
        "report --results REMOTE",
        "posterior --results REMOTE --comparison d:0:15 --counts 1:2"
      })
  void anOutageIsAFaultAndARefusalIsAMistake(String command) throws IOException {
    assertThat(run(command, "remote:///down/x").expect(1).err()).contains("no answer");
    assertThat(run(command, "remote:///private/x").expect(2).err())
        .contains("not for you")
        .doesNotContain("\tat ");
  }

  private Run run(String command, String remote) throws IOException {
    Object sheet = new MadeUpCohort(folder).replicates("d", "0", 1).sheet();
    Object sheetOfRemote =
        Files.writeString(folder.resolve("remote.csv"), "donor,time,path\nd,0," + remote + "\n");
    return Run.command(
        Stream.of(command.split(" "))
            .map(
                word ->
                    switch (word) {
                      case "REMOTE" -> remote;
                      case "SHEET" -> sheet;
                      case "SHEET_OF_REMOTE" -> sheetOfRemote;
                      case "OUT" -> folder.resolve("out");
                      default -> word;
                    })
            .toArray());
  }
}
