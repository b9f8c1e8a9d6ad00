package org.cutbook.problems.smtp;

import org.cutbook.base.Option;
import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Context;
import org.cutbook.problem.Outcome;

/**
 * The iterated local search that starts {@link DollSearch}. It keeps a distance limit, and has no
 * guarantee.
 */
final class LocalSearch implements Algorithm<SmtpInstance> {
  @Override
  public About about() {
    return About.of(
        "local-search", "adds, drops and exchanges stops, from many starts", "", Option.SEED);
  }

  @Override
  public Class<SmtpInstance> instanceType() {
    return SmtpInstance.class;
  }

  @Override
  public Outcome run(SmtpInstance instance, Context context) {
    return Network.of(instance)
        .map(
            network ->
                Outcome.of(
                        network.solution(
                            new WarmStart(network, context.get(Option.SEED), context.control())
                                .best()))
                    .stoppedBy(context.control()))
        .orElseGet(instance::withoutPath);
  }
}
