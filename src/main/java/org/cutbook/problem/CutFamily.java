package org.cutbook.problem;

import org.cutbook.model.Point;

/**
 * A family of valid inequalities, with its separation. It separates any point, so it needs no LP to
 * be tested.
 */
public interface CutFamily<R extends Relaxation> extends Component {
  /** Returns the type of the formulations that it fits. */
  Class<R> appliesTo();

  /**
   * Looks for members that the point violates by more than {@link Context#violation}. It may return
   * more than {@link Context#maxCuts}, and duplicates: choosing among them is the loop's job.
   */
  Separation separate(R relaxation, Point point, Context context);

  /** Tells whether its cuts keep every solution. If not, together they must keep an optimal one. */
  default boolean keepsEverySolution() {
    return true;
  }

  default boolean fits(Formulation<?> formulation) {
    return appliesTo().isAssignableFrom(formulation.builds());
  }
}
