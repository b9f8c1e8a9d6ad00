package org.cutbook.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cutbook.base.Tex;
import org.cutbook.model.Sense;
import org.cutbook.view.Formula;

/** Sets out a formulation line by line, as {@link Relaxation#mathematics} returns it. */
public final class Mathematics {
  private final List<Map.Entry<String, Formula>> lines = new ArrayList<>();

  private Mathematics() {}

  /** Starts with the objective, in TeX. */
  public static Mathematics of(Sense sense, String objective) {
    return new Mathematics().line(sense == Sense.MINIMIZE ? "minimise" : "maximise", objective);
  }

  /** Adds a family of rows under its name. */
  public Mathematics line(String name, String tex) {
    lines.add(Map.entry(name, Formula.of(tex)));
    return this;
  }

  /** Adds a family of rows, with the indices that it ranges over. */
  public Mathematics line(String name, String tex, String range) {
    lines.add(
        Map.entry(
            name,
            new Formula(tex + " \\qquad " + range, Tex.plain(tex) + "   for " + Tex.plain(range))));
    return this;
  }

  public Formula formula() {
    return Formula.list(lines);
  }
}
