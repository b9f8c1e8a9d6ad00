package org.cutbook.problems.cvrp;

import java.util.Optional;
import org.cutbook.engine.Control;
import org.cutbook.model.Expr;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.model.Row;
import org.cutbook.polyhedra.Face;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Solution;

/** Faces of an LP relaxation, without listing its vertices. */
public final class LpFaces {
  private LpFaces() {}

  private record Continuous(Model model) implements Relaxation {
    @Override
    public Point encode(Solution solution) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Optional<Solution> decode(Point point) {
      return Optional.empty();
    }
  }

  public static Face of(Model model, Row inequality) {
    Model.Builder builder = Model.builder();
    model
        .columns()
        .forEach(column -> builder.continuous(column.variable(), column.lower(), column.upper()));
    model.rows().forEach(row -> builder.add(row.name(), row));
    return Face.of(
        new Continuous(builder.minimize(new Expr())),
        Cut.of(inequality),
        Context.of(Control.unlimited()));
  }
}
