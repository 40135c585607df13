package org.clonedelta.testing;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;

/** One local Spark for all tests of a process, since each start costs seconds. Nobody stops it. */
public final class SharedSpark {
  private SharedSpark() {}

  public static JavaSparkContext context() {
    SparkConf conf =
        new SparkConf()
            .setMaster("local[2]")
            .setAppName("tests")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1")
            .set("spark.sql.shuffle.partitions", "2")
            .set("spark.log.level", "OFF");
    return JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf));
  }
}
