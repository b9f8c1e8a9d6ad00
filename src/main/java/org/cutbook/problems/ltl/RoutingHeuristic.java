package org.cutbook.problems.ltl;

import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Context;
import org.cutbook.problem.Outcome;

/**
 * Rerouting from one of two starts. It has no guarantee: it misses a discount that only two loads
 * together reach.
 */
final class RoutingHeuristic implements Algorithm<LtlInstance> {
  private final boolean sequential;

  RoutingHeuristic(boolean sequential) {
    this.sequential = sequential;
  }

  @Override
  public About about() {
    return sequential
        ? About.of(
            "stand-alone",
            "routes the cheapest commodity first at marginal cost, then reroutes",
            "Balakrishnan, section 5.5")
        : About.of(
            "rerouting",
            "routes each commodity as if alone, then reroutes",
            "Balakrishnan, section 5.5");
  }

  @Override
  public Class<LtlInstance> instanceType() {
    return LtlInstance.class;
  }

  @Override
  public Outcome run(LtlInstance instance, Context context) {
    Loading start =
        sequential ? Loading.sequential(instance, context.control()) : Loading.separate(instance);
    return Outcome.of(start.reroute(context.control()).solution()).stoppedBy(context.control());
  }
}
