package org.clonedelta.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers what a function made of a cell's text, so that a repeated cell allocates nothing. */
final class CellCache<T> {
  private static final int SLOTS = 1 << 12;
  private static final int LONGEST_KEPT = 256;

  private final Function<String, T> function;
  private final List<@Nullable Entry<T>> slots = new ArrayList<>(Collections.nCopies(SLOTS, null));
  private int size;

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Entry<T>(byte[] text, T value) {}

  CellCache(Function<String, T> function) {
    this.function = function;
  }

  T get(Cells row, int column) {
    return get(row.bytes(), row.start(column), row.end(column));
  }

  T get(byte[] bytes, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + bytes[i];
    }
    int slot = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(SLOTS - 1);
    for (Entry<T> entry = slots.get(slot); entry != null; entry = slots.get(slot)) {
      if (Arrays.equals(entry.text, 0, entry.text.length, bytes, from, to)) {
        return entry.value;
      }
      slot = (slot + 1) % SLOTS;
    }
    T value = function.apply(new String(bytes, from, to - from, UTF_8));
    if (size < SLOTS / 2 && to - from <= LONGEST_KEPT) {
      slots.set(slot, new Entry<>(Arrays.copyOfRange(bytes, from, to), value));
      size++;
    }
    return value;
  }
}
