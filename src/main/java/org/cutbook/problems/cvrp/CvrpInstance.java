package org.cutbook.problems.cvrp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cutbook.base.Names;
import org.cutbook.base.Numbers;
import org.cutbook.io.Dataset;
import org.cutbook.model.Sense;
import org.cutbook.problem.Instance;
import org.cutbook.view.Picture;
import org.cutbook.view.Spot;
import org.jspecify.annotations.Nullable;

/**
 * A CVRP instance with symmetric costs. The depot is node 0, and the customers are 1 to n. Routes
 * may end at a target other than the depot.
 */
public final class CvrpInstance implements Instance {
  private final Dataset data;
  private final List<String> labels;
  private final double[] demand;
  private final double[][] cost;
  private final double capacity;
  private final OptionalInt vehicles;
  private final List<Spot> places;
  private final String costRule;

  CvrpInstance(
      Dataset data,
      List<String> labels,
      double[] demand,
      double[][] cost,
      double capacity,
      OptionalInt vehicles,
      List<Spot> places,
      String costRule) {
    this.data = data;
    this.labels = labels;
    this.demand = demand;
    this.cost = cost;
    this.capacity = capacity;
    this.vehicles = vehicles;
    this.places = places;
    this.costRule = costRule;
  }

  /** Returns the number of customers. */
  public int n() {
    return demand.length - 1;
  }

  public double demand(int customer) {
    return demand[customer];
  }

  public double totalDemand() {
    return Arrays.stream(demand).sum();
  }

  /** Returns the cost from u to v. Node 0 is the start of a route as u, and its end as v. */
  public double cost(int u, int v) {
    return cost[u][v];
  }

  public double capacity() {
    return capacity;
  }

  /** Returns the number of routes that a solution must have exactly; empty if the fleet is free. */
  public OptionalInt vehicles() {
    return vehicles;
  }

  /**
   * Returns the fewest vehicles that the capacity allows for some customers with this much demand.
   */
  public int vehiclesFor(double load) {
    return Math.max(1, (int) Math.ceil(load / capacity * (1 - 1e-9)));
  }

  /** Tells whether routes end at a site other than the depot. Its label is that of node n + 1. */
  public boolean hasTarget() {
    return labels.size() > demand.length;
  }

  /** Whether every route costs the same in both directions. */
  boolean isReversible() {
    return IntStream.rangeClosed(1, n()).allMatch(u -> cost[0][u] == cost[u][0]);
  }

  int fewestRoutes() {
    return vehiclesFor(totalDemand());
  }

  /**
   * The largest number that divides all demands, unless it is too small beside the capacity for an
   * engine to see.
   */
  OptionalDouble demandUnit() {
    int decimals = Arrays.stream(demand).mapToInt(q -> rounded(q).scale()).max().orElseThrow();
    BigInteger divisor =
        Arrays.stream(demand)
            .mapToObj(q -> rounded(q).movePointRight(decimals).toBigInteger())
            .reduce(BigInteger.ZERO, BigInteger::gcd);
    double unit =
        divisor.signum() == 0 ? capacity : new BigDecimal(divisor, decimals).doubleValue();
    return capacity <= 1e5 * unit ? OptionalDouble.of(unit) : OptionalDouble.empty();
  }

  private static BigDecimal rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(14)).stripTrailingZeros();
  }

  /** Returns the user's label of a node. */
  public String label(int node) {
    return labels.get(node);
  }

  /** Returns a solution with these routes, each a list of customers. It is not checked. */
  public Routes routes(List<List<Integer>> routes) {
    return new Routes(this, routes, routes.stream().mapToDouble(this::length).sum());
  }

  double length(List<Integer> route) {
    double length = 0;
    int last = 0;
    for (int customer : route) {
      length += cost[last][customer];
      last = customer;
    }
    return length + cost[last][0];
  }

  double load(Collection<Integer> customers) {
    return customers.stream().mapToDouble(this::demand).sum();
  }

  /** The coordinates, or nothing if the instance has none. */
  List<Spot> places() {
    return places;
  }

  @Override
  public Cvrp problem() {
    return Cvrp.PROBLEM;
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
    facts.put("customers", n() + ", with a total demand of " + Numbers.format(totalDemand()));
    facts.put("depot", label(0) + (hasTarget() ? "; routes end at " + label(n() + 1) : ""));
    facts.put("capacity", capacity);
    facts.put(
        "fleet",
        vehicles.isPresent()
            ? "exactly " + Names.count(vehicles.getAsInt(), "route") + " (--set vehicles=N or free)"
            : "free, and at least " + Names.count(fewestRoutes(), "route") + " (--set vehicles=N)");
    facts.put("distances", costRule);
    return facts;
  }

  @Override
  public Picture draw() {
    return CvrpDrawings.instance(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof CvrpInstance that && data.equals(that.data));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(demand);
  }

  @Override
  public String toString() {
    return name() + " " + facts();
  }
}
