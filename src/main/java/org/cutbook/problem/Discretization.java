package org.cutbook.problem;

import java.util.Map;

/** The time points so far. It is immutable, so a round can be taken back. */
public interface Discretization {
  /**
   * What a round gave.
   *
   * @param next the time points for the next round; the same as before if a limit stopped this one
   * @param outcome its bound, its solution if it found one, and pictures of it as exhibits
   * @param facts the columns of its row in the table of rounds, such as the model's size
   * @param last whether further rounds would change nothing; the outcome's notes then say why
   */
  record Refined(Discretization next, Outcome outcome, Map<String, Object> facts, boolean last) {}

  /** Solves the relaxation, tries to repair its solution into a real one, and adds time points. */
  Refined round(Context context);
}
