package org.cutbook.problems.smtp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cutbook.engine.Control;
import org.cutbook.engine.Engines;
import org.cutbook.engine.LpResult;
import org.cutbook.io.Dataset;
import org.cutbook.io.Sheet;
import org.cutbook.model.Expr;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.model.Symbol;

/** Tiny instances, and their solutions found without the code under test. */
final class SmtpCases {
  private SmtpCases() {}

  /**
   * Costs need not be metric, arcs and requests may be missing, the capacity may bind, and data may
   * be fractional.
   */
  static SmtpInstance random(SplittableRandom random) {
    int n = random.nextInt(3, 9);
    double unit = random.nextBoolean() ? 1 : 0.7;
    double arcShare = random.nextBoolean() ? 1 : 0.7;
    Dataset.Builder data =
        Dataset.builder("random")
            .set("name", "random")
            .set("nodes", n)
            .set("capacity", unit * random.nextInt(2, 12));
    Sheet.Builder arcs = data.table("arcs", "from", "to", "cost");
    Sheet.Builder requests = data.table("requests", "from", "to", "demand", "revenue");
    for (int i = 1; i < n; i++) {
      for (int j = i + 1; j <= n; j++) {
        if (random.nextDouble() < arcShare) {
          arcs.add(i, j, unit * random.nextInt(5));
        }
        if (random.nextDouble() < 0.75) {
          requests.add(i, j, unit * random.nextInt(1, 6), random.nextInt(1, 8));
        }
      }
    }
    return Smtp.PROBLEM.load(data.build());
  }

  static List<int[]> paths(SmtpInstance instance) {
    int n = instance.n();
    return IntStream.range(0, 1 << (n - 2))
        .mapToObj(
            inner ->
                IntStream.rangeClosed(1, n)
                    .filter(v -> v == 1 || v == n || (inner >> (v - 2) & 1) == 1)
                    .toArray())
        .filter(
            path ->
                IntStream.range(1, path.length)
                    .allMatch(p -> instance.hasArc(path[p - 1], path[p])))
        .toList();
  }

  /**
   * On each path: no trade, each trade alone, the best trades, and full loads under random
   * revenues.
   */
  static List<Trades> solutions(SmtpInstance instance) {
    SplittableRandom random = new SplittableRandom(1);
    List<Trades> solutions = new ArrayList<>();
    for (int[] path : paths(instance)) {
      solutions.add(trades(instance, path, List.of()));
      onPath(instance, path)
          .forEach(
              r ->
                  solutions.add(
                      trades(instance, path, List.of(new Trades.Trade(r.k(), r.l(), r.demand())))));
      solutions.add(byLp(instance, path, r -> margin(instance, path, r.k(), r.l())));
      IntStream.range(0, 3)
          .forEach(trial -> solutions.add(byLp(instance, path, r -> random.nextDouble())));
    }
    return solutions;
  }

  /** The best volumes under some weights, by the LP that defines them. */
  static Trades byLp(
      SmtpInstance instance, int[] path, ToDoubleFunction<SmtpInstance.Request> weight) {
    Symbol x = Symbol.of("x", "x_{%s,%s}", String::valueOf);
    List<SmtpInstance.Request> requests = onPath(instance, path);
    Model.Builder model = Model.builder();
    Expr profit = new Expr();
    for (SmtpInstance.Request r : requests) {
      model.continuous(x.at(r.k(), r.l()), 0, r.demand());
      profit.plus(weight.applyAsDouble(r), x.at(r.k(), r.l()));
    }
    for (int t : path) {
      model.add(
          "load",
          Expr.sum(
                  requests.stream()
                      .filter(r -> r.k() <= t && t < r.l())
                      .map(r -> x.at(r.k(), r.l()))
                      .toList())
              .atMost(instance.capacity()));
    }
    Point best =
        ((LpResult.Optimal) Engines.standard().relax(model.maximize(profit), Control.unlimited()))
            .point();
    return trades(
        instance,
        path,
        requests.stream()
            .map(r -> new Trades.Trade(r.k(), r.l(), best.get(x.at(r.k(), r.l()))))
            .filter(trade -> trade.volume() > 0)
            .toList());
  }

  static double margin(SmtpInstance instance, int[] path, int k, int l) {
    return instance.revenue(k, l)
        - IntStream.range(1, path.length)
            .filter(p -> k < path[p] && path[p] <= l)
            .mapToDouble(p -> instance.cost(path[p - 1], path[p]))
            .sum();
  }

  private static List<SmtpInstance.Request> onPath(SmtpInstance instance, int[] path) {
    return instance.requests().stream()
        .filter(r -> Arrays.binarySearch(path, r.k()) >= 0 && Arrays.binarySearch(path, r.l()) >= 0)
        .toList();
  }

  private static Trades trades(SmtpInstance instance, int[] path, List<Trades.Trade> trades) {
    return new Trades(
        instance,
        Arrays.stream(path).boxed().toList(),
        trades,
        trades.stream().mapToDouble(t -> t.volume() * margin(instance, path, t.k(), t.l())).sum());
  }
}
