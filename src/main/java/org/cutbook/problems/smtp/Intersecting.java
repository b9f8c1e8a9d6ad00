package org.cutbook.problems.smtp;

import java.util.Optional;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Guarantee;
import org.cutbook.problems.smtp.SmtpInstance.Request;

/**
 * The reduction of a t-intersecting instance, whose requests all have k &le; t &lt; l, to
 * t-separable ones (Yim, Algorithm 3.4.2). It tries each s &le; t as the last stop up to t, and
 * measures costs as detours around s.
 */
final class Intersecting extends Approximation {

  @Override
  public About about() {
    return About.of(
        "t-intersecting",
        "reduces to t-separable, if all requests cross one point",
        "Yim, Algorithm 3.4.2",
        EPS,
        Boosting.DEPTH);
  }

  @Override
  Optional<String> misfit(Market market) {
    return unlessIntersecting(market);
  }

  @Override
  Result approximate(Market market, Context context) {
    return new Result(
        solve(market, context),
        new Guarantee.UpToConstant(
            "O(√n log(m D))",
            "Theorem 3.3.10 and Lemma 3.4.3, where D is the ratio of the demands"));
  }

  static Optional<String> unlessIntersecting(Market market) {
    return market.intersections().findAny().isPresent()
        ? Optional.empty()
        : Optional.of(
            "the profitable requests do not all cross one point (general takes any instance)");
  }

  static Plan solve(Market market, Context context) {
    double eps = context.get(EPS);
    Plan best = Plan.NOTHING;

    // Under the triangle inequality, a last stop that is no origin can be left out.
    for (int s : market.requests().stream().map(Request::k).distinct().toList()) {
      if (context.control().stopped()) {
        break;
      }
      Market reduced = withoutSmallRequests(separable(market, s), eps);

      Plan plan = Boosting.solve(reduced, s, eps, context.get(Boosting.DEPTH), context.control());
      // The ratio of Theorem 3.3.10 holds whatever becomes of boosting's.
      plan =
          Boosting.isProven(reduced, eps)
              ? plan
              : plan.or(Separable.solve(reduced, s, eps, context.control()));
      best = best.or(market.improve(plan, plan.stops()));
    }
    return best;
  }

  /** Returns the market in which paths through s earn the same, and all arcs at s are free. */
  static Market separable(Market market, int s) {
    return market
        .withCosts(
            (i, j) -> {
              double detour =
                  j <= s
                      ? market.cost(i, j) + market.cost(j, s) - market.cost(i, s)
                      : i >= s
                          ? market.cost(s, i) + market.cost(i, j) - market.cost(s, j)
                          : Double.NaN;
              return Double.isFinite(detour) ? Math.max(0, detour) : Double.POSITIVE_INFINITY;
            })
        .with(
            market.requests().stream()
                .map(
                    r ->
                        new Request(
                            r.k(),
                            r.l(),
                            r.demand(),
                            r.revenue() - market.cost(r.k(), s) - market.cost(s, r.l())))
                .filter(r -> r.revenue() > 0)
                .toList());
  }

  /** Drops the requests that together earn at most eps of the best one. */
  private static Market withoutSmallRequests(Market market, double eps) {
    double most =
        market.requests().stream().mapToDouble(r -> r.demand() * r.revenue()).max().orElse(0);
    return market.keeping(r -> r.demand() * r.revenue() > eps * most / market.requests().size());
  }
}
