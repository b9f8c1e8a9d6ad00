package org.cutbook.problem;

import java.util.function.Function;

/** An approximation algorithm, a heuristic, a combinatorial bound or an exact method. */
public interface Algorithm<I extends Instance> extends ForInstances<I> {
  /** Runs until done, or until the context's control says stop; then it returns what it has. */
  Outcome run(I instance, Context context);

  /** A heuristic from a function that builds a solution. */
  static <I extends Instance> Algorithm<I> of(
      String name, Class<I> instanceType, Function<I, ? extends Solution> heuristic) {
    return new Algorithm<>() {
      @Override
      public About about() {
        return About.of(name, "your own algorithm", "");
      }

      @Override
      public Class<I> instanceType() {
        return instanceType;
      }

      @Override
      public Outcome run(I instance, Context context) {
        return Outcome.of(heuristic.apply(instance));
      }
    };
  }
}
