package org.cutbook.problems.mip;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.model.Var;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Solution;

/** A model as its own formulation. */
public final class Given implements Relaxation {
  private final MipInstance instance;

  Given(MipInstance instance) {
    this.instance = instance;
  }

  @Override
  public Model model() {
    return instance.model();
  }

  @Override
  public Point encode(Solution solution) {
    return ((Assignment) solution).values();
  }

  @Override
  public Optional<Solution> decode(Point point) {
    Map<Var, Double> values = new LinkedHashMap<>(point.support());
    values.replaceAll(
        (variable, value) ->
            model().columns().get(model().position(variable)).integer() ? Math.rint(value) : value);
    Point rounded = Point.of(values);
    return model().firstViolation(rounded, Assignment.TOLERANCE).isEmpty()
        ? Optional.of(instance.assign(rounded))
        : Optional.empty();
  }
}
