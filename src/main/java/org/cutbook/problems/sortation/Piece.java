package org.cutbook.problems.sortation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.cutbook.engine.Bound;
import org.cutbook.problem.Outcome;

/**
 * What an algorithm finds on one component, in its numbers: sort points, and a witness unless that
 * has no nodes.
 */
record Piece(List<Lane> lanes, List<Integer> nodes, List<Lane> commodities) {
  static Piece of(List<Lane> lanes) {
    return new Piece(lanes, List.of(), List.of());
  }

  /** One commodity alone proves that a sort point is needed. */
  static Piece withLeastWitness(Tree tree, List<Lane> lanes) {
    Lane first = tree.commodities.get(0);
    return new Piece(lanes, List.of(first.from()), List.of(first));
  }

  int claim() {
    return nodes.isEmpty() ? 0 : Witness.claim(nodes, commodities);
  }

  /**
   * Runs an algorithm on each component. The bound is what the verifier makes of the best witness.
   */
  static Outcome unite(SortationInstance instance, Function<Tree, Piece> algorithm) {
    List<Lane> lanes = new ArrayList<>();
    Witness witness = null;
    int best = 0;
    for (Tree part : instance.parts()) {
      Piece piece = algorithm.apply(part);
      piece.lanes().forEach(lane -> lanes.add(part.named(lane)));
      int claim = piece.claim();
      if (claim > best) {
        best = claim;
        witness =
            new Witness(
                instance,
                piece.nodes().stream().map(v -> part.names[v]).toList(),
                piece.commodities().stream().map(part::named).toList());
      }
    }
    Outcome outcome = Outcome.of(new SortPlan(instance, lanes, instance.objective(lanes)));
    if (witness == null) {
      return outcome;
    }
    int bound = witness.bound();
    return outcome
        .withBound(new Bound(bound, Bound.Basis.COMBINATORIAL))
        .withNote(
            "The witness "
                + witness
                + " proves a degree of at least "
                + bound
                + ". %plot witness draws it.")
        .withExhibit("witness", SortDrawings.witness(witness, bound));
  }
}
