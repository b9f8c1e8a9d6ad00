package org.cutbook.problems.rcspp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutbook.base.Names;
import org.cutbook.base.Numbers;
import org.cutbook.io.Dataset;
import org.cutbook.io.Labels;
import org.cutbook.model.Sense;
import org.cutbook.problem.Instance;
import org.cutbook.view.Picture;
import org.cutbook.view.Spot;
import org.jspecify.annotations.Nullable;

/**
 * An RCSPP instance. Nodes, arcs and resources are numbered from 0. An undirected edge is two arcs,
 * and loops are left out. A path consumes the demands of its inner nodes and the use of its arcs.
 */
public final class RcsppInstance implements Instance {
  /** An arc, with its use of each resource. */
  static final class Arc {
    final int tail;
    final int head;
    final double cost;
    final double[] use;

    Arc(int tail, int head, double cost, double[] use) {
      this.tail = tail;
      this.head = head;
      this.cost = cost;
      this.use = use;
    }
  }

  final int[] tails;
  final int[] heads;
  final double[] costs;

  /** By resource and arc: its own use together with the demand of its head. */
  final double[][] weights;

  final int[][] leaving;
  final int[][] entering;
  final boolean directed;

  /** The coordinates, or nothing if the instance has none. */
  final List<Spot> places;

  private final Dataset data;
  private final Labels labels;
  private final int source;
  private final int target;
  private final double[] capacity;
  private final double[][] demands;
  private final List<Arc> arcs;

  RcsppInstance(
      Dataset data,
      Labels labels,
      int source,
      int target,
      double[] capacity,
      double[][] demands,
      List<Arc> arcs,
      boolean directed,
      List<Spot> places) {
    this.data = data;
    this.labels = labels;
    this.source = source;
    this.target = target;
    this.capacity = capacity;
    this.demands = demands;
    this.arcs = arcs;
    this.directed = directed;
    this.places = places;
    tails = arcs.stream().mapToInt(arc -> arc.tail).toArray();
    heads = arcs.stream().mapToInt(arc -> arc.head).toArray();
    costs = arcs.stream().mapToDouble(arc -> arc.cost).toArray();
    weights = new double[capacity.length][];
    Arrays.setAll(
        weights, k -> arcs.stream().mapToDouble(arc -> arc.use[k] + demand(arc.head, k)).toArray());
    leaving = grouped(tails, labels.size());
    entering = grouped(heads, labels.size());
  }

  private static int[][] grouped(int[] ends, int nodes) {
    int[] count = new int[nodes];
    Arrays.stream(ends).forEach(u -> count[u]++);
    int[][] groups = new int[nodes][];
    Arrays.setAll(groups, u -> new int[count[u]]);
    for (int a = ends.length - 1; a >= 0; a--) {
      groups[ends[a]][--count[ends[a]]] = a;
    }
    return groups;
  }

  /** Returns the number of nodes, with source and target. */
  public int nodes() {
    return labels.size();
  }

  /** Returns the number of arcs. */
  public int arcs() {
    return tails.length;
  }

  /** Returns the number of resources. */
  public int resources() {
    return capacity.length;
  }

  public int source() {
    return source;
  }

  public int target() {
    return target;
  }

  public int tail(int arc) {
    return tails[arc];
  }

  public int head(int arc) {
    return heads[arc];
  }

  public double cost(int arc) {
    return costs[arc];
  }

  public double capacity(int resource) {
    return capacity[resource];
  }

  /** Returns what a node consumes, which is nothing at the source and the target. */
  public double demand(int node, int resource) {
    return isInner(node) ? demands[node][resource] : 0;
  }

  /** Returns what an arc itself consumes. */
  public double use(int arc, int resource) {
    return arcs.get(arc).use[resource];
  }

  /** Returns the user's label of a node. */
  public String label(int node) {
    return labels.get(node);
  }

  /** Returns a solution with these arcs. It is not checked. */
  public ConstrainedPath path(List<Integer> pathArcs) {
    return new ConstrainedPath(this, pathArcs, sum(costs, pathArcs));
  }

  /** Returns the path that is left of a walk from the source once its cycles are dropped. */
  ConstrainedPath withoutCycles(Iterable<Integer> walk) {
    Map<Integer, Integer> lastExit = new HashMap<>();
    walk.forEach(a -> lastExit.put(tails[a], a));
    List<Integer> simple = new ArrayList<>();
    for (int u = source; u != target; u = heads[simple.get(simple.size() - 1)]) {
      simple.add(Objects.requireNonNull(lastExit.get(u)));
    }
    return path(simple);
  }

  boolean fits(List<Integer> walk) {
    return IntStream.range(0, resources())
        .allMatch(k -> Numbers.fits(sum(weights[k], walk), capacity[k]));
  }

  static double sum(double[] byArc, List<Integer> walk) {
    double sum = 0;
    for (int a : walk) {
      sum += byArc[a];
    }
    return sum;
  }

  boolean isInner(int node) {
    return node != source && node != target;
  }

  IntStream innerNodes() {
    return IntStream.range(0, nodes()).filter(this::isInner);
  }

  boolean arcsConsume() {
    return arcs.stream().anyMatch(arc -> Arrays.stream(arc.use).anyMatch(use -> use > 0));
  }

  /** Writes an amount of each resource. */
  String amounts(IntToDoubleFunction amount) {
    return IntStream.range(0, resources())
        .mapToDouble(amount)
        .mapToObj(Numbers::format)
        .collect(Collectors.joining(", "));
  }

  @Override
  public Rcspp problem() {
    return Rcspp.PROBLEM;
  }

  @Override
  public Dataset data() {
    return data;
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public String objectiveName() {
    return "cost";
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(
        "graph",
        Names.count(nodes(), "node")
            + ", "
            + (directed ? Names.count(arcs(), "arc") : Names.count(arcs() / 2, "undirected edge")));
    facts.put("path", "from " + label(source) + " to " + label(target));
    facts.put("capacity", amounts(this::capacity));
    boolean atNodes = innerNodes().anyMatch(u -> Arrays.stream(demands[u]).anyMatch(q -> q > 0));
    boolean atEnds =
        IntStream.of(source, target).anyMatch(u -> Arrays.stream(demands[u]).anyMatch(q -> q > 0));
    facts.put(
        "resources",
        resources()
            + ", consumed "
            + (!arcsConsume()
                ? "at inner nodes"
                : atNodes ? "at inner nodes and on arcs" : "on arcs")
            + (atEnds ? "; the demands of source and target do not count" : ""));
    PathTree.obstacle(this).ifPresent(cause -> facts.put("no solution", cause));
    return facts;
  }

  @Override
  public Picture draw() {
    return RcsppDrawings.instance(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof RcsppInstance that && data.equals(that.data));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(costs);
  }

  @Override
  public String toString() {
    return name() + " " + facts();
  }
}
