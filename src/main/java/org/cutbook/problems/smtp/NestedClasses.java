package org.cutbook.problems.smtp;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutbook.engine.Control;
import org.cutbook.problems.smtp.SmtpInstance.Request;

/**
 * The first case of Yim's Lemma 3.3.11, recursion (3.7). If each trade uses a significant arc on
 * both sides of t, the classes nest like brackets: class h trades from [a, b] to [e, f] over the
 * significant arcs bc and de, and the lower classes trade within [c, d].
 */
final class NestedClasses {
  private record Span(int from, int to) {}

  private record Subproblem(int b, int e, double toll, List<Request> requests) {}

  private final Market market;
  private final int t;
  private final Levels levels;
  private final Control control;
  private final Map<Subproblem, Plan> solved = new HashMap<>();

  NestedClasses(Market market, int t, Levels levels, Control control) {
    this.market = market;
    this.t = t;
    this.levels = levels;
    this.control = control;
  }

  /**
   * Returns the best stops, given an algorithm for a separable market and its t. The profit ignores
   * that the classes share the capacity.
   */
  Plan solve(BiFunction<Market, Integer, Plan> inner) {
    // G(a, f), with stops from a to f.
    Map<Span, Plan> best = new LinkedHashMap<>();
    for (int h = 0; h < levels.count(); h++) {
      Map<Span, Plan> lower = Map.copyOf(best);
      List<Span> after = significant(t, market.n(), h);
      for (Span bc : significant(1, t, h)) {
        for (Span de : after) {
          if (control.stopped()) {
            break;
          }
          int c = bc.to();
          int d = de.from();
          Plan within =
              lower.getOrDefault(new Span(c, d), new Plan(List.of(c, t, d), List.of(), 0));
          extend(h, bc, de, within, inner, best);
        }
      }
    }
    return best.values().stream().reduce(Plan.NOTHING, Plan::or);
  }

  /** Tries every a and f around two significant arcs. */
  private void extend(
      int h,
      Span bc,
      Span de,
      Plan within,
      BiFunction<Market, Integer, Plan> inner,
      Map<Span, Plan> best) {
    int b = bc.from();
    int e = de.to();
    double toll = market.cost(b, bc.to()) + market.cost(de.from(), e);
    List<Request> offered =
        market.requests().stream()
            .filter(
                r ->
                    r.k() <= b
                        && e <= r.l()
                        && levels.ofRevenue(r.revenue()) == h
                        && r.revenue() > toll + market.cost(r.k(), b) + market.cost(e, r.l()))
            .toList();
    for (int a = b; a >= 1 && !offered.isEmpty(); a--) {
      for (int f = e; f <= market.n() && !control.stopped(); f++) {
        Span outer = new Span(a, f);
        if (!isCheap(a, b, h) || !isCheap(e, f, h)) {
          continue;
        }
        List<Request> requests =
            offered.stream()
                .filter(r -> isCheap(outer.from(), r.k(), h) && isCheap(r.l(), outer.to(), h))
                .toList();
        double known = best.getOrDefault(outer, Plan.NOTHING).profit();
        if (within.profit()
                + requests.stream().mapToDouble(r -> r.demand() * (r.revenue() - toll)).sum()
            > known) {
          Plan own =
              solved.computeIfAbsent(
                  new Subproblem(b, e, toll, requests),
                  problem -> inner.apply(separable(problem), b));
          List<Integer> stops =
              Stream.of(List.of(a, b, e, f), own.stops(), within.stops())
                  .flatMap(List::stream)
                  .distinct()
                  .sorted()
                  .toList();
          if (IntStream.range(1, stops.size())
              .allMatch(s -> Double.isFinite(market.cost(stops.get(s - 1), stops.get(s))))) {
            best.merge(
                outer, new Plan(stops, own.trades(), own.profit() + within.profit()), Plan::or);
          }
        }
      }
    }
  }

  /** F(a, b, c, d, e, f): the forced way from b to e becomes part of the arcs out of b. */
  private Market separable(Subproblem problem) {
    int b = problem.b();
    int e = problem.e();
    return Intersecting.separable(
        market
            .withCosts(
                (i, j) ->
                    j <= b || i >= e
                        ? market.cost(i, j)
                        : i == b && j >= e
                            ? problem.toll() + market.cost(e, j)
                            : Double.POSITIVE_INFINITY)
            .with(problem.requests()),
        b);
  }

  private boolean isCheap(int i, int j, int h) {
    return levels.ofCost(market.cost(i, j)) <= h;
  }

  /** Returns the arcs of level h between two nodes. */
  private List<Span> significant(int first, int last, int h) {
    return IntStream.range(first, last)
        .boxed()
        .flatMap(i -> IntStream.rangeClosed(i + 1, last).mapToObj(j -> new Span(i, j)))
        .filter(arc -> levels.ofCost(market.cost(arc.from(), arc.to())) == h)
        .toList();
  }
}
