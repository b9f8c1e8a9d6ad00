package org.cutbook.problem;

/** An approximation algorithm, a heuristic, a combinatorial bound or an exact method. */
public interface Algorithm<I extends Instance> extends ForInstances<I> {
  /** Runs until done, or until the context's control says stop; then it returns what it has. */
  Outcome run(I instance, Context context);
}
