package org.cutbook.study;

import java.util.Locale;

/** How a step ended. */
public enum Status {
  /** It did as asked, which includes stopping after so many rounds or at the gap allowed. */
  OK,
  /** An exact method closed the gap. */
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  /** The time limit or the stop button ended it. What it had by then is valid. */
  LIMIT;

  /** Returns its name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
