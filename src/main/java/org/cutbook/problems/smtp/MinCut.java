package org.cutbook.problems.smtp;

import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/** A minimum cut in a small network whose capacities are of the order of 1. */
final class MinCut {
  private final Graph<Integer, DefaultWeightedEdge> graph =
      new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
  private final int source;
  private final int sink;

  MinCut(int source, int sink) {
    this.source = source;
    this.sink = sink;
    graph.addVertex(source);
    graph.addVertex(sink);
  }

  void arc(int from, int to, double capacity) {
    if (capacity > 0) {
      graph.addVertex(from);
      graph.addVertex(to);
      graph.setEdgeWeight(graph.addEdge(from, to), capacity);
    }
  }

  /** Returns the source's side, if the cut's capacity is below a value. */
  Optional<SortedSet<Integer>> below(double value) {
    EdmondsKarpMFImpl<Integer, DefaultWeightedEdge> flow = new EdmondsKarpMFImpl<>(graph, 1e-12);
    return flow.calculateMinCut(source, sink) < value
        ? Optional.of(new TreeSet<>(flow.getSourcePartition()))
        : Optional.empty();
  }
}
