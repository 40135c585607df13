package org.clonedelta.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clonedelta.report.MadeUpDonor.Outcome.CONTROL;
import static org.clonedelta.report.MadeUpDonor.Outcome.RESPONSE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clonedelta.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  @TempDir Path out;

  private String html() throws IOException {
    return Files.readString(out.resolve("report.html"));
  }

  @Test
  void thePageIsWholeAndCarriesTheLicenceOfItsPlottingLibrary() throws IOException {
    MadeUpResults.publish(out, List.of());

    assertThat(html())
        .contains("default-src 'none'", "Apache ECharts", "Apache License", "Mike Bostock")
        .doesNotContain("<!-- slot:", "<script src", "\nimport ", "\nexport ");
    assertThat(MadeUpResults.block(html(), "cohort").get("donors")).isEmpty();
  }

  @Test
  void theLinkedModulesDeclareNoNameTwice() throws IOException {
    List<String> names =
        Pattern.compile("^(?:const|let|(?:async )?function) (\\w+)", Pattern.MULTILINE)
            .matcher(Page.assemble().afterData())
            .results()
            .map(match -> match.group(1))
            .toList();

    assertThat(names).contains("cohortView", "element").doesNotHaveDuplicates();
  }

  @Test
  void aUsersTextNeverStandsInTheMarkup() throws IOException {
    String name = "</script><img src=x onerror=alert(1)>";
    MadeUpResults.publish(out, List.of(new MadeUpDonor(name, 1, name, List.of(RESPONSE), 50, 5)));

    assertThat(html()).doesNotContain("onerror=alert");
    assertThat(MadeUpResults.block(html(), "cohort").at("/donors/0/name").asText()).isEqualTo(name);
    assertThat(MadeUpResults.block(html(), "donor-0").at("/responders/clones/vCall/0").asText())
        .isEqualTo(name);
  }

  @Test
  void aFailedDonorKeepsItsPlaceAndItsCause() throws IOException {
    MadeUpResults.publish(
        out,
        List.of(MadeUpDonor.small("B", RESPONSE)),
        MadeUpResults.failed("A", "a.tsv is cut short"));

    JsonNode donors = MadeUpResults.block(html(), "cohort").get("donors");
    assertThat(donors.at("/0/failed").asBoolean()).isTrue();
    assertThat(donors.at("/0/message").asText()).isEqualTo("a.tsv is cut short");
    assertThat(MadeUpResults.block(html(), "donor-0").get("plots")).isEmpty();
    assertThat(MadeUpResults.block(html(), "donor-1").at("/plots/0/comparison").asText())
        .isEqualTo("B:0:1");
  }

  @Test
  void junctionsAreSharedBetweenDonorsButNotThroughControls() throws IOException {
    MadeUpResults.publish(
        out,
        List.of(
            new MadeUpDonor("A", 7, "TRBV9", List.of(RESPONSE), 50, 5),
            new MadeUpDonor("B", 7, "TRBV9", List.of(CONTROL), 50, 5),
            new MadeUpDonor("C", 7, "TRBV2", List.of(RESPONSE), 50, 3),
            new MadeUpDonor("D", 8, "TRBV9", List.of(RESPONSE), 50, 5)));

    JsonNode shared = MadeUpResults.block(html(), "cohort").get("shared");
    assertThat(shared.get("total").asInt()).isEqualTo(3);
    assertThat(shared.get("junctions"))
        .hasSize(3)
        .allSatisfy(junction -> assertThat(junction.get("expanded")).hasToString("[0,2]"));
  }

  @Test
  void theCommandWritesTheSameReportWithoutTheClonesTable() throws IOException {
    MadeUpResults.publish(out, List.of(MadeUpDonor.small("A", RESPONSE)));
    String first = html();
    Files.delete(out.resolve("report.html"));
    try (Stream<Path> files = Files.list(out.resolve("clones"))) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    StringWriter said = new StringWriter();

    int code =
        Main.execute(
            new PrintWriter(said), new PrintWriter(said), "report", "--results", out.toString());

    assertThat(code).isZero();
    assertThat(said.toString()).isEqualToIgnoringNewLines("Wrote " + out.resolve("report.html"));
    assertThat(html()).isEqualTo(first);
  }

  @Test
  void theCommandLeavesAnotherFolderAlone() {
    StringWriter said = new StringWriter();

    int code =
        Main.execute(
            new PrintWriter(said), new PrintWriter(said), "report", "--results", out.toString());

    assertThat(code).isEqualTo(2);
    assertThat(said.toString()).contains("is not a results folder");
    assertThat(out).isEmptyDirectory();
  }
}
