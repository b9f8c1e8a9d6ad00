package org.cutbook.problems.ltl;

import java.util.Arrays;

/**
 * One run of Balakrishnan's subgradient method (16.10, 16.11), with its deflection and its rule for
 * halving the step.
 */
final class Subgradient {
  private static final double DEFLECTION = 0.2;
  private static final int FROZEN = 20;

  private final Multipliers at;
  private final double[] direction;
  private final double[] gradient;
  private final int patience;
  private double[] best;
  private double value;
  private double bound;
  private double lambda;
  private boolean improved;
  private int steps;
  private int failures;

  /** Run 0 is the first; each continuation starts with half the step of the one before. */
  Subgradient(Multipliers start, int run) {
    at = start;
    direction = new double[at.v.length];
    gradient = new double[at.v.length];
    best = at.v.clone();
    value = at.evaluate(best, gradient);
    bound = value;
    lambda = Math.scalb(2.0, -run);
    patience = run == 0 ? 10 : 5;
  }

  double[] best() {
    return best;
  }

  /** Takes one step. Returns false if the multipliers are optimal, or the step has become tiny. */
  boolean step(double upper) {
    for (int k = 0; k < at.instance.size(); k++) {
      gradient[at.instance.from(k) * at.instance.size() + k] = 0;
    }
    double norm = 0;
    boolean optimal = true;
    for (int i = 0; i < direction.length; i++) {
      optimal &= gradient[i] == 0;
      direction[i] = gradient[i] + DEFLECTION * direction[i];
      norm += direction[i] * direction[i];
    }
    if (optimal || norm < 1e-12 || lambda * (upper - bound) <= 1e-12 * upper) {
      return false;
    }
    double step = lambda * (upper - value) / norm;
    for (int i = 0; i < direction.length; i++) {
      at.v[i] += step * direction[i];
    }
    Arrays.fill(gradient, 0);
    value = at.evaluate(at.v, gradient);
    steps++;
    if (value > bound) {
      bound = value;
      best = at.v.clone();
      improved = true;
      failures = 0;
    } else if (++failures >= patience && (improved || steps >= FROZEN)) {
      lambda /= 2;
      failures = 0;
    }
    return true;
  }
}
