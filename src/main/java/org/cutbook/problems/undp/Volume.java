package org.cutbook.problems.undp;

import java.util.Arrays;

/**
 * Internal: maximises a Lagrangian by the volume algorithm of Barahona and Anbil (Mathematical
 * Programming 87, 2000), a subgradient method that steps from the best point along an average of
 * the subgradients.
 */
public final class Volume {
  /** A concave function of multipliers. */
  public interface Lagrangian {
    /** Returns its value, and adds a subgradient to an array of zeros. */
    double evaluate(double[] multipliers, double[] subgradient);

    /** Returns how many multipliers, from the first, may be negative. */
    int unsigned();
  }

  private static final double MEMORY = 0.9;
  private static final int PATIENCE = 10;

  private final Lagrangian function;
  private final double[] direction;
  private final double[] subgradient;
  private double[] best;
  private double[] trial;
  private double bound;
  private double factor = 0.1;
  private int failures;

  public Volume(Lagrangian function, double[] start) {
    this.function = function;
    best = start.clone();
    trial = new double[start.length];
    direction = new double[start.length];
    subgradient = new double[start.length];
    bound = function.evaluate(best, direction);
  }

  public double bound() {
    return bound;
  }

  /** Returns the best multipliers, in an array that the next step may overwrite. */
  public double[] best() {
    return best;
  }

  /**
   * Takes one step towards a target above the bound. Returns false if no step can help any more.
   */
  public boolean step(double target) {
    int unsigned = function.unsigned();
    double norm = 0;
    for (int i = 0; i < best.length; i++) {
      norm += i < unsigned || best[i] > 0 || direction[i] > 0 ? direction[i] * direction[i] : 0;
    }
    if (norm < 1e-20 || factor < 1e-6 || target <= bound) {
      return false;
    }
    double step = factor * (target - bound) / norm;
    for (int i = 0; i < best.length; i++) {
      trial[i] = best[i] + step * direction[i];
    }
    for (int i = unsigned; i < best.length; i++) {
      trial[i] = Math.max(0, trial[i]);
    }
    Arrays.fill(subgradient, 0);
    double value = function.evaluate(trial, subgradient);
    double agreement = 0;
    for (int i = 0; i < best.length; i++) {
      agreement += subgradient[i] * direction[i];
      direction[i] = MEMORY * direction[i] + (1 - MEMORY) * subgradient[i];
    }
    if (value > bound) {
      double[] old = best;
      best = trial;
      trial = old;
      bound = value;
      factor = agreement > 0 ? Math.min(2, 1.1 * factor) : factor;
      failures = 0;
    } else if (++failures % PATIENCE == 0) {
      factor *= 0.66;
    }
    return true;
  }
}
