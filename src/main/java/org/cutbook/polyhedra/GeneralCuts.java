package org.cutbook.polyhedra;

import java.util.Optional;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Separation;

/** The cut families that apply to every formulation of every problem. */
public final class GeneralCuts {
  /** Gomory's mixed-integer cuts. */
  public static final CutFamily<Relaxation> GOMORY = new GomoryCuts();

  /** Lifted cover cuts on rows of binary variables. */
  public static final CutFamily<Relaxation> COVER = new CoverCuts();

  private GeneralCuts() {}

  /** Both read the model's columns, so they cannot work where the LP generates more. */
  static Optional<Separation> declineGenerated(Model model, Point point) {
    return point.support().keySet().stream().allMatch(model::has)
        ? Optional.empty()
        : Optional.of(Separation.declined("this formulation generates its columns"));
  }
}
