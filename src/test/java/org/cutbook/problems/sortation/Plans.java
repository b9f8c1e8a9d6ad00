package org.cutbook.problems.sortation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cutbook.Cutbook;
import org.cutbook.engine.Control;
import org.cutbook.io.Dataset;
import org.cutbook.io.Sheet;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Context;
import org.cutbook.problem.Outcome;

/**
 * Small instances from text, and their optima by a search that shares nothing with the algorithms.
 */
final class Plans {
  private Plans() {}

  /** Pairs are written as {@code 1>2}; a commodity with more nodes lists its path. */
  static SortationInstance of(String objective, String arcs, String commodities) {
    Dataset.Builder data = Dataset.builder("test").set("objective", objective);
    Sheet.Builder arcRows = data.table("arcs", "from", "to");
    Arrays.stream(arcs.split(" ", -1))
        .map(arc -> arc.split(">", -1))
        .forEach(ends -> arcRows.add(ends[0], ends[1]));
    Sheet.Builder rows = data.table("commodities", "from", "to", "path");
    Arrays.stream(commodities.split(" ", -1))
        .map(k -> List.of(k.split(">", -1)))
        .forEach(
            path -> rows.add(path.get(0), path.get(path.size() - 1), path.size() > 2 ? path : ""));
    return Sortation.PROBLEM.load(data.build());
  }

  static SortationInstance load(String source) {
    return (SortationInstance) Cutbook.load(source);
  }

  static Outcome run(Algorithm<SortationInstance> algorithm, SortationInstance instance) {
    return algorithm.run(instance, Context.of(Control.unlimited()));
  }

  static double value(Algorithm<SortationInstance> algorithm, SortationInstance instance) {
    return run(algorithm, instance).solution().orElseThrow().check();
  }

  /** Every union of one choice of stops for each commodity. */
  static List<SortPlan> all(SortationInstance instance) {
    Set<Set<Lane>> plans = Set.of(Set.of());
    for (int k = 0; k < instance.commodities().size(); k++) {
      Set<Set<Lane>> longer = new LinkedHashSet<>();
      for (Set<Lane> plan : plans) {
        routes(instance.path(k)).forEach(route -> longer.add(union(plan, route)));
      }
      plans = longer;
    }
    return plans.stream().map(instance::plan).toList();
  }

  static int optimum(SortationInstance instance) {
    List<List<List<Lane>>> routes =
        IntStream.range(0, instance.commodities().size())
            .mapToObj(k -> routes(instance.path(k)))
            .sorted(Comparator.comparingInt(List::size))
            .toList();
    return best(instance.minimizesDegree(), routes, Set.of(), instance.commodities().size() + 1);
  }

  private static int best(
      boolean degree, List<List<List<Lane>>> routes, Set<Lane> plan, int known) {
    int[] leaving = new int[64];
    int value = degree ? 0 : plan.size();
    for (Lane lane : plan) {
      value = Math.max(value, ++leaving[lane.from()]);
    }
    if (value >= known || routes.isEmpty()) {
      return Math.min(value, known);
    }
    List<List<List<Lane>>> rest = routes.subList(1, routes.size());
    if (routes.get(0).stream().anyMatch(plan::containsAll)) {
      return best(degree, rest, plan, known);
    }
    int best = known;
    for (List<Lane> route : routes.get(0)) {
      best = value < best ? best(degree, rest, union(plan, route), best) : best;
    }
    return best;
  }

  private static List<List<Lane>> routes(List<Integer> path) {
    List<List<Lane>> routes = new ArrayList<>();
    for (int stops = 0; stops < 1 << (path.size() - 2); stops++) {
      List<Lane> route = new ArrayList<>();
      int at = 0;
      for (int i = 1; i < path.size(); i++) {
        if (i == path.size() - 1 || ((stops >> (i - 1)) & 1) == 1) {
          route.add(new Lane(path.get(at), path.get(i)));
          at = i;
        }
      }
      routes.add(route);
    }
    return routes;
  }

  private static Set<Lane> union(Set<Lane> plan, List<Lane> route) {
    Set<Lane> union = new HashSet<>(plan);
    union.addAll(route);
    return union;
  }
}
