package org.cutbook.kernel.bench;

import java.util.Map;
import java.util.TreeMap;

/** The public network design files, with their published or recomputed optima. */
final class DesignFiles {
  static final Map<String, Double> UNCAPACITATED = new TreeMap<>();

  /** An infinite optimum stands for infeasibility. */
  static final Map<String, Double> CAPACITATED = new TreeMap<>();

  static {
    add(
        UNCAPACITATED,
        "network-design/",
        ".dow",
        "c25_100_10_F_L_5 10205, c25_100_10_V_L_5 13393, c33 421970, c35 351312, c41 426636, r01.1"
            + " 74079, r01.3 110798, r01.6 110798, r01.7 74079, r02.1 213021, r04.1 31730, r04.3"
            + " 63767, r04.9 63767, r05.3 198064, r07.2 47140, r10.1 196736");
    add(
        UNCAPACITATED,
        "facility-location/",
        ".txt",
        "cap71 932615.75, cap72 977799.4, cap73 1010641.45, cap101 796648.4375, cap102 854704.2,"
            + " cap104 928941.75, cap131 793439.5625, cap133 893076.7125");
    add(
        UNCAPACITATED,
        "steiner/",
        ".stp",
        "b01 82, b03 138, b04 59, b05 61, b08 104, b09 220, b10 86, b12 174, b13 165, b14 235, b17"
            + " 131, b18 218");
    add(
        CAPACITATED,
        "network-design/",
        ".dow",
        "c25_100_10_V_L_5 14712, c33 423848, c41 429398, r01.1 74079, r01.3 115304, r01.6 147599,"
            + " r01.7 Infinity, r02.1 232239, r04.1 31730, r04.3 63767, r07.2 47252");
  }

  private DesignFiles() {}

  private static void add(
      Map<String, Double> optima, String folder, String extension, String entries) {
    for (String entry : entries.split(", ", -1)) {
      String[] parts = entry.split(" ", -1);
      optima.put(folder + parts[0] + extension, Double.parseDouble(parts[1]));
    }
  }
}
