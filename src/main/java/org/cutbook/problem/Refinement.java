package org.cutbook.problem;

import org.cutbook.base.Options;

/** A way to tighten a relaxation by adding time points, as a cut family does by adding rows. */
public interface Refinement<I extends Instance> extends ForInstances<I> {
  /** Returns the coarsest discretization. It solves nothing yet. */
  Discretization start(I instance, Options options);
}
