import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.clonedelta.api.CohortAnalysis;
import org.clonedelta.api.CohortResult;
import org.clonedelta.api.Settings;

/**
 * Analyses a cohort from a Parquet table of counts, and shows the surest expanded clones. Run it
 * with spark-submit --jars clonedelta.jar; its arguments are the table and the results folder.
 */
public final class AnalyseCohort {
  private AnalyseCohort() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = SparkSession.builder().appName("cohort").getOrCreate();
    Dataset<Row> counts = spark.read().parquet(args[0]); // donor, time, replicate, junction, count

    CohortResult result =
        CohortAnalysis.of(counts, Settings.defaults().fdr(0.05)).pairs("consecutive").run(args[1]);

    result.warnings().forEach(System.err::println);
    result.failures().forEach((donor, cause) -> System.err.println(donor + " failed: " + cause));
    result
        .table("responders")
        .where("call = 'expanded'")
        .orderBy("q_value")
        .select("donor", "time2", "junction_aa", "n1", "n2", "s_median")
        .show(10, false);
  }
}
