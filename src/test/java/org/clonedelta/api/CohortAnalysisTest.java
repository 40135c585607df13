package org.clonedelta.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.clonedelta.testing.MadeUpCohort.READS;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.clonedelta.testing.DuckDb;
import org.clonedelta.testing.MadeUpCohort;
import org.clonedelta.testing.Run;
import org.clonedelta.testing.SharedSpark;
import org.clonedelta.testing.UnreachableFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CohortAnalysisTest {
  @TempDir Path folder;

  private static Dataset<Row> dataset(List<Row> rows) {
    SharedSpark.context();
    StructType columns =
        StructType.fromDDL("Donor string, time int, replicate string, junction string, count long");
    return SparkSession.builder().getOrCreate().createDataFrame(rows, columns);
  }

  @Test
  void theExampleGivesTheCommandsResultsFromRowsInAnyOrder() throws Exception {
    MadeUpCohort cohort = new MadeUpCohort(folder);
    List<Row> rows = new ArrayList<>();
    for (int sample = 0; sample < 4; sample++) {
      int time = sample < 2 ? 0 : 15;
      long[] counts = cohort.draw(READS, time == 0 ? 1 : 100);
      cohort.add("007", "" + time, "r" + sample, counts);
      for (int clone = 0; clone < counts.length; clone++) {
        if (counts[clone] > 0) {
          rows.add(
              RowFactory.create(
                  "007", time, "r" + sample, MadeUpCohort.junction(clone), counts[clone]));
        }
      }
    }
    Path table = folder.resolve("counts");
    dataset(rows).repartition(3).write().parquet(table.toString());
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    classPath,
                    "-d",
                    folder.toString(),
                    "docs/examples/AnalyseCohort.java"))
        .isZero();
    DuckDb example = new DuckDb(folder.resolve("example"));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Object args = new String[] {table.toString(), example.results().toString()};
      loader.loadClass("AnalyseCohort").getMethod("main", String[].class).invoke(null, args);
    }

    DuckDb command = new DuckDb(folder.resolve("command"));
    Run.sheet(cohort.sheet(), command.results(), "--fdr", 0.05).expect(0);
    String clones = "SELECT * EXCLUDE (v_call, j_call) FROM {clones} ORDER BY ALL";
    assertThat(example.rows(clones)).isNotEmpty().isEqualTo(command.rows(clones));
    assertThat(example.results().resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void failuresAndWarningsAreReturnedAndMistakesThrown() throws IOException {
    Dataset<Row> counts =
        dataset(
            List.of(
                RowFactory.create("good", 0, null, "TGTGCC", 2L),
                RowFactory.create("good", 0, null, "TGTGC", 7L),
                RowFactory.create("bad", 0, null, "TGTGCC", null)));
    CohortAnalysis analysis = CohortAnalysis.of(counts, Settings.defaults());
    String out = folder.resolve("[out]").toString();
    CohortResult result =
        analysis.productiveOnly().cloneKey("junction_aa").locus("all").minTotal(1).run(out);
    assertThat(result.failures()).containsOnlyKeys("bad");
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .startsWith("Donor good:")
        .contains("nothing to compare");
    assertThat(result.table("samples").where("donor = 'good'").select("reads").first().getLong(0))
        .isEqualTo(2);

    assertThatIllegalArgumentException().isThrownBy(() -> result.table("../x"));
    assertThatIllegalArgumentException().isThrownBy(() -> analysis.minTotal(-1).run(out));
    SharedSpark.context()
        .hadoopConfiguration()
        .set("fs.remote.impl", UnreachableFileSystem.class.getName());
    assertThatIOException().isThrownBy(() -> analysis.run("remote:///down/out"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> analysis.baseline("7").run(out))
        .withMessageContaining("'7'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> analysis.nullModel(out + "/none").run(out))
        .withMessageContaining("does not exist");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> analysis.cloneKey("v_call").run(out))
        .withMessageContaining("no column v_call");
  }
}
