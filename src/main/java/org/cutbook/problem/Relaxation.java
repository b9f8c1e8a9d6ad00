package org.cutbook.problem;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cutbook.base.Names;
import org.cutbook.engine.Engine;
import org.cutbook.engine.Lp;
import org.cutbook.model.Column;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.view.Formula;
import org.cutbook.view.Picture;
import org.jspecify.annotations.Nullable;

/**
 * A formulation written out for one instance. It is immutable, and its class offers the variables
 * by name, for cut families to use.
 */
public interface Relaxation {
  Model model();

  /** Returns the formulation as a paper states it: the objective, then each family of rows. */
  Formula mathematics();

  /** Writes a solution in this formulation's variables. */
  Point encode(Solution solution);

  /** Reads a point whose integer variables are integers. It is empty if that is no solution. */
  Optional<Solution> decode(Point point);

  /** Draws the support of a point, with a cut marked if there is one. */
  Picture draw(String title, String caption, Point point, @Nullable Cut cut);

  /**
   * Returns the families without which an integer point may be no solution. Exact methods always
   * separate them, and at integer points their separation must be exact.
   */
  default List<CutFamily<?>> enforced() {
    return List.of();
  }

  /**
   * Loads its LP. A formulation that generates rows or columns on demand wraps the engine's here.
   */
  default Lp open(Engine engine) {
    return engine.open(model());
  }

  /** Returns what a user should know about how it handles this instance. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns its size in words. */
  default String size() {
    long integers = model().columns().stream().filter(Column::integer).count();
    return Names.count(model().columns().size(), "variable")
        + String.format(Locale.ROOT, " (%,d integer), ", integers)
        + Names.count(model().rows().size(), "row");
  }
}
