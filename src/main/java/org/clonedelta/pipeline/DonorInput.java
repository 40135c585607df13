package org.clonedelta.pipeline;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.clonedelta.input.Donor;
import org.clonedelta.input.Sample;

/**
 * What is known of a donor before its clones are read.
 *
 * @param stamps for each input, by its name, a text that changes when its content does
 * @param estimatedRows of each sample; they only size and order the tasks
 */
record DonorInput(Donor donor, Map<String, String> stamps, List<Long> estimatedRows) {
  DonorInput {
    stamps = Collections.unmodifiableMap(new TreeMap<>(stamps));
  }

  String name() {
    return donor.name();
  }

  /** A sample's place in this list is its number throughout the run. */
  List<Sample> samples() {
    return donor.samples();
  }
}
