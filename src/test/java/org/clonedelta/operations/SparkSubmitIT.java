package org.clonedelta.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One jar under the real spark-submit of both Spark versions. */
class SparkSubmitIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    Tools.SPARK_4 + ", spark-core_2.13-4.3.0.jar",
    Tools.SPARK_3 + ", spark-core_2.12-3.5.10.jar"
  })
  void givesTheSameResults(String spark, String core) throws Exception {
    assertThat(Tools.sparkHome(spark).resolve("jars").resolve(core)).exists();
    Map<String, String> environment = Tools.spark(spark);
    List<String> submit = Job.flatten(Tools.submitLocally(), Tools.JAR);
    List<String> run = SmallCohort.arguments(SmallCohort.copyTo(folder, 2), "results");

    assertThat(Job.run(0, folder, environment, submit, run)).doesNotContain(" INFO ");
    Outcome.assertEqualsReference(folder.resolve("results"));

    assertThat(Job.run(0, folder, environment, submit, run, "--verbose"))
        .as("a rerun with nothing changed")
        .doesNotContain("SparkContext");
    assertThat(
            Job.run(2, folder, environment, submit, SmallCohort.arguments("absent.csv", "other")))
        .contains("absent.csv")
        .doesNotContain("\tat ");
    assertThat(folder.resolve("other")).doesNotExist();
  }
}
