package org.cutbook.problems.smtp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cutbook.base.Names;
import org.cutbook.base.Numbers;
import org.cutbook.engine.Control;
import org.cutbook.io.Dataset;
import org.cutbook.io.Labels;
import org.cutbook.model.Sense;
import org.cutbook.problem.Instance;
import org.cutbook.problem.Outcome;
import org.cutbook.view.Picture;
import org.jspecify.annotations.Nullable;

/** An sMTP instance on the nodes 1 to n. An arc or a request that was not listed does not exist. */
public final class SmtpInstance implements Instance {
  /** An arc from i to a later node j, with its cost per unit of load. */
  public record Arc(int i, int j, double cost) {}

  /**
   * A request to carry up to {@code demand} units from k to a later node l, for a revenue per unit.
   */
  public record Request(int k, int l, double demand, double revenue) {}

  /**
   * What sets an instance apart from the plain problem (Yim, section 3.5). The lengths are those
   * that differ from their arc's cost.
   */
  record Variant(boolean unsplittable, double distanceLimit, List<Arc> lengths) {}

  private final Dataset data;
  private final Labels labels;
  private final double capacity;
  private final List<Arc> arcs;
  private final List<Request> requests;
  private final double[][] cost;
  private final double[][] demand;
  private final double[][] revenue;
  private final double[][] length;
  private final Variant variant;

  SmtpInstance(
      Dataset data,
      Labels labels,
      double capacity,
      List<Arc> arcs,
      List<Request> requests,
      Variant variant) {
    this.data = data;
    this.variant = variant;
    this.labels = labels;
    this.capacity = capacity;
    this.arcs =
        arcs.stream().sorted(Comparator.comparingInt(Arc::i).thenComparingInt(Arc::j)).toList();
    this.requests =
        requests.stream()
            .sorted(Comparator.comparingInt(Request::k).thenComparingInt(Request::l))
            .toList();
    int size = labels.size() + 1;
    cost = new double[size][size];
    demand = new double[size][size];
    revenue = new double[size][size];
    Arrays.stream(cost).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    arcs.forEach(arc -> cost[arc.i()][arc.j()] = arc.cost());
    length =
        variant.lengths().isEmpty()
            ? cost
            : Arrays.stream(cost).map(double[]::clone).toArray(double[][]::new);
    variant.lengths().forEach(arc -> length[arc.i()][arc.j()] = arc.cost());
    for (Request request : requests) {
      demand[request.k()][request.l()] = request.demand();
      revenue[request.k()][request.l()] = request.revenue();
    }
  }

  /** Returns the number of nodes. */
  public int n() {
    return labels.size();
  }

  /** Returns U, the most load on any arc. */
  public double capacity() {
    return capacity;
  }

  /** Returns the arcs, by tail and then by head. */
  public List<Arc> arcs() {
    return arcs;
  }

  /** Returns the requests with a positive demand, by origin and then by destination. */
  public List<Request> requests() {
    return requests;
  }

  public boolean hasArc(int i, int j) {
    return cost[i][j] < Double.POSITIVE_INFINITY;
  }

  /** Returns the cost of the arc ij; infinite if there is none. */
  public double cost(int i, int j) {
    return cost[i][j];
  }

  /** Returns the demand from k to l, which is at most U; zero if there is no request. */
  public double demand(int k, int l) {
    return demand[k][l];
  }

  public double revenue(int k, int l) {
    return revenue[k][l];
  }

  /** Returns the user's label of a node. */
  public String label(int node) {
    return labels.get(node - 1);
  }

  /** Tells whether each request is carried whole or not at all. */
  public boolean unsplittable() {
    return variant.unsplittable();
  }

  /**
   * Returns the most that the lengths of a path's arcs may add up to; infinite if there is no
   * limit.
   */
  public double distanceLimit() {
    return variant.distanceLimit();
  }

  /** Returns the length of the arc ij, which is its cost unless another was given. */
  public double length(int i, int j) {
    return length[i][j];
  }

  /**
   * Returns the best trades along a path from 1 to n. For unsplittable requests that is NP-hard.
   */
  public Trades value(int... path) {
    List<Integer> nodes = Arrays.stream(path).boxed().toList();
    SmtpChecker.requirePath(this, nodes);
    return solution(market().best(nodes, Double.NEGATIVE_INFINITY, Control.unlimited()));
  }

  boolean isLimited() {
    return Double.isFinite(distanceLimit());
  }

  boolean lengthsAreCosts() {
    return variant.lengths().isEmpty();
  }

  double length(List<Integer> path) {
    return IntStream.range(1, path.size())
        .mapToDouble(p -> length[path.get(p - 1)][path.get(p)])
        .sum();
  }

  /** Tells whether a path keeps the distance limit. */
  boolean admits(List<Integer> path) {
    return Numbers.fits(length(path), distanceLimit());
  }

  /**
   * Tells whether the thesis's dimensions and facets hold: the plain problem, with every arc and
   * every request.
   */
  boolean isComplete() {
    return !unsplittable()
        && !isLimited()
        && arcs.size() == n() * (n() - 1) / 2
        && requests.size() == arcs.size();
  }

  Market market() {
    return new Market(cost, requests, capacity, unsplittable());
  }

  /** Turns a plan whose stops are a whole path into a solution. */
  Trades solution(Plan plan) {
    return new Trades(this, plan.stops(), plan.trades(), plan.profit());
  }

  Outcome withoutPath() {
    return Outcome.infeasible(
        "No path leads from "
            + label(1)
            + " to "
            + label(n())
            + (isLimited() ? " within the distance limit " + Numbers.format(distanceLimit()) : "")
            + ".");
  }

  @Override
  public Smtp problem() {
    return Smtp.PROBLEM;
  }

  @Override
  public Dataset data() {
    return data;
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public String objectiveName() {
    return "profit";
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("nodes", n() + ", from " + label(1) + " to " + label(n()));
    facts.put("arcs", arcs.size());
    facts.put("requests", requests.size());
    long clamped =
        data.table("requests").stream()
            .filter(request -> request.get("demand").number() > capacity)
            .count();
    facts.put(
        "capacity",
        Numbers.format(capacity)
            + (clamped == 0
                ? ""
                : " ("
                    + Names.count(clamped, "larger demand")
                    + (unsplittable() ? " left out)" : " cut down to it)")));
    if (unsplittable()) {
      facts.put("volumes", "unsplittable: a request is carried whole or not at all");
    }
    if (isLimited()) {
      facts.put(
          "distance limit",
          Numbers.format(distanceLimit())
              + (lengthsAreCosts() ? " (an arc's length is its cost)" : ""));
    }
    return facts;
  }

  @Override
  public Picture draw() {
    return SmtpDrawings.instance(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof SmtpInstance that && data.equals(that.data));
  }

  @Override
  public int hashCode() {
    return arcs.hashCode();
  }

  @Override
  public String toString() {
    return name() + " " + facts();
  }
}
