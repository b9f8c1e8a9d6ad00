package org.cutbook.problems.mund;

import java.util.List;
import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Context;
import org.cutbook.problem.Outcome;
import org.cutbook.problems.undp.ReducedMip;
import org.cutbook.study.MipMethod;

/**
 * Serving all is UNDP, and is solved as that is. The variants go to the MIP engine on the strong
 * formulation.
 */
final class ExactMethod implements Algorithm<MundInstance> {
  @Override
  public About about() {
    return About.of(
        "strong-mip",
        "the MIP on the strong formulation, after dual ascent and reduction where all are served",
        "");
  }

  @Override
  public Class<MundInstance> instanceType() {
    return MundInstance.class;
  }

  @Override
  public Outcome run(MundInstance instance, Context context) {
    return instance.servesAll()
        ? ReducedMip.solve(
            instance.numbers,
            context.incumbent().map(known -> ((Service) known).routes()).orElse(List.of()),
            instance::service,
            context)
        : MipMethod.solve(new MundModel(instance, true), context);
  }
}
