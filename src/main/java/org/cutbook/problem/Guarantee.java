package org.cutbook.problem;

import org.cutbook.base.Numbers;

/** What is known of an algorithm's worst case on the instance at hand. Ratios are at least 1. */
public sealed interface Guarantee {
  Guarantee NONE = new None();

  /** Returns it in a few words, for a table. */
  String brief();

  /** Returns what it rests on, or why it fails; may be empty. */
  String detail();

  /** The solution is within this ratio of the optimum. */
  record Proven(double ratio, String detail) implements Guarantee {
    @Override
    public String brief() {
      return ratio == 1 ? "optimal" : "ratio " + Numbers.format(ratio);
    }
  }

  /** The ratio is of this order, such as "O(log n)", with no known constant. */
  record UpToConstant(String order, String detail) implements Guarantee {
    @Override
    public String brief() {
      return "ratio " + order;
    }
  }

  /** There is a guarantee, but this instance fails the assumption that the detail names. */
  record NotApplicable(String detail) implements Guarantee {
    @Override
    public String brief() {
      return "not applicable";
    }
  }

  /** This ratio is published, and false in general. */
  record Refuted(double claimedRatio, String detail) implements Guarantee {
    @Override
    public String brief() {
      return "claimed " + Numbers.format(claimedRatio) + ", refuted";
    }
  }

  /** Nothing is known. */
  record None() implements Guarantee {
    @Override
    public String brief() {
      return "none";
    }

    @Override
    public String detail() {
      return "";
    }
  }
}
