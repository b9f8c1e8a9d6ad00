package org.cutbook.engine;

import java.util.Optional;
import org.cutbook.model.Point;

/** How the solve of a MIP ended. */
public sealed interface MipResult {
  /** A point that is optimal, or as near to the bound as was asked. */
  record Solved(Point point, double objective, Bound bound) implements MipResult {}

  /** No integer point satisfies the rows. */
  record Infeasible() implements MipResult {}

  /** Integer points exist, with ever better values. */
  record Unbounded() implements MipResult {}

  /** A limit came first; the best point and the bound are what there was by then. */
  record Stopped(Limit limit, Optional<Point> point, Optional<Bound> bound) implements MipResult {}
}
