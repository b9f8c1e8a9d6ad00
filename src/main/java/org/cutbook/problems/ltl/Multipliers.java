package org.cutbook.problems.ltl;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cutbook.engine.Control;
import org.cutbook.problems.network.Commodity;
import org.cutbook.problems.network.ShortestPaths;
import org.cutbook.problems.undp.Volume;

/**
 * The Lagrangian relaxation of flow conservation (Balakrishnan, 16.1 to 16.7) at some potentials v.
 * Each arc chooses the range that is best for it, and carries the commodities whose reduced cost is
 * then negative. That is the hull of a disjunction, so the bound cannot beat the strong LP. A
 * potential is that of a whole commodity: R times the thesis's.
 */
final class Multipliers implements Volume.Lagrangian {
  final LtlInstance instance;
  final Fixings fixings;
  final double[] v;
  private final int size;
  private final double[] demand;
  private final int[][] users;

  /** The value of each arc's subproblem in each range. */
  private final double[][] z;

  /** The fixings must not change while it is in use. */
  Multipliers(LtlInstance instance, Fixings fixings, double[] potentials) {
    this.instance = instance;
    this.fixings = fixings;
    v = potentials.clone();
    size = instance.size();
    demand = instance.commodities().stream().mapToDouble(Commodity::demand).toArray();
    users =
        IntStream.range(0, instance.graph.arcs()).mapToObj(fixings::users).toArray(int[][]::new);
    z = Arrays.stream(fixings.ranges).mapToObj(double[]::new).toArray(double[][]::new);
    evaluate(v, new double[v.length]);
  }

  /**
   * The initial multipliers (section 5.3.2): distances under each arc's average cost at its
   * greatest load.
   */
  static Multipliers initial(LtlInstance instance, Fixings fixings) {
    double[] average = new double[instance.graph.arcs()];
    Arrays.setAll(
        average,
        a -> fixings.most(a) == 0 ? 0 : instance.cost(a).at(fixings.most(a)) / fixings.most(a));
    double[] v = new double[instance.size() * instance.graph.nodes()];
    ShortestPaths search = new ShortestPaths(instance.graph);
    double[] length = new double[average.length];
    for (int k = 0; k < instance.size(); k++) {
      for (int a = 0; a < length.length; a++) {
        length[a] =
            fixings.allows(k, a) ? instance.demand(k) * average[a] : Double.POSITIVE_INFINITY;
      }
      add(v, k, instance.size(), search.from(instance.from(k), length));
    }
    return new Multipliers(instance, fixings, v);
  }

  @Override
  public int unsigned() {
    return v.length;
  }

  /** Moves to other potentials. */
  @Override
  public double evaluate(double[] potentials, double[] subgradient) {
    System.arraycopy(potentials, 0, v, 0, v.length);
    for (int a = 0; a < z.length; a++) {
      ConcaveCost cost = instance.cost(a);
      for (int r = 0; r < z[a].length; r++) {
        z[a][r] = cost.fixed(r);
      }
      int tail = instance.graph.tail(a) * size;
      int head = instance.graph.head(a) * size;
      boolean any = false;
      for (int k : users[a]) {
        double rise = v[head + k] - v[tail + k];
        boolean open = fixings.isOpen(k, a);
        // The slopes fall, so the ranges in which a commodity gains come last.
        for (int r = z[a].length - 1; r >= 0 && (open || demand[k] * cost.slope(r) < rise); r--) {
          z[a][r] += demand[k] * cost.slope(r) - rise;
          any = true;
        }
      }
      int range = range(a);
      for (int u = 0; any && u < users[a].length; u++) {
        int k = users[a][u];
        if (reduced(k, a, range) < 0 || fixings.isOpen(k, a)) {
          subgradient[tail + k]++;
          subgradient[head + k]--;
        }
      }
    }
    for (int k = 0; k < size; k++) {
      subgradient[instance.to(k) * size + k]++;
      subgradient[instance.from(k) * size + k]--;
    }
    return bound();
  }

  /** Returns L(v). */
  double bound() {
    double bound = potentialGain();
    for (int a = 0; a < z.length; a++) {
      bound += z[a][range(a)];
    }
    return bound;
  }

  /** Returns the part of L(v) that no arc contributes. */
  double potentialGain() {
    return IntStream.range(0, size)
        .mapToDouble(k -> potential(k, instance.to(k)) - potential(k, instance.from(k)))
        .sum();
  }

  double potential(int k, int node) {
    return v[node * size + k];
  }

  /** Returns the reduced cost of a whole commodity on an arc in a range. */
  double reduced(int k, int arc, int range) {
    return demand[k] * instance.cost(arc).slope(range)
        - (potential(k, instance.graph.head(arc)) - potential(k, instance.graph.tail(arc)));
  }

  /** Tells whether the subproblem puts a commodity on an arc. */
  boolean flows(int k, int arc) {
    return fixings.isOpen(k, arc) || (fixings.allows(k, arc) && reduced(k, arc, range(arc)) < 0);
  }

  /** Returns by how much L rises if a commodity is forced onto an arc. */
  double in(int k, int arc) {
    return !fixings.allows(k, arc)
        ? Double.POSITIVE_INFINITY
        : fixings.isOpen(k, arc) ? 0 : rise(k, arc, 1);
  }

  /** Returns by how much L rises if a commodity is forced off a free arc. */
  double out(int k, int arc) {
    return rise(k, arc, -1);
  }

  /**
   * Multiplier adjustment (section 5.3.3): adds to each commodity's potentials its distances under
   * {@link #in}, until none gains.
   */
  Multipliers adjust(Control control) {
    ShortestPaths search = new ShortestPaths(instance.graph);
    double[] length = new double[z.length];
    double least = 1e-9 * Math.abs(bound()) / size;
    for (int k = 0, idle = 0; idle < size && !control.stopped(); k = (k + 1) % size, idle++) {
      for (int a = 0; a < length.length; a++) {
        length[a] = in(k, a);
      }
      double[] distance = search.from(instance.from(k), length);
      if (distance[instance.to(k)] > least) {
        count(k, -1);
        add(v, k, size, distance);
        count(k, 1);
        least = Math.max(least, 1e-9 * distance[instance.to(k)]);
        idle = 0;
      }
    }
    evaluate(v, new double[v.length]);
    return this;
  }

  private void count(int k, int sign) {
    for (int a = 0; a < z.length; a++) {
      for (int r = 0; r < z[a].length && fixings.allows(k, a); r++) {
        z[a][r] += sign * (fixings.isOpen(k, a) ? reduced(k, a, r) : Math.min(0, reduced(k, a, r)));
      }
    }
  }

  private double rise(int k, int arc, int sign) {
    double least = Double.POSITIVE_INFINITY;
    for (int r = 0; r < z[arc].length; r++) {
      least = Math.min(least, z[arc][r] + Math.max(0, sign * reduced(k, arc, r)));
    }
    return least - z[arc][range(arc)];
  }

  private int range(int arc) {
    int best = 0;
    for (int r = 1; r < z[arc].length; r++) {
      best = z[arc][r] < z[arc][best] ? r : best;
    }
    return best;
  }

  private static void add(double[] v, int k, int size, double[] distance) {
    for (int i = 0; i < distance.length; i++) {
      v[i * size + k] += Double.isFinite(distance[i]) ? distance[i] : 0;
    }
  }
}
