package org.cutbook.problems.cvrp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.cutbook.base.Numbers;
import org.cutbook.base.Tex;
import org.cutbook.model.Expr;
import org.cutbook.model.Point;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Separation;
import org.cutbook.view.Formula;

/**
 * The rounded capacity cuts: the edges that leave a set S of customers are driven at least twice
 * for each vehicle that its demand needs. Separating them is NP-hard, so it is exact only where all
 * sets can be tried, and at integer points.
 */
final class CapacityCuts implements CutFamily<RoutingModel> {
  private static final int MOST_ENUMERATED = 20;
  private static final int MOST_LISTED = 14;

  @Override
  public About about() {
    return About.of(
        "capacity",
        "a set of customers needs two edges for each vehicle that its demand fills",
        "Jiang, chapter 1");
  }

  @Override
  public Class<RoutingModel> appliesTo() {
    return RoutingModel.class;
  }

  @Override
  public Separation separate(RoutingModel model, Point point, Context context) {
    double[][] edges = model.edges(point);
    CapacitySearch search = new CapacitySearch(model.instance, edges, context.violation());
    search.components();
    boolean exact = Arrays.stream(edges).flatMapToDouble(Arrays::stream).allMatch(Point::isInteger);
    if (!exact) {
      search.walks(context.control());
    }
    if (!exact && search.isEmpty() && model.instance.n() <= MOST_ENUMERATED) {
      search.allSets();
      exact = true;
    }
    List<Cut> cuts =
        search.best(2L * context.maxCuts()).stream().map(set -> cut(model, set)).toList();
    return context.control().stopped()
        ? Separation.stopped(cuts)
        : exact ? Separation.exact(cuts) : Separation.heuristic(cuts);
  }

  /**
   * Writes the cut with the fewer terms. Since customers have degree 2, the edges that leave S
   * count 2|S| less twice those inside it, and the violation is the same in both forms.
   */
  private static Cut cut(RoutingModel model, BitSet set) {
    CvrpInstance instance = model.instance;
    List<Integer> customers = set.stream().boxed().toList();
    int needed = 2 * instance.vehiclesFor(instance.load(customers));
    boolean inside = set.cardinality() - 1 < 2 * (instance.n() + 1 - set.cardinality());
    Expr leaving = new Expr().plus(inside ? 2.0 * customers.size() : 0);
    for (int u : customers) {
      for (int v = 0; v <= instance.n(); v++) {
        if (inside ? set.get(v) && u < v : !set.get(v)) {
          model.edge(u, v).forEach(variable -> leaving.plus(inside ? -2 : 1, variable));
        }
      }
    }
    List<String> labels = customers.stream().limit(MOST_LISTED).map(instance::label).toList();
    String more =
        customers.size() > MOST_LISTED ? "... (" + (customers.size() - MOST_LISTED) + " more)" : "";
    Formula letter = model.edgeLetter();
    return Cut.of(leaving.atLeast(needed))
        .marking("S", customers)
        .noting("S has the demand " + Numbers.format(instance.load(customers)))
        .shownAs(
            new Formula(
                letter.tex()
                    + "(\\delta(S)) \\ge "
                    + needed
                    + ", \\quad S = \\{"
                    + labels.stream().map(Tex::label).collect(Collectors.joining(", "))
                    + (more.isEmpty() ? "" : ", " + Tex.text(more))
                    + "\\}",
                letter.text()
                    + "(delta(S)) >= "
                    + needed
                    + ", S = {"
                    + String.join(", ", labels)
                    + (more.isEmpty() ? "" : ", " + more)
                    + "}"));
  }
}
