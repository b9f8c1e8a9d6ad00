package org.cutbook.problems.rcspp;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutbook.Cutbook;
import org.cutbook.io.Dataset;
import org.cutbook.io.Sheet;

/** Tiny instances, and their paths found without the code under test. */
final class RcsppCases {
  private RcsppCases() {}

  /**
   * Directed or not, with zero costs and demands, parallel arcs, loops, an s-t arc, and one to
   * three resources at nodes or on arcs.
   */
  static RcsppInstance random(SplittableRandom random) {
    int nodes = random.nextInt(3, 8);
    int resources = random.nextInt(3) > 0 ? 1 : random.nextInt(2, 4);
    double unit = random.nextBoolean() ? 1 : 0.1;
    double money = List.of(1.0, 1e-6, 0.37, 1e9).get(random.nextInt(4));
    int mostUse = random.nextBoolean() ? 1 : 4;
    BiFunction<Integer, Integer, List<Double>> amounts =
        (from, to) -> random.ints(resources, from, to).mapToObj(q -> unit * q).toList();
    Dataset.Builder data =
        Dataset.builder("random")
            .set("name", "random")
            .set("source", 0)
            .set("target", nodes - 1)
            .set("directed", random.nextBoolean())
            .set("capacity", amounts.apply(5, 13));
    Sheet.Builder sites = data.table("sites", "node", "demand");
    Sheet.Builder arcs = data.table("arcs", "from", "to", "cost", "use");
    int leastDemand = random.nextInt(3);
    for (int u = 0; u < nodes; u++) {
      sites.add(u, amounts.apply(leastDemand, 7));
      for (int v = 0; v < nodes; v++) {
        if (random.nextInt(10) < (v == u + 1 ? 9 : u < v ? 6 : 2)) {
          arcs.add(
              u, v, money * random.nextInt(1 + 4 * (u - v) * (u - v)), amounts.apply(0, mostUse));
        }
      }
    }
    return Rcspp.PROBLEM.load(data.build());
  }

  static List<ConstrainedPath> solutions(RcsppInstance instance) {
    List<ConstrainedPath> paths = new ArrayList<>();
    extend(instance, List.of(), List.of(instance.source()), paths);
    return paths;
  }

  private static void extend(
      RcsppInstance instance,
      List<Integer> arcs,
      List<Integer> nodes,
      List<ConstrainedPath> paths) {
    int at = nodes.get(nodes.size() - 1);
    if (IntStream.range(0, instance.resources())
        .anyMatch(
            k ->
                arcs.stream()
                        .mapToDouble(a -> instance.use(a, k) + instance.demand(instance.head(a), k))
                        .sum()
                    > instance.capacity(k) + 1e-9)) {
      return;
    }
    if (at == instance.target()) {
      paths.add(instance.path(arcs));
      return;
    }
    for (int a = 0; a < instance.arcs(); a++) {
      if (instance.tail(a) == at && !nodes.contains(instance.head(a))) {
        extend(
            instance,
            Stream.concat(arcs.stream(), Stream.of(a)).toList(),
            Stream.concat(nodes.stream(), Stream.of(instance.head(a))).toList(),
            paths);
      }
    }
  }

  /** The full graph of the thesis: n inner nodes of unit demand. */
  static RcsppInstance full(int n, int capacity) {
    return (RcsppInstance)
        Cutbook.load("rcspp:graph=complete,demand=1,n=" + n + ",capacity=" + capacity);
  }

  static int arc(RcsppInstance instance, int u, int v) {
    return IntStream.range(0, instance.arcs())
        .filter(a -> instance.tail(a) == u && instance.head(a) == v)
        .findFirst()
        .orElseThrow();
  }
}
