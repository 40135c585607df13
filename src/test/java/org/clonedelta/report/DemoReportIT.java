package org.clonedelta.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.clonedelta.testing.DuckDb;
import org.clonedelta.testing.Run;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo's report in a browser, against its Parquet tables as DuckDB reads them. */
class DemoReportIT {
  /** The page shows three digits of a fold change, and two of a probability. */
  private static final double FOLD_PERCENT = 0.51;

  private static final double PROBABILITY_PERCENT = 5;

  @TempDir static Path scratch;
  private static DuckDb tables;
  private static ReportPage report;

  @BeforeAll
  static void runTheDemo() {
    Path out = scratch.resolve("results");
    Run.sheet(Path.of("datasets/demo/samples.csv"), out).expect(0);
    tables = new DuckDb(out);
    report = ReportPage.open(out);
  }

  @AfterAll
  static void close() {
    report.close();
  }

  private static List<List<String>> query(String sql) {
    return tables.rows(sql).stream().map(row -> List.of(row.split("\\|", -1))).toList();
  }

  /** Reads 1,234 or 1/12.5 or 2.1×10⁻⁵. */
  private static double number(String shown) {
    if (shown.startsWith("1/")) {
      return 1 / number(shown.substring(2));
    }
    StringBuilder plain = new StringBuilder();
    for (int c : shown.replace(",", "").replace("×10", "e").replace('⁻', '-').chars().toArray()) {
      int digit = "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(c);
      plain.appendCodePoint(digit < 0 ? c : '0' + digit);
    }
    return Double.parseDouble(plain.toString());
  }

  private static void assertShows(String shown, String stored, double percent) {
    assertThat(number(shown)).isCloseTo(Double.parseDouble(stored), withinPercentage(percent));
  }

  private static void openSecondDonor(String view) {
    report.show(view);
    report.chooseDonor(0);
    report.chooseDonor(1);
    assertThat(report.text(".subject")).isEqualTo("D2");
  }

  @Test
  void theOverviewCountsTheCalledClones() {
    report.show("Overview");

    List<List<String>> expected =
        query(
            """
            select format('{} → {} ▲ {:,} ▼ {:,}', time1, time2,
                          count(*) filter (call = 'expanded'), count(*) filter (call = 'contracted'))
            from {clones} group by donor, time1, time2 order by donor, time2::int""");
    assertThat(report.text("h1")).isEqualTo("2 of 2 donors responded");
    assertThat(
            report.find(".chip").allInnerTexts().stream()
                .map(text -> List.of(text.replace('\n', ' '))))
        .containsExactlyElementsOf(expected);
  }

  @Test
  void aCloneIsFoundAndOpenedWithTheNumbersOfTheTables() {
    for (String call : List.of("expanded", "contracted")) {
      List<String> clone =
          query(
                  """
                  select junction, junction_aa, n1, n2, exp(s_median), exp(s_low), exp(s_high), p_not_%1$s
                  from {clones} where comparison = 'D2:0:15' and call = '%1$s'
                  order by p_not_%1$s desc, junction limit 1"""
                      .formatted(call))
              .get(0);
      openSecondDonor("Clones");
      report.find("input").fill(clone.get(0));
      assertThat(report.find("tbody tr").count()).isOne();
      report.click(report.find("tbody tr"));

      List<String> cells = report.find("td.numeric").allInnerTexts();
      assertShows(cells.get(0).lines().findFirst().orElseThrow(), clone.get(2), 0);
      assertShows(cells.get(1).lines().findFirst().orElseThrow(), clone.get(3), 0);
      String[] folds = cells.get(2).substring(2).split("\n| to ", -1);
      for (int i = 0; i < 3; i++) {
        assertShows(folds[i], clone.get(4 + i), FOLD_PERCENT);
      }
      assertShows(cells.get(3), clone.get(7), PROBABILITY_PERCENT);
      assertThat(report.text(".clone-detail h2")).isEqualTo(clone.get(1));
      assertThat(report.find(".clone-detail figure svg").count()).isEqualTo(2);
      assertTrajectory(clone.get(0));
    }
  }

