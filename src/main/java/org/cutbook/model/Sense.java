package org.cutbook.model;

/** The direction of an objective. */
public enum Sense {
  MINIMIZE,
  MAXIMIZE;

  /** Returns the factor that turns this objective into one to minimise. */
  public int sign() {
    return this == MINIMIZE ? 1 : -1;
  }

  /** Tells whether {@code a} is a strictly better objective value than {@code b}. */
  public boolean better(double a, double b) {
    return sign() * a < sign() * b;
  }

  /** Returns the bound that holds when nothing is known. */
  public double noBound() {
    return sign() * Double.NEGATIVE_INFINITY;
  }

  /** Returns "lower bound" or "upper bound": what a relaxation gives. */
  public String boundName() {
    return this == MINIMIZE ? "lower bound" : "upper bound";
  }
}
