package org.cutbook.problems.smtp;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cutbook.engine.Control;

/**
 * A good path and good {@link Prices}, found together: iterated local search finds the paths that
 * earn most at the current prices, and subgradient steps on those paths move the prices.
 */
final class WarmStart {
  private static final int KICKS_PER_NODE = 3;
  private static final int MOST_KICKS = 200;
  private static final int PASSES = 12;
  private static final int STEPS = 60;

  private final Network network;
  private final Control control;
  private final SplittableRandom random;

  /** The local optima met so far. */
  private final Map<List<Integer>, int[]> pool = new LinkedHashMap<>();

  private Plan best;
  private Prices prices;

  WarmStart(Network network, int seed, Control control) {
    this.network = network;
    this.control = control;
    random = new SplittableRandom(seed);
    prices = Prices.none(network);
    int[] shortest = network.through();
    best = network.market.value(Ints.asList(shortest));
    remember(shortest);
    if (network.market.requests().isEmpty()) {
      return;
    }
    int kicks = Math.min(MOST_KICKS, KICKS_PER_NODE * network.n);
    explore(kicks);
    double[] multipliers = new double[network.n];
    for (int pass = 0;
        pass < PASSES && !control.stopped() && (pass > 0 || isConstrained());
        pass++) {
      multipliers = descend(multipliers);
      prices = new Prices(network, multipliers);
      explore(kicks / 4);
    }
    remember(
        PathMoves.improve(Ints.toArray(best.stops()), network.n, this::profitIfBetter, control));
  }

  Plan best() {
    return best;
  }

  Prices prices() {
    return prices;
  }

  /** Tells whether the capacity binds on the best path, or a distance limit may. */
  private boolean isConstrained() {
    return Double.isFinite(network.limit)
        || prices.value(leader(prices)) > best.profit() * (1 + 1e-9);
  }

  private double profitIfBetter(int[] path) {
    return prices.value(path) + prices.constant() < best.profit() * (1 - 1e-9)
        ? Double.NEGATIVE_INFINITY
        : network.market.value(Ints.asList(path)).profit();
  }

  /** Kicks the leading path by forcing a random request onto it, or by starting afresh from one. */
  private void explore(int kicks) {
    int[] current = PathMoves.improve(leader(prices), network.n, prices::value, control);
    remember(current);
    for (int kick = 0; kick < kicks && !control.stopped(); kick++) {
      SmtpInstance.Request request =
          network.market.requests().get(random.nextInt(network.market.requests().size()));
      int[] kicked = network.through(request.k(), request.l());
      if (kick % 3 > 0) {
        int[] merged =
            IntStream.concat(
                    Arrays.stream(current)
                        .filter(
                            v -> v == 1 || v == network.n || v < request.k() || v > request.l()),
                    Arrays.stream(kicked).filter(v -> request.k() <= v && v <= request.l()))
                .distinct()
                .sorted()
                .toArray();
        kicked = network.admits(merged) ? merged : kicked;
      }
      if (network.admits(kicked)) {
        int[] path = PathMoves.improve(kicked, network.n, prices::value, control);
        remember(path);
        current = prices.value(path) > prices.value(current) ? path : current;
      }
    }
  }

  /** Returns the multipliers with the least bound on the pool's paths that Polyak's steps find. */
  private double[] descend(double[] start) {
    double[] current = start.clone();
    double[] lowest = start;
    double least = Double.POSITIVE_INFINITY;
    double share = 1;
    for (int step = 0; step < STEPS && !control.stopped(); step++, share *= 0.96) {
      Prices trial = new Prices(network, current);
      int[] path = leader(trial);
      double bound = trial.value(path) + trial.constant();
      if (bound < least) {
        least = bound;
        lowest = current.clone();
      }
      double[] excess = trial.excess(path);
      double norm = 0;
      for (int v = 0; v < excess.length; v++) {
        excess[v] = current[v] == 0 ? Math.max(0, excess[v]) : excess[v];
        norm += excess[v] * excess[v];
      }
      if (norm == 0) {
        break;
      }
      for (int v = 0; v < excess.length; v++) {
        if (excess[v] != 0) {
          current[v] =
              Math.max(
                  0,
                  current[v]
                      + share
                          * (bound - best.profit())
                          / norm
                          * excess[v]
                          / (v == 0 ? network.limit : network.market.capacity()));
        }
      }
    }
    return lowest;
  }

  private int[] leader(Prices at) {
    int[] leader = {};
    double most = Double.NEGATIVE_INFINITY;
    for (int[] path : pool.values()) {
      double value = at.value(path);
      if (leader.length == 0 || value > most) {
        most = value;
        leader = path;
      }
    }
    return leader;
  }

  private void remember(int[] path) {
    if (pool.putIfAbsent(Ints.asList(path), path) == null
        && prices.value(path) + prices.constant() > best.profit()) {
      best = best.or(network.market.value(Ints.asList(path)));
    }
  }
}
