package org.clonedelta.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.MurmurHash3;
import org.clonedelta.input.CloneKey;
import org.clonedelta.input.CloneRow;

/** Packs one sample's rows into blocks, each for the bucket that its keys hash to. */
final class SamplePacker implements Consumer<CloneRow> {
  /** Small enough that no block is a huge object to the garbage collector. */
  private static final int BLOCK_BYTES = 240 << 10;

  private static final int FIRST_CAPACITY = 256;

  private final int sample;
  private final CloneKey parts;
  private final ByteWriter key = new ByteWriter(FIRST_CAPACITY);
  private final ByteWriter note = new ByteWriter(FIRST_CAPACITY);
  private final RowBlock.Builder[] open;
  private final List<Parcel.Rows> full = new ArrayList<>();

  /** For the sample at this place among its donor's samples. */
  SamplePacker(int sample, int buckets, CloneKey parts) {
    this.sample = sample;
    this.parts = parts;
    open = new RowBlock.Builder[buckets];
  }

  @Override
  public void accept(CloneRow row) {
    key.truncate(0);
    note.truncate(0);
    CloneLabel.pack(row, parts, key, note);
    long hash = Integer.toUnsignedLong(MurmurHash3.hash32x86(key.buffer(), 0, key.size(), 0));
    int bucket = (int) ((hash * open.length) >>> 32);
    if (open[bucket] == null) {
      open[bucket] = new RowBlock.Builder(FIRST_CAPACITY);
    } else if (open[bucket].sizeInBytes() > BLOCK_BYTES) {
      close(bucket);
      open[bucket] = new RowBlock.Builder(BLOCK_BYTES + FIRST_CAPACITY);
    }
    open[bucket].add(key, row.count(), row.locus(), row.vCall(), row.jCall(), note);
  }

  /** All the blocks. Call it once, after the last row. */
  List<Parcel.Rows> finish() {
    for (int bucket = 0; bucket < open.length; bucket++) {
      if (open[bucket] != null) {
        close(bucket);
      }
    }
    return full;
  }

  private void close(int bucket) {
    full.add(new Parcel.Rows(sample, bucket, open[bucket].build()));
  }
}
