package org.cutbook.model;

/** A variable with its range, its objective coefficient, and whether it must be an integer. */
public record Column(Var variable, double lower, double upper, double cost, boolean integer) {
  /** Returns it with another range. */
  public Column within(double newLower, double newUpper) {
    return new Column(variable, newLower, newUpper, cost, integer);
  }
}
