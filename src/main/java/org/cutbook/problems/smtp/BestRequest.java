package org.cutbook.problems.smtp;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Guarantee;

/**
 * The best single request, carried directly (Yim, section 3.2). No solution earns more from any of
 * its m requests, so the ratio is m.
 */
final class BestRequest extends Approximation {
  @Override
  public About about() {
    return About.of(
        "best-request", "the most profitable request, carried directly", "Yim, section 3.2");
  }

  @Override
  Result approximate(Market market, Context context) {
    SmtpInstance.Request best =
        Collections.max(
            market.requests(),
            Comparator.comparingDouble(
                r -> r.demand() * (r.revenue() - market.cost(r.k(), r.l()))));
    return new Result(
        market.value(List.of(best.k(), best.l())),
        new Guarantee.Proven(
            market.requests().size(), "the number of requests that can earn anything"));
  }
}
