package org.cutbook.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cutbook.model.Point;
import org.cutbook.model.Var;

/**
 * Reliability branching (Achterberg, Koch and Martin, 2005): a variable is judged by what branching
 * on it has gained before, and tried out on the LP until there is such a record.
 */
final class Branching {
  private static final int MOST_TRIALS = 8;
  private static final int RELIABLE = 2;

  /**
   * Solves the LP with one range changed, and returns the rise of its bound; infinite if it is
   * infeasible.
   */
  interface Trial {
    double gain(Var variable, double value, boolean up);
  }

  private static final class Gains {
    final double[] sum = new double[2];
    final int[] count = new int[2];

    void add(boolean up, double perUnit) {
      sum[up ? 1 : 0] += perUnit;
      count[up ? 1 : 0]++;
    }
  }

  private final Map<Var, Gains> history = new HashMap<>();
  private final Gains overall = new Gains();

  void observe(Var variable, double value, boolean up, double gain) {
    if (Double.isFinite(gain)) {
      double perUnit = Math.max(0, gain) / distance(value, up);
      history.computeIfAbsent(variable, v -> new Gains()).add(up, perUnit);
      overall.add(up, perUnit);
    }
  }

  /** Chooses among fractional variables; of equals, the first. */
  Var choose(List<Var> fractional, Point point, Trial trial) {
    Map<Var, Double> scores = new HashMap<>();
    fractional.forEach(
        v ->
            scores.put(
                v, score(estimate(v, point.get(v), false), estimate(v, point.get(v), true))));
    Comparator<Var> byScore = Comparator.comparingDouble(v -> scores.getOrDefault(v, 0.0));
    List<Var> doubtful =
        fractional.size() == 1
            ? List.of()
            : fractional.stream()
                .sorted(byScore.reversed())
                .filter(v -> !isReliable(v))
                .limit(MOST_TRIALS)
                .toList();
    for (Var variable : doubtful) {
      double value = point.get(variable);
      double down = trial.gain(variable, value, false);
      double up = trial.gain(variable, value, true);
      observe(variable, value, false, down);
      observe(variable, value, true, up);
      if (Double.isInfinite(down) || Double.isInfinite(up)) {
        return variable;
      }
      scores.put(variable, score(down, up));
    }
    return Collections.max(
        fractional.stream()
            .filter(v -> doubtful.isEmpty() || doubtful.contains(v) || isReliable(v))
            .toList(),
        byScore);
  }

  private boolean isReliable(Var variable) {
    Gains gains = history.get(variable);
    return gains != null && Math.min(gains.count[0], gains.count[1]) >= RELIABLE;
  }

  private double estimate(Var variable, double value, boolean up) {
    int side = up ? 1 : 0;
    Gains own = history.get(variable);
    Gains gains = own != null && own.count[side] > 0 ? own : overall;
    return distance(value, up) * (gains.count[side] == 0 ? 1 : gains.sum[side] / gains.count[side]);
  }

  private static double score(double down, double up) {
    double floor = 1e-4 * Math.max(down, up);
    return Math.max(down, floor) * Math.max(up, floor);
  }

  private static double distance(double value, boolean up) {
    return up ? Math.ceil(value) - value : value - Math.floor(value);
  }
}
