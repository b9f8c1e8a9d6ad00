package org.cutbook.problems.smtp;

import java.util.stream.Stream;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Guarantee;

/**
 * The best path with at most two stops (Yim, section 4.5). One of them serves the best single
 * request, so the ratio is m, which is O(n^2).
 */
final class TwoNodePath extends Approximation {
  @Override
  public About about() {
    return About.of("two-node", "the best path with at most two stops", "Yim, section 4.5");
  }

  @Override
  Result approximate(Market market, Context context) {
    int n = market.n();
    Plan best = Plan.NOTHING;
    for (int i = 1; i < n; i++) {
      for (int j = i; j < n && !context.control().stopped(); j++) {
        if (Double.isFinite(market.cost(1, i) + market.cost(i, j) + market.cost(j, n))) {
          best = best.or(market.value(Stream.of(1, i, j, n).distinct().toList()));
        }
      }
    }
    return new Result(
        best,
        new Guarantee.Proven(
            market.requests().size(), "the number of requests that can earn anything"));
  }
}
