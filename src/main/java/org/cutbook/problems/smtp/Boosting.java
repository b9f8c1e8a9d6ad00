package org.cutbook.problems.smtp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cutbook.base.Numbers;
import org.cutbook.base.Option;
import org.cutbook.engine.Control;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Guarantee;
import org.cutbook.problems.smtp.SmtpInstance.Request;

/**
 * Yim's Lemma 3.3.11, nested as in Theorem 3.3.13, for t-separable instances whose revenues are far
 * apart. Revenues fall into classes [&alpha;^q, &alpha;^(q+1)) with &alpha; &gt; nm/&epsilon;.
 * Among the classes of one parity, an arc is significant for at most one: too dear for those below,
 * and almost free for those above.
 */
final class Boosting extends Approximation {
  static final Option<Integer> DEPTH =
      Option.integer("depth", 1, 1, 5, "how often boosting is nested: the k of Theorem 3.3.13");

  /** Why no ratio is claimed once boosting has had to run. */
  private static final Guarantee UNPROVEN =
      new Guarantee.NotApplicable(
          "revenues are so far apart that boosting ran; its recursion (3.7) adds the profits of"
              + " classes that share the capacity, so its ratio is unproven where the capacity"
              + " binds");

  @Override
  public About about() {
    return About.of(
        "boosting",
        "t-separable, for revenues that are many orders of magnitude apart",
        "Yim, Lemma 3.3.11 and Theorem 3.3.13",
        EPS,
        DEPTH);
  }

  @Override
  Optional<String> misfit(Market market) {
    return Separable.unlessSeparable(market);
  }

  @Override
  Result approximate(Market market, Context context) {
    double eps = context.get(EPS);
    int depth = context.get(DEPTH);
    Plan plan =
        solve(market, Separable.middle(market).orElseThrow(), eps, depth, context.control());
    return new Result(
        plan,
        !isNeeded(market, eps)
            ? new Guarantee.UpToConstant(
                "O(√n log m)", "the revenues are within a factor nm / ε, so t-separable alone ran")
            : isProven(market, eps)
                ? new Guarantee.UpToConstant(
                    "O(√n max(log m, (log r)^(1/" + depth + ")))",
                    "Theorem 3.3.13, where r is the ratio of the revenues")
                : UNPROVEN);
  }

  private static double leastAlpha(Market market, double eps) {
    return 1.01 * market.n() * market.requests().size() / eps;
  }

  private static boolean isNeeded(Market market, double eps) {
    return market.revenueRatio() > Math.max(1, leastAlpha(market, eps));
  }

  /** Tells whether the thesis's proof holds: boosting does not run, or all demands fit together. */
  static boolean isProven(Market market, double eps) {
    return !isNeeded(market, eps)
        || Numbers.fits(
            market.requests().stream().mapToDouble(Request::demand).sum(), market.capacity());
  }

  static Plan solve(Market market, int t, double eps, int depth, Control control) {
    if (depth == 0 || !isNeeded(market, eps)) {
      return Separable.solve(market, t, eps, control);
    }
    double alpha =
        Math.max(
            leastAlpha(market, eps),
            Math.exp(
                Math.pow(Math.log(market.revenueRatio()), (2 * depth - 1.0) / (2 * depth + 1))));
    Plan best = Plan.NOTHING;
    for (int parity = 0; parity < 2; parity++) {
      Levels levels = Levels.of(market, alpha, parity);
      if (levels.count() > 0) {
        // The three cases: significant arcs on both sides of t, none before it, and none after it.
        Plan both =
            new NestedClasses(market, t, levels, control)
                .solve((inner, middle) -> solve(inner, middle, eps, depth - 1, control));
        Plan after =
            mirror(market, noneBefore(mirror(market, t), market.n() + 1 - t, levels, eps, control));
        for (Plan plan : List.of(both, noneBefore(market, t, levels, eps, control), after)) {
          best = best.or(market.improve(plan, plan.stops()));
        }
      }
    }
    return best;
  }

  /** A node before t, on a path whose dearest arc from there to t has that level. */
  private record Copy(int node, int level) {}

  /**
   * Algorithm 3.3.12: long prefixes in the network of copies, and single nodes, each with the
   * requests for which its arcs are insignificant.
   */
  private static Plan noneBefore(Market market, int t, Levels levels, double eps, Control control) {
    List<Copy> copies = new ArrayList<>();
    IntStream.range(1, t)
        .filter(i -> market.cost(i, t) == 0)
        .forEach(
            i -> IntStream.range(-1, levels.count() - 1).forEach(h -> copies.add(new Copy(i, h))));
    List<List<Copy>> prefixes =
        Chains.peel(
            copies,
            (from, to) ->
                from.node() < to.node()
                        && from.level()
                            == Math.max(
                                levels.ofCost(market.cost(from.node(), to.node())), to.level())
                    ? market.cost(from.node(), to.node())
                    : Double.POSITIVE_INFINITY,
            (int) Math.ceil(Math.sqrt((double) market.n() * levels.count())),
            Double.POSITIVE_INFINITY,
            control);
    copies.stream()
        .map(Copy::node)
        .distinct()
        .forEach(node -> prefixes.add(List.of(new Copy(node, -1))));
    prefixes.add(List.of());
    Plan best = Plan.NOTHING;
    for (int p = 0; p < prefixes.size() && !control.stopped(); p++) {
      Map<Integer, Integer> level = new TreeMap<>(Map.of(t, -1));
      prefixes.get(p).forEach(copy -> level.put(copy.node(), copy.level()));
      best =
          best.or(
              FixedPrefix.solve(
                  market.keeping(
                      r ->
                          levels.ofRevenue(r.revenue())
                              > level.getOrDefault(r.k(), Integer.MAX_VALUE)),
                  List.copyOf(level.keySet()),
                  eps,
                  control));
    }
    return best;
  }

  /**
   * Reverses the order of the nodes. A request from t has no arc before t, so the other case has
   * it.
   */
  private static Market mirror(Market market, int t) {
    int flip = market.n() + 1;
    return market
        .withCosts((i, j) -> market.cost(flip - j, flip - i))
        .with(
            market.requests().stream()
                .filter(r -> r.k() < t)
                .map(r -> new Request(flip - r.l(), flip - r.k(), r.demand(), r.revenue()))
                .toList());
  }

  private static Plan mirror(Market market, Plan plan) {
    int flip = market.n() + 1;
    return new Plan(
        plan.stops().stream().map(v -> flip - v).sorted().toList(),
        plan.trades().stream()
            .map(trade -> new Trades.Trade(flip - trade.l(), flip - trade.k(), trade.volume()))
            .toList(),
        plan.profit());
  }
}