  private static void assertTrajectory(String junction) {
    List<List<String>> times =
        query(
            "select time, array_to_string(counts, ' '), course from {trajectories} where donor = 'D2' and junction = '%s' order by time_order"
                .formatted(junction));
    Locator points =
        report
            .find(".clone-detail figure")
            .first()
            .locator("path[fill='#d55e00'][d^='M1 0A'], path[fill='#0072b2'][d^='M1 0A']");
    assertThat(times).hasSize(3);
    for (int i = 0; i < times.size(); i++) {
      points
          .nth(points.count() - times.size() + i)
          .hover(new Locator.HoverOptions().setForce(true));
      assertThat(report.text(".tip").replace(",", "").replace(" |", ""))
          .startsWith("Time " + times.get(i).get(0))
          .endsWith(": " + times.get(i).get(1));
    }
    assertThat(report.text(".clone-detail figcaption")).containsIgnoringCase(times.get(0).get(2));
  }

  @Test
  void theTableSortsAndItsDownloadHoldsEveryCall() throws IOException {
    openSecondDonor("Clones");
    report.click(report.find("th button:has-text('Count at 15')"));
    Path csv =
        Files.writeString(
            scratch.resolve("clones.csv"), report.download(report.find(".toolbar button")));

    String called = "from {clones} where comparison = 'D2:0:15' and call != 'none'";
    assertThat(query("select junction, n1, n2, call from '" + csv + "'"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(query("select junction, n1, n2, call " + called));
    assertShows(
        report.text("td.numeric:nth-child(4) div"),
        query("select max(n2) " + called).get(0).get(0),
        0);
  }

  @Test
  void theFittedParametersAreThoseOfTheTables() {
    openSecondDonor("Response");
    List<String> fit =
        query(
                "select alpha, alpha_se, sbar, sbar_se from {comparisons} where comparison = 'D2:0:15'")
            .get(0);
    List<String> cells = report.find("td.numeric").allInnerTexts();
    assertEstimate(cells.get(0), fit.subList(0, 2));
    assertEstimate(cells.get(1), fit.subList(2, 4));

    report.show("Samples and noise");
    assertEstimate(
        report.text("tr.marked td.numeric"),
        query("select nu, nu_se from {null_models} where donor = 'D2' and time = '0' and selected")
            .get(0));
  }

  /** An estimate is shown to the second digit of its error. */
  private static void assertEstimate(String shown, List<String> stored) {
    double[] parts =
        Arrays.stream(shown.split(" ± ", -1)).mapToDouble(DemoReportIT::number).toArray();
    double error = Double.parseDouble(stored.get(1));
    assertThat(Math.abs(parts[0] - Double.parseDouble(stored.get(0)))).isLessThan(0.05 * error);
    assertThat(Math.abs(parts[1] - error)).isLessThan(0.05 * error);
  }

  @Test
  void everyFigureIsDrawnAndOneDownloadsAsSvg() throws IOException {
    for (String view : List.of("Overview", "Samples and noise", "Response")) {
      report.show(view);
      assertThat(report.find("figure svg").count())
          .isGreaterThanOrEqualTo(7)
          .isEqualTo(report.find("figure").count());
    }

    assertThat(report.download(report.find("figure button").first()))
        .startsWith("<svg")
        .contains("xmlns=\"http://www.w3.org/2000/svg\"", "at time 15", "Expanded");
  }

  @Test
  void theMethodsDescribeTheRun() {
    report.show("Methods");

    assertThat(report.text(".manuscript"))
        .contains(
            "12 samples of 2 donors",
            "junction nucleotide sequence",
            "compared jointly",
            "below 0.025",
            "e1007873");
  }
}
