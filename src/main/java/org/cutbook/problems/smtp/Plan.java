package org.cutbook.problems.smtp;

import java.util.List;

/** Stops in their order, with any ends, and trades between them. */
record Plan(List<Integer> stops, List<Trades.Trade> trades, double profit) {
  static final Plan NOTHING = new Plan(List.of(), List.of(), 0);

  /** Returns the more profitable of the two; on a tie, this one. */
  Plan or(Plan other) {
    return other.profit > profit ? other : this;
  }
}
