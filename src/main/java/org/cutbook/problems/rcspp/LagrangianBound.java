package org.cutbook.problems.rcspp;

import java.util.Optional;
import org.cutbook.base.Names;
import org.cutbook.engine.Bound;
import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Context;
import org.cutbook.problem.Outcome;

/** Reports the bound of {@link Multipliers}. */
final class LagrangianBound implements Algorithm<RcsppInstance> {
  @Override
  public About about() {
    return About.of(
        "lagrangian",
        "prices the resources into the costs; its bound is that of the classical LP",
        "Handler and Zang, 1980");
  }

  @Override
  public Class<RcsppInstance> instanceType() {
    return RcsppInstance.class;
  }

  @Override
  public Outcome run(RcsppInstance instance, Context context) {
    Optional<String> obstacle = PathTree.obstacle(instance);
    if (obstacle.isPresent()) {
      return Outcome.infeasible(obstacle.get());
    }
    Multipliers dual = new Multipliers(instance, context);
    if (dual.provesInfeasible()) {
      return LabellingMethod.NO_PATH;
    }
    return Outcome.empty()
        .withSolution(dual.best)
        .withBound(new Bound(dual.bound, Bound.Basis.COMBINATORIAL))
        .withTrace(dual.trace)
        .withNote(
            "The price of a unit of "
                + (instance.resources() == 1 ? "the resource" : "each resource")
                + " is "
                + instance.amounts(k -> dual.prices[k])
                + ", after "
                + Names.count(dual.trace.size(), "shortest path")
                + ".")
        .stoppedBy(context.control());
  }
}
