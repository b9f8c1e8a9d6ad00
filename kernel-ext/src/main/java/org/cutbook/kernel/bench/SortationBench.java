package org.cutbook.kernel.bench;

import java.util.List;
import org.cutbook.Cutbook;
import org.cutbook.problem.Instance;
import org.cutbook.study.Study;
import org.cutbook.view.Grid;

/** Single-source sortation on large trees, beside the same work on a tenth of the nodes. */
final class SortationBench {
  private static final int LARGE = 1_000_000;

  private SortationBench() {}

  static List<Benchmark> all() {
    return List.of(
        new Benchmark(
            "sortation",
            "single-source sortation on a million nodes, bushy and path-like",
            SortationBench::run));
  }

  private static void run(Bench bench) {
    Study.of(Cutbook.load(source(LARGE / 10, 0))).solve();
    Grid.Builder table =
        Grid.builder(
            "", "tree", "nodes", "degree", "witness", "generate and read", "solve and check");
    double slowest = 0;
    double growth = 0;
    for (int window : new int[] {0, 2, 1}) {
      double tenth = measure(LARGE / 10, window, table);
      double whole = measure(LARGE, window, table);
      slowest = Math.max(slowest, whole);
      growth = Math.max(growth, whole / tenth);
    }
    bench.show(table);
    bench.atMost("seconds for a million nodes in all, at worst", slowest, 5);
    bench.atMost("time for ten times the nodes, at worst", growth, 20);
  }

  private static double measure(int n, int window, Grid.Builder table) {
    Bench.Timed<Instance> loaded = Bench.time(() -> Cutbook.load(source(n, window)));
    Bench.Timed<Study> solved = Bench.time(() -> Study.of(loaded.value()).solve());
    table.row(
        window == 0 ? "bushy" : window == 1 ? "path" : "path-like",
        n,
        solved.value().best().orElseThrow().value(),
        solved.value().bound(),
        loaded.seconds(),
        solved.seconds());
    return loaded.seconds() + solved.seconds();
  }

  private static String source(int n, int window) {
    return "sortation:shape=single-source,n=" + n + ",window=" + window;
  }
}
