package org.cutbook.problems.ltl;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cutbook.problems.network.ShortestPaths;

/**
 * Builds starts for the rerouting heuristic from multipliers (Balakrishnan, sections 5.5 and 5.8).
 */
final class LagrangianStarts {
  /** Inside a subgradient run, a start is skipped if more commodities than this lack a path. */
  private static final double MOST_LACKING = 0.1;

  private final LtlInstance instance;
  private final boolean byPotentials;
  private final ShortestPaths search;
  private int[][] previous = {};

  LagrangianStarts(LtlInstance instance, boolean byPotentials) {
    this.instance = instance;
    this.byPotentials = byPotentials;
    search = new ShortestPaths(instance.graph);
  }

  /**
   * Gives each commodity a path in its flow of the subproblem; failing that, the one that would
   * raise L least.
   */
  Optional<Loading> complete(Multipliers at) {
    return unlessRepeated(
        IntStream.range(0, instance.size())
            .mapToObj(
                k ->
                    byPotentials
                        ? underPotentials(at, k)
                        : inFlow(at, k)
                            .orElseGet(() -> shortest(k, a -> at.in(k, a)).orElseThrow()))
            .toArray(int[][]::new));
  }

  /** The same, but failing that its previous path, and only if few need one. */
  Optional<Loading> partial(Multipliers at) {
    if (byPotentials || previous.length == 0) {
      return complete(at);
    }
    List<Optional<int[]>> paths =
        IntStream.range(0, instance.size()).mapToObj(k -> inFlow(at, k)).toList();
    return paths.stream().filter(Optional::isEmpty).count() > MOST_LACKING * paths.size()
        ? Optional.empty()
        : unlessRepeated(
            IntStream.range(0, paths.size())
                .mapToObj(k -> paths.get(k).orElse(previous[k]))
                .toArray(int[][]::new));
  }

  private Optional<int[]> inFlow(Multipliers at, int k) {
    return shortest(k, a -> at.flows(k, a) ? instance.cost(a).slope(0) : Double.POSITIVE_INFINITY);
  }

  /** Differences of potentials would make all paths tie, so the negative ones count as 0. */
  private int[] underPotentials(Multipliers at, int k) {
    return shortest(
            k,
            a ->
                at.fixings.allows(k, a)
                    ? Math.max(
                        0,
                        at.potential(k, instance.graph.head(a))
                            - at.potential(k, instance.graph.tail(a)))
                    : Double.POSITIVE_INFINITY)
        .orElseThrow();
  }

  private Optional<int[]> shortest(int k, IntToDoubleFunction length) {
    double distance =
        search.between(
            instance.from(k),
            instance.to(k),
            IntStream.range(0, instance.graph.arcs()).mapToDouble(length).toArray());
    return Double.isFinite(distance) ? Optional.of(search.path(instance.to(k))) : Optional.empty();
  }

  private Optional<Loading> unlessRepeated(int[][] paths) {
    boolean repeated = Arrays.deepEquals(paths, previous);
    previous = paths;
    return repeated ? Optional.empty() : Optional.of(Loading.of(instance, paths));
  }
}
