package org.cutbook.problems.ltl;

import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Context;
import org.cutbook.problem.Outcome;
import org.cutbook.problems.undp.ReducedMip;

/** Solves the expansion as UNDP does, from the stand-alone heuristic's solution or a better one. */
final class ExpansionMethod implements Algorithm<LtlInstance> {
  @Override
  public About about() {
    return About.of(
        "ascent-mip",
        "dual ascent, reduction and the MIP, on the expansion to undp",
        "Balakrishnan, section 5.2 and chapter 4");
  }

  @Override
  public Class<LtlInstance> instanceType() {
    return LtlInstance.class;
  }

  @Override
  public Outcome run(LtlInstance instance, Context context) {
    Consolidation own =
        Loading.sequential(instance, context.control()).sweep(context.control()).solution();
    Consolidation start =
        context
            .incumbent()
            .filter(known -> known.value() < own.value())
            .map(Consolidation.class::cast)
            .orElse(own);
    return ReducedMip.solve(
        instance.expansion, instance.expanded(start.routes()), instance::contracted, context);
  }
}
