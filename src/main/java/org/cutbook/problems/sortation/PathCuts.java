package org.cutbook.problems.sortation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/**
 * A lane along each path leaves every set that holds its source and not its sink. A minimum cut
 * separates this exactly.
 */
final class PathCuts implements CutFamily<SortModel> {
  @Override
  public About about() {
    return About.of(
        "connectivity",
        "a sort point leaves each set that holds a source but not its sink",
        "Van Dyk, section 7.1");
  }

  @Override
  public Class<SortModel> appliesTo() {
    return SortModel.class;
  }

  @Override
  public Separation separate(SortModel model, Point point, Context context) {
    List<Cut> cuts = new ArrayList<>();
    for (List<Integer> path : model.paths()) {
      if (context.control().stopped()) {
        return Separation.stopped(cuts);
      }
      List<Lane> closure = SortModel.closure(path);
      Graph<Integer, DefaultWeightedEdge> support =
          new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
      path.forEach(support::addVertex);
      closure.stream()
          .filter(lane -> point.get(model.x(lane)) > 0)
          .forEach(
              lane ->
                  support.setEdgeWeight(
                      support.addEdge(lane.from(), lane.to()), point.get(model.x(lane))));
      Lane ends = new Lane(path.get(0), path.get(path.size() - 1));
      EdmondsKarpMFImpl<Integer, DefaultWeightedEdge> forward = new EdmondsKarpMFImpl<>(support);
      if (1 - forward.calculateMinCut(ends.from(), ends.to()) > context.violation()) {
        // The minimum cut nearest the sink saves rounds beside the one nearest the source.
        EdmondsKarpMFImpl<Integer, DefaultWeightedEdge> backward =
            new EdmondsKarpMFImpl<>(new EdgeReversedGraph<>(support));
        backward.calculateMinCut(ends.to(), ends.from());
        Stream.of(forward.getSourcePartition(), backward.getSinkPartition())
            .distinct()
            .forEach(
                side ->
                    cuts.add(
                        Cut.of(
                                Expr.sum(
                                        closure.stream()
                                            .filter(
                                                lane ->
                                                    side.contains(lane.from())
                                                        && !side.contains(lane.to()))
                                            .map(model::x)
                                            .toList())
                                    .atLeast(1))
                            .marking("C", path.stream().filter(side::contains).toList())
                            .noting("for the commodity from " + model.instance().words(ends))));
      }
    }
    return Separation.exact(cuts);
  }
}
