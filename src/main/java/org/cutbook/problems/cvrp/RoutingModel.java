package org.cutbook.problems.cvrp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cutbook.model.Point;
import org.cutbook.model.Var;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Solution;
import org.cutbook.view.Drawing;
import org.cutbook.view.Formula;
import org.cutbook.view.Picture;
import org.jspecify.annotations.Nullable;

/** What the formulations of the CVRP share: each says how often an edge is driven. */
public abstract class RoutingModel implements Relaxation {
  final CvrpInstance instance;

  RoutingModel(CvrpInstance instance) {
    this.instance = instance;
  }

  public final CvrpInstance instance() {
    return instance;
  }

  /** Returns the variables whose sum says how often the edge between two nodes is driven. */
  public abstract List<Var> edge(int u, int v);

  /** Returns the letter of those variables: its name, and its TeX. */
  abstract Formula edgeLetter();

  /** Returns how often a point drives each edge, as a symmetric matrix. */
  final double[][] edges(Point point) {
    double[][] values = new double[instance.n() + 1][instance.n() + 1];
    for (int u = 0; u < values.length; u++) {
      for (int v = 0; v < u; v++) {
        for (Var variable : edge(v, u)) {
          values[u][v] += point.get(variable);
        }
        values[v][u] = values[u][v];
      }
    }
    return values;
  }

  @Override
  public final Optional<Solution> decode(Point point) {
    double[][] unused = edges(point);
    List<List<Integer>> routes = new ArrayList<>();
    for (int first = takeEdge(unused, 0); first > 0; first = takeEdge(unused, 0)) {
      List<Integer> route = new ArrayList<>();
      for (int u = first; u > 0; u = takeEdge(unused, u)) {
        route.add(u);
      }
      routes.add(route);
    }
    return CvrpChecker.fault(instance, routes).isEmpty()
        ? Optional.of(instance.routes(routes))
        : Optional.empty();
  }

  /** Uses up an edge at a node, and returns its other end; -1 if there is none. */
  private static int takeEdge(double[][] unused, int u) {
    for (int v = 0; v < unused.length; v++) {
      if (unused[u][v] > 0.5) {
        unused[u][v]--;
        unused[v][u]--;
        return v;
      }
    }
    return -1;
  }

  /** Even the two-commodity model needs them: customers without demand can form a subtour in it. */
  @Override
  public final List<CutFamily<?>> enforced() {
    return List.of(Cvrp.CAPACITY);
  }

  @Override
  public final Picture draw(String title, String caption, Point point, @Nullable Cut cut) {
    return CvrpDrawings.support(instance, new Drawing(title).caption(caption), edges(point), cut);
  }
}
