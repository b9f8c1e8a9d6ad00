package org.cutbook.problems.trpp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.cutbook.engine.Bound;
import org.cutbook.engine.Control;
import org.cutbook.engine.Progress;
import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Context;
import org.cutbook.problem.Outcome;

/**
 * An exact method for any symmetric times. Subgradient steps tighten the bound of {@link Walks}.
 * Then, for each number of visits, a depth-first search extends routes from the depot, and drops
 * those that the bound rules out or that another order of the same customers has beaten.
 */
final class RouteSearch implements Algorithm<TrppInstance> {
  private static final int STEPS = 600;
  private static final int PATIENCE = 12;
  private static final int MOST_STATES = 500_000;

  @Override
  public About about() {
    return About.of(
        "search", "depth-first search over routes, with Lagrangian bounds from ng-routes", "");
  }

  @Override
  public Class<TrppInstance> instanceType() {
    return TrppInstance.class;
  }

  @Override
  public Outcome run(TrppInstance instance, Context context) {
    return search(instance, RouteMoves.search(instance, 1, context.control()), STEPS, context);
  }

  /** Finds the optimum from any first route, after at most so many subgradient steps. */
  static Outcome search(TrppInstance instance, int[] first, int steps, Context context) {
    return new Run(instance, first, context).solve(steps);
  }

  private record State(BitSet visited, int at) {}

  private static final class Run {
    private final TrppInstance instance;
    private final int n;
    private final Context context;
    private final Control control;
    private final Walks walks;

    /** Whether all profits are whole numbers. */
    private final boolean whole;

    private final Map<State, Double> reached = new HashMap<>();
    private int[] best;
    private double value;
    private double bound;
    private long nodes;

    Run(TrppInstance instance, int[] first, Context context) {
      this.instance = instance;
      this.context = context;
      n = instance.n();
      control = context.control();
      walks = new Walks(instance);
      best = first;
      value = instance.profit(first);
      whole =
          IntStream.rangeClosed(0, n)
              .allMatch(
                  i ->
                      instance.revenue(i) % 1 == 0
                          && IntStream.range(0, i).allMatch(j -> instance.time(i, j) % 1 == 0));
      bound = IntStream.rangeClosed(1, n).mapToDouble(v -> Math.max(0, instance.revenue(v))).sum();
    }

    Outcome solve(int steps) {
      boolean finished = Double.isFinite(walks.solve(penalties(steps), control));
      for (int count = n; count > 0 && finished && promises(bound); count--) {
        finished = enumerate(count);
      }
      Visits solution = instance.value(best);
      double proved = finished ? Math.min(bound, solution.value() * (1 + context.gap())) : bound;
      Outcome outcome =
          Outcome.of(solution)
              .withBound(new Bound(Math.max(proved, solution.value()), Bound.Basis.COMBINATORIAL));
      return finished ? outcome : outcome.stoppedBy(control);
    }

    /** Tells whether a bound leaves room for a solution that is worth finding. */
    private boolean promises(double most) {
      double noise = 1e-11 * Math.abs(most);
      return most > value * (1 + context.gap()) + noise && (!whole || most + noise >= value + 1);
    }

    private void offer(int[] route) {
      if (instance.profit(route) > value) {
        best = route.clone();
        value = instance.profit(route);
      }
    }

    /**
     * Starts from what each customer of the first route adds to it, and takes deflected Polyak
     * steps.
     */
    private double[] penalties(int steps) {
      double[] penalty = new double[n + 1];
      double[] direction = new double[n + 1];
      for (int customer : best) {
        penalty[customer] =
            Math.max(
                0,
                value - instance.profit(Arrays.stream(best).filter(v -> v != customer).toArray()));
      }
      double[] lowest = penalty.clone();
      double least = Double.POSITIVE_INFINITY;
      double share = 1;
      for (int step = 0, idle = 0; step < steps && share > 1e-3 && promises(bound); step++) {
        double most = walks.solve(penalty, control);
        if (Double.isInfinite(most)) {
          break;
        }
        if (most < least) {
          least = most;
          lowest = penalty.clone();
          idle = 0;
          bound = Math.min(bound, most);
        } else if (++idle % PATIENCE == 0) {
          share *= 0.7;
        }
        control.report(new Progress("step", step, bound, value));
        int[] walk = walks.best();
        offer(
            step % 20 == 19
                ? RouteMoves.improve(instance, walk, control)
                : Arrays.stream(walk).distinct().toArray());
        double[] visits = new double[n + 1];
        Arrays.stream(walk).forEach(v -> visits[v]++);
        double norm = 0;
        for (int v = 1; v <= n; v++) {
          direction[v] =
              0.7 * direction[v] + (penalty[v] == 0 ? Math.max(0, visits[v] - 1) : visits[v] - 1);
          norm += direction[v] * direction[v];
        }
        for (int v = 1; v <= n && norm > 0; v++) {
          penalty[v] =
              Math.max(0, penalty[v] + share * (most - value) / Math.max(1, norm) * direction[v]);
        }
      }
      return lowest;
    }

    /** Searches the routes with so many visits, and tells whether it finished. */
    private boolean enumerate(int count) {
      reached.clear();
      BitSet visited = new BitSet();
      int[] route = new int[count];
      // earned[p] is the value of the first p visits, with every penalty refunded.
      double[] earned = new double[count + 1];
      earned[0] = walks.refund();
      for (int p = 0; p >= 0; ) {
        int at = p == 0 ? 0 : route[p - 1];
        int w = visited.nextClearBit(route[p] + 1);
        if (w > n) {
          route[p--] = 0;
          visited.clear(at);
          continue;
        }
        route[p] = w;
        earned[p + 1] = earned[p] + walks.gain(count - p, at, w);
        if (!promises(earned[p + 1] + walks.ahead(count - p - 1, w, visited))) {
          continue;
        }
        if (++nodes % 1024 == 0) {
          control.report(new Progress("node", nodes, bound, value));
          if (control.stopped()) {
            return false;
          }
        }
        if (p + 1 == count) {
          offer(route);
        } else if (isNew(new State((BitSet) visited.clone(), w), earned[p + 1])) {
          visited.set(w);
          p++;
        }
      }
      return true;
    }

    private boolean isNew(State state, double earned) {
      Double before = reached.get(state);
      if (before != null && before >= earned) {
        return false;
      }
      if (before != null || reached.size() < MOST_STATES) {
        reached.put(state, earned);
      }
      return true;
    }
  }
}
