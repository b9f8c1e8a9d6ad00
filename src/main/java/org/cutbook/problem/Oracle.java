package org.cutbook.problem;

import java.util.Optional;
import org.cutbook.engine.Control;
import org.cutbook.model.Expr;
import org.cutbook.model.Point;

/**
 * Optimises any linear objective over a problem's solutions, written in a formulation's variables.
 */
public interface Oracle {
  /** Returns a best solution; empty if there is none, or if the control has stopped the search. */
  Optional<Point> maximize(Expr objective, Control control);
}
