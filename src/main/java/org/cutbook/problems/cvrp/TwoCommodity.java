package org.cutbook.problems.cvrp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cutbook.model.Expr;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.model.Sense;
import org.cutbook.model.Symbol;
import org.cutbook.model.Var;
import org.cutbook.problem.Mathematics;
import org.cutbook.problem.Sizes;
import org.cutbook.problem.Solution;
import org.cutbook.view.Formula;

/**
 * Baldacci's two-commodity model (Jiang, (3.1) to (3.6)). The depot is split into a source s and a
 * target t. On each edge of a route the load flows forward and the free space flows backward.
 */
public final class TwoCommodity extends RoutingModel {
  private static final Var FLEET = Var.named("M");

  private final int s;
  private final int t;
  private final double capacity;
  private final Symbol xi;
  private final Symbol x;
  private final Model model;

  TwoCommodity(CvrpInstance instance) {
    super(instance);
    int n = instance.n();
    Sizes.requireModel(
        "The formulation two-commodity",
        4.5 * n * n,
        "Use %approx savings, or a smaller instance.");
    s = 0;
    t = n + 1;
    capacity = instance.capacity();
    IntFunction<String> labels =
        node -> node == 0 ? "s" : node == n + 1 ? "t" : instance.label(node);
    xi = Symbol.of("xi", "\\xi_{%s,%s}", labels);
    x = Symbol.of("x", "x_{%s,%s}", labels);
    Model.Builder builder = Model.builder();
    Expr cost = new Expr();
    for (int u = s; u < t; u++) {
      for (int v : neighbours(u)) {
        if (u < v) {
          builder
              .binary(xi(u, v))
              .continuous(x(u, v), 0, capacity)
              .continuous(x(v, u), 0, capacity);
          builder.add(
              "edge capacity", Expr.of(x(u, v)).plus(x(v, u)).minus(capacity, xi(u, v)).equalTo(0));
          cost.plus(instance.cost(u, v == t ? 0 : v), xi(u, v));
        }
      }
    }
    demand(builder);
    depot(builder);
    degree(builder);
    model = builder.minimize(cost);
  }

  /** Whether the edge between u and v is driven. The source is node 0 and the target is n + 1. */
  public Var xi(int u, int v) {
    return xi.at(Math.min(u, v), Math.max(u, v));
  }

  /** The flow from u to v: the load if the edge is driven that way, else the free space. */
  public Var x(int u, int v) {
    return x.at(u, v);
  }

  /** A customer takes its demand out of the load, and adds as much to the free space. */
  private void demand(Model.Builder builder) {
    for (int u = 1; u < t; u++) {
      builder.add("demand", inflow(u).minus(outflow(u)).equalTo(2 * instance.demand(u)));
    }
  }

  /**
   * All demand leaves s, the rest of the fleet's capacity arrives there, and all of it leaves t.
   */
  private void depot(Model.Builder builder) {
    double total = instance.totalDemand();
    Expr fleetCapacity =
        instance.vehicles().isPresent()
            ? new Expr().plus(capacity * instance.vehicles().getAsInt())
            : Expr.of(capacity, FLEET);
    if (instance.vehicles().isEmpty()) {
      builder.integer(FLEET, instance.vehiclesFor(total), instance.n());
    }
    builder.add("depot", outflow(s).equalTo(total));
    builder.add("depot", inflow(s).plus(total).equalTo(fleetCapacity));
    builder.add("depot", outflow(t).equalTo(fleetCapacity));
  }

  private void degree(Model.Builder builder) {
    for (int u = 1; u < t; u++) {
      builder.add("degree", sumAround(u, this::xi).equalTo(2));
    }
  }

  private Expr outflow(int u) {
    return sumAround(u, this::x);
  }

  private Expr inflow(int u) {
    return sumAround(u, (here, there) -> x(there, here));
  }

  private Expr sumAround(int u, BiFunction<Integer, Integer, Var> variable) {
    return Expr.sum(Arrays.stream(neighbours(u)).mapToObj(v -> variable.apply(u, v)).toList());
  }

  private int[] neighbours(int u) {
    return (u == s || u == t
            ? IntStream.range(1, t)
            : IntStream.rangeClosed(s, t).filter(v -> v != u))
        .toArray();
  }

  @Override
  public List<Var> edge(int u, int v) {
    return u == 0 || v == 0 ? List.of(xi(s, u + v), xi(u + v, t)) : List.of(xi(u, v));
  }

  @Override
  Formula edgeLetter() {
    return Formula.of("\\xi");
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public Point encode(Solution solution) {
    List<List<Integer>> routes = ((Routes) solution).routes();
    Map<Var, Double> values = new LinkedHashMap<>();
    if (instance.vehicles().isEmpty()) {
      values.put(FLEET, (double) routes.size());
    }
    for (List<Integer> route : routes) {
      double load = 0;
      for (int p = route.size(); p >= 0; p--) {
        int u = p == 0 ? s : route.get(p - 1);
        int v = p == route.size() ? t : route.get(p);
        values.put(xi(u, v), 1.0);
        values.put(x(u, v), load);
        values.put(x(v, u), capacity - load);
        load += instance.demand(u);
      }
    }
    return Point.of(values);
  }

  @Override
  public List<String> notes() {
    return instance.vehicles().isPresent()
        ? List.of()
        : List.of(
            "The fleet is free, so M is an integer variable from "
                + instance.vehiclesFor(instance.totalDemand())
                + " to "
                + instance.n()
                + ".");
  }

  @Override
  public Formula mathematics() {
    return Mathematics.of(Sense.MINIMIZE, "\\sum_{uv \\in E} c_{uv}\\, \\xi_{uv}")
        .line("demand", "\\sum_{v} (x_{vu} - x_{uv}) = 2\\, q_u", "u \\in N")
        .line(
            "depot",
            "\\sum_{v} x_{sv} = q(N), \\quad \\sum_{v} x_{vs} = MQ - q(N), \\quad \\sum_{v} x_{tv}"
                + " = MQ")
        .line("edge capacity", "x_{uv} + x_{vu} = Q\\, \\xi_{uv}", "uv \\in E")
        .line("degree", "\\sum_{v} \\xi_{uv} = 2", "u \\in N")
        .line("variables", "\\xi_{uv} \\in \\{0, 1\\}, \\quad x_{uv} \\ge 0, \\quad x_{vu} \\ge 0")
        .formula();
  }
}
