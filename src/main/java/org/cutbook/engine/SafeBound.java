package org.cutbook.engine;

import org.cutbook.model.Column;

/**
 * The LP bound of Neumaier and Shcherbina (Mathematical Programming 99, 2004). For any multipliers
 * y and any feasible x, cx = y(Ax) + (c - yA)x. Both parts are bounded by the ranges of the rows
 * and the variables, with every operation rounded to the safe side, so wrong duals can only weaken
 * it.
 */
final class SafeBound {
  private SafeBound() {}

  /** Returns the bound in the model's sense. It is infinite if an unbounded variable defeats it. */
  static double of(Matrix matrix, double[] duals) {
    int sign = matrix.sense.sign();
    int n = matrix.columns.size();
    double[] low = new double[n];
    double[] high = new double[n];
    for (int j = 0; j < n; j++) {
      low[j] = sign * matrix.columns.get(j).cost();
      high[j] = low[j];
    }
    double bound = sign * matrix.offset;
    for (int i = 0; i < duals.length; i++) {
      Matrix.Line line = matrix.lines.get(i);
      double y = sign * duals[i];
      double side = y > 0 ? line.lower : line.upper;
      if (y == 0 || !Double.isFinite(y) || Double.isInfinite(side)) {
        continue;
      }
      bound = sumDown(bound, productDown(y, side));
      for (int t = 0; t < line.size; t++) {
        int j = line.columns[t];
        low[j] = sumDown(low[j], productDown(-y, line.values[t]));
        high[j] = -sumDown(-high[j], productDown(y, line.values[t]));
      }
    }
    for (int j = 0; j < n; j++) {
      Column column = matrix.columns.get(j);
      double atLower =
          Math.min(productDown(low[j], column.lower()), productDown(high[j], column.lower()));
      double atUpper =
          Math.min(productDown(low[j], column.upper()), productDown(high[j], column.upper()));
      bound = sumDown(bound, Math.min(atLower, atUpper));
    }
    // Adding zero turns -0.0 into 0.0.
    return sign * bound + 0.0;
  }

  /** Knuth's two-sum gives the rounding error, so an exact sum stays exact. */
  static double sumDown(double a, double b) {
    double sum = a + b;
    double bPart = sum - a;
    double error = (a - (sum - bPart)) + (b - bPart);
    return error < 0 ? Math.nextDown(sum) : sum;
  }

  static double productDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    // Near underflow the error term itself is rounded.
    return Math.fma(a, b, -product) < 0 || Math.abs(product) < 1e-290
        ? Math.nextDown(product)
        : product;
  }
}
