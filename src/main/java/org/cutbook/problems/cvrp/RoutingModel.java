package org.cutbook.problems.cvrp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutbook.base.Names;
import org.cutbook.model.Expr;
import org.cutbook.model.Point;
import org.cutbook.model.Symbol;
import org.cutbook.model.Var;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Sizes;
import org.cutbook.problem.Solution;
import org.cutbook.study.SearchHints;
import org.cutbook.view.Drawing;
import org.cutbook.view.Formula;
import org.cutbook.view.Picture;
import org.jspecify.annotations.Nullable;

/**
 * What the formulations of the CVRP share: each says how often an edge is driven. Its nodes are the
 * source 0, the customers 1 to n, and the target, which is either n + 1 or 0 again.
 */
public abstract class RoutingModel implements Relaxation, SearchHints {
  final CvrpInstance instance;
  final int t;
  final Formula edgeLetter;
  private final Symbol symbol;

  /** The variable of each edge, under its larger and then its smaller end. */
  private final Var[][] variables;

  RoutingModel(CvrpInstance instance, String name, String tex, boolean twoDepots) {
    Sizes.requireModel(
        "A formulation for " + Names.count(instance.n(), "customer"),
        (name.equals("xi") ? 4.5 : 1.5) * instance.n() * instance.n(),
        "Use %approx savings, or a smaller instance.");
    this.instance = instance;
    t = twoDepots ? instance.n() + 1 : 0;
    edgeLetter = Formula.of(tex);
    symbol = Symbol.of(name, tex + "_{%s,%s}", labels(instance, twoDepots));
    variables = new Var[Math.max(t, instance.n()) + 1][];
    Arrays.setAll(
        variables, v -> IntStream.range(0, v).mapToObj(u -> symbol.at(u, v)).toArray(Var[]::new));
  }

  static IntFunction<String> labels(CvrpInstance instance, boolean twoDepots) {
    return node ->
        !twoDepots || instance.hasTarget()
            ? instance.label(node)
            : node == 0 ? "s" : node > instance.n() ? "t" : instance.label(node);
  }

  /** Returns the instance that it was built for. */
  public final CvrpInstance instance() {
    return instance;
  }

  /**
   * Returns the variables whose sum says how often the edge between two nodes is driven; 0 is the
   * depot.
   */
  public final List<Var> edge(int u, int v) {
    return t > 0 && (u == 0 || v == 0)
        ? List.of(between(0, u + v), between(u + v, t))
        : List.of(between(u, v));
  }

  final Var between(int u, int v) {
    return variables[Math.max(u, v)][Math.min(u, v)];
  }

  /** The variable that a route uses to drive from u to v, where 0 is either of its ends. */
  final Var step(int u, int v) {
    return between(u, v == 0 ? t : v);
  }

  final boolean isEdge(Var variable) {
    return variable.is(symbol);
  }

  /** Visits the edges of the model, each with its smaller end first. */
  final void forEachEdge(BiConsumer<Integer, Integer> visitor) {
    for (int u = 0; u < variables.length; u++) {
      for (int v = u + 1; v < variables.length; v++) {
        if (u > 0 || v != t) {
          visitor.accept(u, v);
        }
      }
    }
  }

  final Expr cost() {
    Expr cost = new Expr();
    forEachEdge((u, v) -> cost.plus(instance.cost(u, v == t ? 0 : v), between(u, v)));
    return cost;
  }

  /** The edges with both ends among some customers. */
  final Expr inside(BitSet customers, double factor) {
    Expr sum = new Expr();
    customers.stream()
        .forEach(
            u -> {
              for (int v = customers.nextSetBit(u + 1); v > 0; v = customers.nextSetBit(v + 1)) {
                sum.plus(factor, between(u, v));
              }
            });
    return sum;
  }

  /** How often some routes drive each edge. */
  final Map<Var, Double> driven(List<List<Integer>> routes) {
    Map<Var, Double> values = new LinkedHashMap<>();
    for (List<Integer> route : routes) {
      for (int p = 0; p <= route.size(); p++) {
        values.merge(
            step(p == 0 ? 0 : route.get(p - 1), p == route.size() ? 0 : route.get(p)),
            1.0,
            Double::sum);
      }
    }
    return values;
  }

  /** Returns how often a point drives each edge, as a symmetric matrix with one depot. */
  final double[][] edges(Point point) {
    return edges(point, instance.n() + 1);
  }

  private double[][] edges(Point point, int nodes) {
    double[][] values = new double[nodes][nodes];
    point.forEach(
        symbol,
        (variable, value) -> {
          values[variable.index(0)][variable.index(1) % nodes] += value;
          values[variable.index(1) % nodes][variable.index(0)] += value;
        });
    return values;
  }

  @Override
  public final Optional<Solution> decode(Point point) {
    double[][] unused = edges(point);
    List<List<Integer>> routes = new ArrayList<>();
    for (int first = takeEdge(unused, 0); first > 0; first = takeEdge(unused, 0)) {
      List<Integer> route = new ArrayList<>();
      for (int u = first; u > 0; u = takeEdge(unused, u)) {
        route.add(u);
      }
      if (instance.hasTarget()) {
        if (point.get(between(0, first)) < 0.5) {
          Collections.reverse(route);
        }
        if (point.get(between(0, route.get(0))) < 0.5
            || point.get(between(route.get(route.size() - 1), t)) < 0.5) {
          return Optional.empty();
        }
      }
      routes.add(route);
    }
    return CvrpChecker.fault(instance, routes).isEmpty()
        ? Optional.of(instance.routes(routes))
        : Optional.empty();
  }

  /** Uses up an edge at a node, and returns its other end; -1 if there is none. */
  private static int takeEdge(double[][] unused, int u) {
    for (int v = 0; v < unused.length; v++) {
      if (unused[u][v] > 0.5) {
        unused[u][v]--;
        unused[v][u]--;
        return v;
      }
    }
    return -1;
  }

  /**
   * Even the two-commodity model needs capacity cuts: customers without demand can form a subtour
   * in it.
   */
  @Override
  public final List<CutFamily<?>> enforced() {
    return instance.hasTarget()
        ? List.of(Cvrp.CAPACITY, ThroughCuts.FAMILY)
        : List.of(Cvrp.CAPACITY);
  }

  /**
   * Offers sets of customers that are entered between once and twice: one route serves them in a
   * row, or not.
   */
  @Override
  public final List<SearchHints.Sum> sums(Point point) {
    return BranchingSets.of(instance, edges(point)).stream()
        .map(
            set ->
                new SearchHints.Sum(
                    set.stream()
                        .mapToObj(instance::label)
                        .collect(Collectors.joining(",", "edges in {", "}")),
                    inside(set, 1)))
        .toList();
  }

  @Override
  public final Picture draw(String title, String caption, Point point, @Nullable Cut cut) {
    return CvrpDrawings.support(
        instance,
        new Drawing(title).caption(caption),
        edges(point, instance.n() + (instance.hasTarget() ? 2 : 1)),
        cut);
  }

  /** What to say of a free fleet. */
  final Stream<String> fleetNote() {
    return instance.vehicles().isPresent()
        ? Stream.of()
        : Stream.of(
            "The fleet is free, so M is an integer variable from "
                + instance.fewestRoutes()
                + " to "
                + instance.n()
                + ".");
  }
}
