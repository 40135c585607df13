package org.clonedelta.pipeline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.clonedelta.input.Locus;

/** Merges the blocks of one bucket into one row for each clone. */
final class BucketMerger {
  private final List<Parcel.Rows> blocks;
  private final ByteSet keys;

  /** For looking back at a clone's best row, one for each block. */
  private final RowBlock.Cursor[] lookBack;

  // For each clone: where its best row lies, and its latest tally.
  private final int[] bestBlock;
  private final int[] bestPosition;
  private final int[] lastTally;

  // For each tally, which is a clone's count in one sample. They are numbered from 1; 0 is none.
  private final int[] sampleOf;
  private final long[] countOf;
  private final int[] previousTally;
  private int tallies;

  private BucketMerger(List<Parcel.Rows> unordered) {
    blocks = unordered.stream().sorted(Comparator.comparingInt(Parcel.Rows::sample)).toList();
    int rows = Math.toIntExact(blocks.stream().mapToLong(parcel -> parcel.block().rows()).sum());
    keys = new ByteSet(rows);
    lookBack = blocks.stream().map(parcel -> parcel.block().cursor()).toArray(RowBlock.Cursor[]::new);
    bestBlock = new int[rows];
    bestPosition = new int[rows];
    lastTally = new int[rows];
    sampleOf = new int[rows + 1];
    countOf = new long[rows + 1];
    previousTally = new int[rows + 1];
  }

  /** Rows of other loci than those kept are passed over. */
  static CloneBucket merge(Buckets.Place place, List<Parcel.Rows> blocks, Set<Locus> kept) {
    BucketMerger merger = new BucketMerger(blocks);
    for (int block = 0; block < blocks.size(); block++) {
      merger.addBlock(block, kept);
    }
    return merger.build(place);
  }

  private void addBlock(int block, Set<Locus> kept) {
    int sample = blocks.get(block).sample();
    RowBlock.Cursor row = blocks.get(block).block().cursor();
    while (row.next()) {
      if (kept.contains(row.locus())) {
        addRow(row, block, sample);
      }
    }
  }

  private void addRow(RowBlock.Cursor row, int block, int sample) {
    int clone = row.addKeyTo(keys);
    int tally = lastTally[clone];
    if (tally == 0 || row.outranks(bestRow(clone))) {
      bestBlock[clone] = block;
      bestPosition[clone] = row.position();
    }
    // Blocks come by sample, so only the latest tally can be this sample's.
    if (tally == 0 || sampleOf[tally] != sample) {
      previousTally[++tallies] = tally;
      sampleOf[tallies] = sample;
      lastTally[clone] = tallies;
    }
    countOf[lastTally[clone]] += row.value();
  }

  private RowBlock.Cursor bestRow(int clone) {
    return lookBack[bestBlock[clone]].at(bestPosition[clone]);
  }

  private CloneBucket build(Buckets.Place place) {
    ByteSet patterns = new ByteSet(keys.size());
    int[] clonesOfPattern = new int[keys.size()];
    ByteWriter pattern = new ByteWriter(64);
    RowBlock.Builder clones =
        new RowBlock.Builder(blocks.stream().mapToInt(parcel -> parcel.block().sizeInBytes()).sum());
    for (int clone = 0; clone < keys.size(); clone++) {
      packPattern(clone, pattern);
      int number = patterns.add(pattern.buffer(), 0, pattern.size());
      clonesOfPattern[number]++;
      clones.add(bestRow(clone), number);
    }
    return new CloneBucket(
        place, clones.build(), patterns.concatenated(), Arrays.copyOf(clonesOfPattern, patterns.size()));
  }

  private void packPattern(int clone, ByteWriter pattern) {
    pattern.truncate(0);
    for (int tally = lastTally[clone]; tally != 0; tally = previousTally[tally]) {
      pattern.number(countOf[tally]);
      pattern.number(sampleOf[tally]);
    }
    pattern.number(0);
  }
}
