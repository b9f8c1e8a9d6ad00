package org.cutbook.problems.smtp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cutbook.model.Expr;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.model.Symbol;
import org.cutbook.model.Var;
import org.cutbook.problem.Cut;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Solution;
import org.cutbook.problems.smtp.SmtpInstance.Arc;
import org.cutbook.problems.smtp.SmtpInstance.Request;
import org.cutbook.view.Drawing;
import org.cutbook.view.Picture;
import org.jspecify.annotations.Nullable;

/**
 * What the formulations of sMTP share: the path y, the volumes x, and how their points are read.
 */
public abstract class TradingModel implements Relaxation {
  static final String PATH_TEX = "\\sum_{j} y_{ij} - \\sum_{j} y_{ji} = [i = 1]";

  final SmtpInstance instance;
  final Symbol y;
  final Symbol x;

  TradingModel(SmtpInstance instance) {
    this.instance = instance;
    y = Symbol.of("y", "y_{%s,%s}", instance::label);
    x = Symbol.of("x", "x_{%s,%s}", instance::label);
  }

  public final SmtpInstance instance() {
    return instance;
  }

  /** Whether the path uses the arc ij. */
  public final Var y(int i, int j) {
    return y.at(i, j);
  }

  /** The volume traded from k to l. */
  public final Var x(int k, int l) {
    return x.at(k, l);
  }

  /** Adds the flow of one trade on one arc to a point's values. */
  abstract void carry(Trades.Trade trade, int i, int j, Map<Var, Double> values);

  /** Declares y and x, adds (2.2), and returns the revenue. */
  final Expr pathAndVolumes(Model.Builder model) {
    Expr[] outflow = Stream.generate(Expr::new).limit(instance.n() + 1).toArray(Expr[]::new);
    for (Arc arc : instance.arcs()) {
      model.binary(y(arc.i(), arc.j()));
      outflow[arc.i()].plus(y(arc.i(), arc.j()));
      outflow[arc.j()].minus(y(arc.i(), arc.j()));
    }
    for (int i = 1; i < instance.n(); i++) {
      model.add("path", outflow[i].equalTo(i == 1 ? 1 : 0));
    }
    Expr revenue = new Expr();
    for (Request request : instance.requests()) {
      model.continuous(x(request.k(), request.l()), 0, request.demand());
      revenue.plus(request.revenue(), x(request.k(), request.l()));
    }
    return revenue;
  }

  /** Returns a point's y as a matrix. */
  final double[][] path(Point point) {
    double[][] values = new double[instance.n() + 1][instance.n() + 1];
    point.forEach(y, (variable, value) -> values[variable.index(0)][variable.index(1)] = value);
    return values;
  }

  @Override
  public final Point encode(Solution solution) {
    Trades trades = (Trades) solution;
    Map<Var, Double> values = new LinkedHashMap<>();
    trades.trades().forEach(trade -> values.put(x(trade.k(), trade.l()), trade.volume()));
    for (int p = 1; p < trades.path().size(); p++) {
      int i = trades.path().get(p - 1);
      int j = trades.path().get(p);
      values.put(y(i, j), 1.0);
      trades.trades().stream()
          .filter(trade -> trade.k() <= i && j <= trade.l())
          .forEach(trade -> carry(trade, i, j, values));
    }
    return Point.of(values);
  }

  /** Only the path is read. Its volumes are computed anew, free of the solver's tolerances. */
  @Override
  public final Optional<Solution> decode(Point point) {
    double[][] used = path(point);
    List<Integer> path = new ArrayList<>(List.of(1));
    for (int i = 1, j = 2; j <= instance.n(); j++) {
      if (used[i][j] > 0.5) {
        path.add(j);
        i = j;
      }
    }
    return path.contains(instance.n())
        ? Optional.of(instance.value(path.stream().mapToInt(Integer::intValue).toArray()))
        : Optional.empty();
  }

  @Override
  public final Picture draw(String title, String caption, Point point, @Nullable Cut cut) {
    return SmtpDrawings.support(this, new Drawing(title).caption(caption), point, cut);
  }
}
