package org.cutbook.problems.smtp;

import java.util.List;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Guarantee;

/**
 * The FPTAS from each origin in turn (Yim, Remark 3.3.6). One of the origins earns its share of the
 * optimum, so the ratio is their number over 1 - &epsilon;.
 */
final class BestSource extends Approximation {
  @Override
  public About about() {
    return About.of("best-source", "the FPTAS from each origin in turn", "Yim, Remark 3.3.6", EPS);
  }

  @Override
  Result approximate(Market market, Context context) {
    double eps = context.get(EPS);
    List<Integer> origins =
        market.requests().stream().map(SmtpInstance.Request::k).distinct().toList();
    Plan best = Plan.NOTHING;
    for (int o = 0; o < origins.size() && !context.control().stopped(); o++) {
      Plan plan = FixedPrefix.solve(market, List.of(origins.get(o)), eps, context.control());
      best = best.or(market.improve(plan, plan.stops()));
    }
    return new Result(
        best, new Guarantee.Proven(origins.size() / (1 - eps), "the number of origins over 1 − ε"));
  }
}
