package org.cutbook.problems.undp;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.model.Sense;
import org.cutbook.problem.Context;
import org.cutbook.problem.Mathematics;
import org.cutbook.problem.Solution;
import org.cutbook.view.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A formulation of network design for one instance. A flow is a share of its commodity, from 0 to
 * 1.
 */
public abstract class UndpModel implements DesignModel {
  final UndpInstance instance;
  final boolean strong;
  private final Model model;
  private final AtomicReference<@Nullable Ascent> ascent = new AtomicReference<>();

  UndpModel(UndpInstance instance, boolean strong, DesignVariables variables, Model.Builder rows) {
    this.instance = instance;
    this.strong = strong;
    variables.limit(rows);
    model = rows.minimize(variables.cost());
  }

  public UndpInstance instance() {
    return instance;
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public Point encode(Solution solution) {
    Design design = (Design) solution;
    return Point.of(variables().encode(design.open(), design.routes()));
  }

  @Override
  public Optional<Solution> decode(Point point) {
    return variables().decode(point, k -> true).map(instance::design);
  }

  /**
   * Returns a dual ascent on the instance. One that ran to its end is kept for later rounds of
   * cuts.
   */
  Ascent ascent(Context context) {
    Ascent known = ascent.get();
    if (known == null) {
      known =
          Ascent.standard(
              instance.numbers(),
              context.withControl(context.control().part(Double.POSITIVE_INFINITY)));
      ascent.set(context.control().stopped() ? null : known);
    }
    return known;
  }

  /** Starts the mathematics with the objective, given the flow cost in TeX. */
  Mathematics objective(String flowCost) {
    return Mathematics.of(
        Sense.MINIMIZE, flowCost + (instance.numbers().hasBudget() ? "" : " + \\sum_a F_a y_a"));
  }

  /**
   * Ends the mathematics with the rows of the variants, given the load of an arc and the flows'
   * range in TeX.
   */
  Formula limits(Mathematics mathematics, String load, String range) {
    if (instance.numbers().isCapacitated()) {
      mathematics.line("capacity", load + " \\le B_a y_a", "a \\in A");
    }
    if (instance.numbers().hasBudget()) {
      mathematics.line("budget", "\\sum_a F_a y_a \\le b");
    }
    return mathematics.line("ranges", range + ", \\quad y_a \\in \\{0, 1\\}").formula();
  }
}
