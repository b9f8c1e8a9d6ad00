package org.cutbook.engine;

import java.util.Optional;
import org.cutbook.model.Point;

/** How the solve of an LP ended. */
public sealed interface LpResult {
  /**
   * An optimum.
   *
   * @param objective the value at the point, within the solver's tolerances
   * @param bound the value to rely on
   */
  record Optimal(Point point, double objective, Bound bound, Duals duals) implements LpResult {}

  /** No point satisfies the rows. */
  record Infeasible() implements LpResult {}

  /** Points exist, with ever better values. */
  record Unbounded() implements LpResult {}

  /** A limit came first. Only a method that has a valid bound on the way gives one. */
  record Stopped(Limit limit, Optional<Bound> bound) implements LpResult {}
}
