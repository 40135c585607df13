package org.clonedelta.cli;

import java.net.URI;
import java.util.Objects;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;

/** Keeps the log of Spark and Hadoop out of the user's way. */
final class SparkLog {
  private SparkLog() {}

  /** Call it before anything else logs. */
  static void quieten() {
    if (System.getProperty("spark.submit.deployMode") == null) {
      // On our own, Log4j need never start, which saves its start-up time.
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
    } else {
      // Under spark-submit it has started. Spark applies its own settings when it first logs, so
      // that is made to happen, in silence, before ours.
      new SparkConf(false).initializeLogIfNecessary(false, true);
      Object settings = Objects.requireNonNull(SparkLog.class.getResource("log4j2.properties"));
      Configurator.reconfigure(URI.create(settings.toString()));
    }
  }
}
