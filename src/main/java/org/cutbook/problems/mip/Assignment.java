package org.cutbook.problems.mip;

import org.cutbook.base.CutbookException;
import org.cutbook.base.Numbers;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.problem.Solution;
import org.cutbook.view.Grid;
import org.cutbook.view.Picture;

/** A solution of a model: a value for each variable. */
public record Assignment(MipInstance instance, Point values, double value) implements Solution {
  /** The feasibility tolerance of the solvers that such models are written for. */
  static final double TOLERANCE = 1e-6;

  @Override
  public double check() {
    Model model = instance.model();
    values.support().keySet().forEach(model::position);
    if (!model.isIntegral(values)) {
      throw new CutbookException("An integer variable has a fractional value.");
    }
    model
        .firstViolation(values, TOLERANCE)
        .ifPresent(
            violated -> {
              throw new CutbookException("It violates " + violated + ".");
            });
    return model.objective(values);
  }

  @Override
  public Grid table() {
    Grid.Builder grid = Grid.builder("The variables that are not zero", "variable", "value");
    values.support().forEach((variable, amount) -> grid.row(variable.toString(), amount));
    return grid.build();
  }

  @Override
  public Picture draw() {
    return new Given(instance)
        .draw(
            "A solution of " + instance.name(), "objective " + Numbers.format(value), values, null);
  }

  @Override
  public String toString() {
    return "objective " + Numbers.format(value) + "\n" + table().text();
  }
}
