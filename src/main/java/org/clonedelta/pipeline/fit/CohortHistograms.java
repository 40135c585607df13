package org.clonedelta.pipeline.fit;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.clonedelta.inference.DonorDesign;
import org.clonedelta.inference.Histogram;
import org.clonedelta.inference.HistogramSummary;
import org.clonedelta.inference.PatternBlock;
import org.clonedelta.inference.SampleSet;
import scala.Tuple2;

/** The cohort's histograms, numbered and kept on the executors, whole and in blocks. */
final class CohortHistograms implements AutoCloseable {
  /** The Spark setting that overrides the number of partitions that hold blocks. */
  static final String PARTITIONS_SETTING = "spark.clonedelta.fitPartitions";

  private static final int BLOCKS_PER_PARTITION = 32;

  private final Map<SampleSet, Integer> numbers = new HashMap<>();
  private final Map<Integer, HistogramSummary> summaries = new HashMap<>();
  private final JavaPairRDD<Integer, Histogram> whole;
  private final JavaRDD<Placed<PatternBlock>> blocks;
  private final int partitions;

  CohortHistograms(
      JavaSparkContext spark, List<DonorDesign> designs, JavaPairRDD<SampleSet, Histogram> source) {
    designs.forEach(design -> design.sampleSets().forEach(set -> numbers.put(set, numbers.size())));
    Broadcast<Map<SampleSet, Integer>> numbering = spark.broadcast(numbers);
    whole =
        source
            .mapToPair(pair -> new Tuple2<>(numbering.value().get(pair._1()), pair._2()))
            .persist(StorageLevel.MEMORY_AND_DISK());
    whole
        .mapValues(HistogramSummary::of)
        .collect()
        .forEach(pair -> summaries.put(pair._1(), pair._2()));
    int[] firstBlock = new int[numbers.size() + 1];
    for (int i = 0; i < numbers.size(); i++) {
      firstBlock[i + 1] = firstBlock[i] + PatternBlock.count(summary(i).patterns());
    }
    int total = firstBlock[numbers.size()];
    int enough = Math.max(2 * spark.defaultParallelism(), total / BLOCKS_PER_PARTITION);
    partitions = spark.getConf().getInt(PARTITIONS_SETTING, Math.min(total, enough));
    blocks =
        whole
            .flatMapToPair(pair -> dealt(pair._1(), pair._2(), firstBlock[pair._1()]))
            .partitionBy(new Dealer(partitions))
            .values();
  }

  private static Iterator<Tuple2<Integer, Placed<PatternBlock>>> dealt(
      int number, Histogram histogram, int firstBlock) {
    // Rotated by the histogram's number, so that the costly last blocks do not all meet.
    List<PatternBlock> cut = PatternBlock.cut(histogram);
    return cut.stream()
        .map(
            block ->
                new Tuple2<>(
                    firstBlock + (block.index() + number / 4) % cut.size(),
                    new Placed<>(number, block.index(), block)))
        .iterator();
  }

  int number(SampleSet set) {
    return Objects.requireNonNull(numbers.get(set));
  }

  HistogramSummary summary(int number) {
    return Objects.requireNonNull(summaries.get(number));
  }

  /** The blocks of some histograms. */
  JavaRDD<Placed<PatternBlock>> blocks(Collection<Integer> wanted) {
    BitSet members = members(wanted);
    return blocks.filter(placed -> members.get(placed.histogram()));
  }

  /** Some histograms, whole, spread over the executors. */
  JavaPairRDD<Integer, Histogram> whole(Collection<Integer> wanted) {
    int[] rank = new int[numbers.size()];
    BitSet members = members(wanted);
    int count = 0;
    for (int number : members.stream().toArray()) {
      rank[number] = count++;
    }
    return JavaPairRDD.fromJavaRDD(
        whole
            .filter(pair -> members.get(pair._1()))
            .mapToPair(pair -> new Tuple2<>(rank[pair._1()], pair))
            .partitionBy(dealer(count))
            .values());
  }

  /** A dealer for this many pieces of work. */
  Dealer dealer(int pieces) {
    return new Dealer(Math.min(pieces, partitions));
  }

  private static BitSet members(Collection<Integer> numbers) {
    BitSet members = new BitSet();
    numbers.forEach(members::set);
    return members;
  }

  @Override
  public void close() {
    whole.unpersist(false);
  }
}
