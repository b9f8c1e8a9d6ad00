package org.cutbook.problems.ltl;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cutbook.base.Numbers;
import org.cutbook.problems.network.Commodity;

/**
 * The arcs' subproblems with the limits of their ranges enforced, each a continuous knapsack. By
 * itself that gives L(v) again. It gives more with the two ideas of Balakrishnan's section 5.8: the
 * ranges at a node must hold the demand that starts or ends there, and ranges that would cost too
 * much are dropped.
 */
final class RangeBound {
  private static final int MOST_STATES = 2000;

  private final Multipliers at;
  private final LtlInstance instance;
  private final double[][] z;

  RangeBound(Multipliers at) {
    this.at = at;
    instance = at.instance;
    z = new double[instance.graph.arcs()][];
    Arrays.setAll(
        z,
        a ->
            IntStream.range(0, at.fixings.ranges[a])
                .mapToDouble(r -> knapsack(at, a, r))
                .toArray());
  }

  /** Returns the demand that starts at a node, or else that ends there. */
  static double demandAt(LtlInstance instance, int node, boolean starting) {
    return instance.commodities().stream()
        .filter(commodity -> node == (starting ? commodity.from() : commodity.to()))
        .mapToDouble(Commodity::demand)
        .sum();
  }

  double bound() {
    return at.potentialGain() + IntStream.range(0, z.length).mapToDouble(this::least).sum();
  }

  /** Returns the bound with the rows (17.1) at the origins, or else (17.2) at the destinations. */
  double withNodeRows(boolean starting) {
    return at.potentialGain()
        + IntStream.range(0, instance.graph.nodes())
            .mapToDouble(
                v ->
                    holding(
                        starting ? instance.graph.leaving(v) : instance.graph.entering(v),
                        demandAt(instance, v, starting)))
            .sum();
  }

  /** Returns the fixings without the top ranges that would lift the bound above a ceiling. */
  Fixings tightened(double ceiling) {
    Fixings next = new Fixings(at.fixings);
    double gap = Math.max(0, ceiling - bound()) + 1e-9 * ceiling;
    for (int a = 0; a < z.length; a++) {
      while (next.ranges[a] > 1 && z[a][next.ranges[a] - 1] - least(a) > gap) {
        next.ranges[a]--;
      }
    }
    return next;
  }

  /** The dynamic program over the demand that is still to be held. */
  private double holding(int[] arcs, double demand) {
    NavigableMap<Double, Double> costs = new TreeMap<>(Map.of(demand * (1 - 1e-9), 0.0));
    for (int a : arcs) {
      NavigableMap<Double, Double> next = new TreeMap<>();
      for (int r = 0; r < z[a].length; r++) {
        for (Map.Entry<Double, Double> state : costs.entrySet()) {
          next.merge(
              Math.max(0, state.getKey() - instance.cost(a).end(r)),
              state.getValue() + z[a][r],
              Math::min);
        }
      }
      if (next.size() > MOST_STATES) {
        return Arrays.stream(arcs).mapToDouble(this::least).sum();
      }
      costs = next;
    }
    return costs.getOrDefault(0.0, Double.POSITIVE_INFINITY);
  }

  private double least(int arc) {
    return Arrays.stream(z[arc]).min().orElseThrow();
  }

  /**
   * Loads the commodities that must come, then the others by rising reduced cost: as far as they
   * gain, or as the range needs.
   */
  private static double knapsack(Multipliers at, int arc, int range) {
    LtlInstance instance = at.instance;
    ConcaveCost cost = instance.cost(arc);
    double value = cost.fixed(range);
    double load = 0;
    for (int k :
        Arrays.stream(at.fixings.users(arc))
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    each ->
                        at.fixings.isOpen(each, arc)
                            ? Double.NEGATIVE_INFINITY
                            : at.reduced(each, arc, range) / instance.demand(each)))
            .toList()) {
      double reduced = at.reduced(k, arc, range);
      double room =
          at.fixings.isOpen(k, arc)
              ? Double.POSITIVE_INFINITY
              : (reduced < 0 ? cost.end(range) : cost.start(range)) - load;
      double share = Math.max(0, Math.min(1, room / instance.demand(k)));
      value += share * reduced;
      load += share * instance.demand(k);
    }
    return Numbers.fits(cost.start(range), load) && Numbers.fits(load, cost.end(range))
        ? value
        : Double.POSITIVE_INFINITY;
  }
}
