package org.cutbook.problems.ltl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cutbook.io.Dataset;
import org.cutbook.io.Sheet;
import org.cutbook.model.Sense;
import org.cutbook.problem.Instance;
import org.cutbook.problem.Problem;
import org.cutbook.problems.network.Commodity;
import org.cutbook.problems.network.Digraph;
import org.cutbook.problems.network.Network;
import org.cutbook.problems.network.Route;
import org.cutbook.problems.undp.FixedCharge;
import org.cutbook.problems.undp.Undp;
import org.cutbook.problems.undp.UndpInstance;
import org.cutbook.view.Picture;
import org.cutbook.view.View;
import org.jspecify.annotations.Nullable;

/**
 * An instance of LTL consolidation: a digraph with a concave cost on each arc, and the loads to
 * ship.
 */
public final class LtlInstance implements Instance {
  final Digraph graph;

  /** The fixed-charge problem with one parallel arc for each range. */
  final FixedCharge expansion;

  private final Dataset data;
  private final Network network;
  private final List<ConcaveCost> costs;
  private final List<Commodity> commodities;
  private final int[] firstCopy;
  private final int[] copied;

  LtlInstance(Dataset data) {
    this.data = data;
    network = Network.read(data, true);
    graph = network.graph();
    costs = data.table("arcs").stream().map(ConcaveCost::read).toList();
    commodities =
        network.commodities(
            data.table("commodities"), row -> FixedCharge.demand(row.get("demand")), a -> true);
    firstCopy = new int[costs.size() + 1];
    for (int a = 0; a < costs.size(); a++) {
      firstCopy[a + 1] = firstCopy[a] + costs.get(a).ranges();
    }
    copied = new int[firstCopy[costs.size()]];
    double[] fixed = new double[copied.length];
    double[] slopes = new double[copied.length];
    for (int a = 0; a < costs.size(); a++) {
      for (int r = 0; r < costs.get(a).ranges(); r++) {
        copied[firstCopy[a] + r] = a;
        fixed[firstCopy[a] + r] = costs.get(a).fixed(r);
        slopes[firstCopy[a] + r] = costs.get(a).slope(r);
      }
    }
    expansion = FixedCharge.of(network.withArcs(copied), commodities, fixed, slopes);
  }

  public Network network() {
    return network;
  }

  /** Returns the commodities, in the order of their table. */
  public List<Commodity> commodities() {
    return commodities;
  }

  public ConcaveCost cost(int arc) {
    return costs.get(arc);
  }

  /** Returns the solution with these routes. */
  public Consolidation consolidation(List<Route> routes) {
    double[] load = loads(routes);
    return new Consolidation(
        this, routes, IntStream.range(0, load.length).mapToDouble(a -> cost(a).at(load[a])).sum());
  }

  /**
   * Returns the instance of {@code undp} with one parallel arc for each range. It has the same
   * optimum and the same strong LP.
   */
  public UndpInstance expand() {
    Dataset.Builder expanded = Dataset.builder(name()).set("name", name() + " expanded");
    if (data.hasTable("sites")) {
      expanded.add(data.table("sites"));
    }
    Sheet.Builder arcs = expanded.table("arcs", "from", "to", "fixed", "cost");
    for (int a = 0; a < costs.size(); a++) {
      for (int r = 0; r < cost(a).ranges(); r++) {
        arcs.add(
            network.label(graph.tail(a)),
            network.label(graph.head(a)),
            cost(a).fixed(r),
            cost(a).slope(r));
      }
    }
    return Undp.PROBLEM.load(expanded.add(data.table("commodities")).build());
  }

  int size() {
    return commodities.size();
  }

  int from(int k) {
    return commodities.get(k).from();
  }

  int to(int k) {
    return commodities.get(k).to();
  }

  double demand(int k) {
    return commodities.get(k).demand();
  }

  double totalDemand() {
    return commodities.stream().mapToDouble(Commodity::demand).sum();
  }

  /** Returns the arc of the expansion that stands for a range of an arc. */
  int copy(int arc, int range) {
    return firstCopy[arc] + range;
  }

  double[] loads(List<Route> routes) {
    double[] load = new double[costs.size()];
    routes.forEach(route -> route.arcs().forEach(a -> load[a] += demand(route.commodity())));
    return load;
  }

  /** Puts routes on the expansion, each arc in the range of its load. */
  List<Route> expanded(List<Route> routes) {
    double[] load = loads(routes);
    return mapped(routes, a -> copy(a, cost(a).range(load[a])));
  }

  /** Takes routes back from the expansion. They cost at most what they did there. */
  Consolidation contracted(List<Route> routes) {
    return consolidation(mapped(routes, a -> copied[a]));
  }

  private static List<Route> mapped(List<Route> routes, IntUnaryOperator arc) {
    return routes.stream()
        .map(
            route ->
                Route.whole(
                    route.commodity(), route.arcs().stream().mapToInt(arc::applyAsInt).toArray()))
        .toList();
  }

  @Override
  public Problem<?> problem() {
    return Ltl.PROBLEM;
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
    facts.put("nodes", graph.nodes());
    facts.put("arcs", graph.arcs());
    facts.put("cost ranges", copied.length);
    facts.put("commodities", size());
    facts.put("total demand", totalDemand());
    return facts;
  }

  @Override
  public Picture draw() {
    return LtlPictures.instance(this);
  }

  @Override
  public Map<String, Supplier<View>> exhibits() {
    return Map.of("costs", () -> LtlPictures.costs(this));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof LtlInstance that && data.equals(that.data));
  }

  @Override
  public int hashCode() {
    return data.hashCode();
  }

  @Override
  public String toString() {
    return name() + " " + facts();
  }
}
