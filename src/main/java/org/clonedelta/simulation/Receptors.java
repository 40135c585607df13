package org.clonedelta.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Made-up TCR β receptors, one for each clone number: a V gene's four codons, five that spell the
 * number, up to three like a D gene's, and a J gene's end. All are in frame, free of stops, and
 * distinct within a donor. They look like real junctions and follow no model of recombination.
 */
final class Receptors {
  record Receptor(String junction, String vGene, String jGene) {}

  private record Gene(String name, String bases) {}

  private static final List<Gene> V_GENES =
      List.of(
          new Gene("TRBV20-1", "TGCAGTGCTAGA"),
          new Gene("TRBV5-1", "TGCGCCAGCAGC"),
          new Gene("TRBV7-2", "TGTGCCAGCAGC"),
          new Gene("TRBV19", "TGTGCCAGTAGT"),
          new Gene("TRBV28", "TGTGCCAGCAGT"),
          new Gene("TRBV6-5", "TGTGCCAGCAGT"),
          new Gene("TRBV29-1", "TGCAGCGTTGAA"),
          new Gene("TRBV12-3", "TGTGCCAGCAGT"),
          new Gene("TRBV7-9", "TGTGCCAGCAGC"),
          new Gene("TRBV9", "TGTGCCAGCAGC"),
          new Gene("TRBV27", "TGTGCCAGCAGT"),
          new Gene("TRBV4-1", "TGCGCCAGCAGC"),
          new Gene("TRBV2", "TGTGCCAGCAGT"),
          new Gene("TRBV10-3", "TGTGCCATCAGT"),
          new Gene("TRBV15", "TGTGCCACCAGC"),
          new Gene("TRBV30", "TGTGCCTGGAGT"));
  private static final List<Gene> J_GENES =
      List.of(
          new Gene("TRBJ2-7", "TACGAGCAGTACTTC"),
          new Gene("TRBJ2-1", "AATGAGCAGTTCTTC"),
          new Gene("TRBJ1-1", "ACTGAAGCTTTCTTT"),
          new Gene("TRBJ2-3", "GATACGCAGTATTTT"),
          new Gene("TRBJ1-2", "GGCTACACCTTC"),
          new Gene("TRBJ2-5", "GAGACCCAGTACTTC"),
          new Gene("TRBJ2-2", "GGGGAGCTGTTTTTT"),
          new Gene("TRBJ1-5", "CAGCCCCAGCATTTT"),
          new Gene("TRBJ1-4", "GAAAAACTGTTTTTT"),
          new Gene("TRBJ1-6", "TCACCCCTCCACTTT"));
  private static final String D_GENE = "GGGACAGGGGGCGGGACTAGCGGGGGG";
  private static final List<String> CODONS = innerCodons();
  private static final int SPELLED = 5;
  private static final long SPELLINGS = Math.round(Math.pow(CODONS.size(), SPELLED));

  /** Coprime to the 59^5 spellings, so that distinct clones get distinct ones. */
  private static final long STRIDE = 441_848_147L;

  private final long seed;

  Receptors(long seed) {
    this.seed = seed;
  }

  /** All but the stops and cysteine, which real junctions seldom hold. */
  private static List<String> innerCodons() {
    List<String> codons = new ArrayList<>();
    String bases = "ACGT";
    for (int i = 0; i < 64; i++) {
      codons.add("" + bases.charAt(i / 16) + bases.charAt(i / 4 % 4) + bases.charAt(i % 4));
    }
    codons.removeAll(List.of("TAA", "TAG", "TGA", "TGT", "TGC"));
    return List.copyOf(codons);
  }

  Receptor of(int clone) {
    long bits = new SplittableRandom(seed + clone).nextLong();
    Gene v = pick(V_GENES, bits);
    Gene j = pick(J_GENES, bits >>> 16);
    StringBuilder junction = new StringBuilder(54).append(v.bases);
    long spelling = (clone * STRIDE + Math.floorMod(seed, SPELLINGS)) % SPELLINGS;
    for (int i = 0; i < SPELLED; i++) {
      junction.append(CODONS.get((int) (spelling % CODONS.size())));
      spelling /= CODONS.size();
    }
    int start = 3 * (int) ((bits >>> 40) % 7);
    junction.append(D_GENE, start, start + 3 * Long.bitCount(bits >>> 32 & 7)).append(j.bases);
    return new Receptor(junction.toString(), v.name, j.name);
  }

  /** The lesser of two uniform picks, so that the first genes are the commonest. */
  private static Gene pick(List<Gene> genes, long bits) {
    return genes.get((int) Math.min(bits & 255, bits >>> 8 & 255) * genes.size() / 256);
  }
}
