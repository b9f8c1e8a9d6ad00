package org.cutbook.problems.trpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cutbook.model.Expr;
import org.cutbook.model.Point;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Separation;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/**
 * The route enters every set of customers of which it visits one. A minimum cut for each customer
 * separates them exactly.
 */
final class ConnectivityCuts implements CutFamily<RepairModel> {
  @Override
  public About about() {
    return About.of("connectivity", "a set with a visited customer is entered", "");
  }

  @Override
  public Class<RepairModel> appliesTo() {
    return RepairModel.class;
  }

  @Override
  public Separation separate(RepairModel model, Point point, Context context) {
    double[][] arcs = model.arcs(point);
    // The arcs are reversed, so that the side of the source is the smallest set around the
    // customer.
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    IntStream.range(0, arcs.length).forEach(graph::addVertex);
    for (int i = 0; i < arcs.length; i++) {
      for (int j = 1; j < arcs.length; j++) {
        if (arcs[i][j] > 0) {
          graph.setEdgeWeight(graph.addEdge(j, i), arcs[i][j]);
        }
      }
    }
    EdmondsKarpMFImpl<Integer, DefaultWeightedEdge> flow = new EdmondsKarpMFImpl<>(graph);
    List<Cut> cuts = new ArrayList<>();
    for (int v = 1; v < arcs.length; v++) {
      if (context.control().stopped()) {
        return Separation.stopped(cuts);
      }
      if (point.get(model.z(v)) - flow.calculateMinCut(v, 0) > context.violation()) {
        Set<Integer> set = new TreeSet<>(flow.getSourcePartition());
        Expr entering = new Expr();
        set.forEach(
            j ->
                model.others(0, j).stream()
                    .filter(i -> !set.contains(i))
                    .forEach(i -> entering.plus(model.y(i, j))));
        cuts.add(Cut.of(Expr.of(model.z(v)).atMost(entering)).marking("S", List.copyOf(set)));
      }
    }
    return Separation.exact(cuts);
  }
}
