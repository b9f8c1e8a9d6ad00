package org.cutbook.kernel.bench;

import java.util.List;
import org.cutbook.view.Grid;

/** How quickly the bundled kernel answers, timed from a client on its sockets. */
final class KernelBench {
  private static final int STARTS = 5;
  private static final String FIRST_PLOT =
      "%instance example:bakery\n%formulate two-commodity\n%cuts capacity --rounds 1\n%plot bounds";

  private KernelBench() {}

  static List<Benchmark> all() {
    return List.of(
        new Benchmark(
            "kernel",
            "from a cold start to the first plot, and the overhead of a magic",
            KernelBench::run));
  }

  private static void run(Bench bench) {
    double sum = Bench.median(STARTS, () -> fromCold("1+1"));
    double plot = Bench.median(STARTS, () -> fromCold(FIRST_PLOT));
    double magic;
    double java;
    try (KernelClient kernel = KernelClient.start()) {
      kernel.execute(FIRST_PLOT).requireOk();
      magic =
          Bench.median(
              41, () -> Bench.time(() -> kernel.execute("%show steps").requireOk()).seconds());
      java = Bench.median(41, () -> Bench.time(() -> kernel.execute("1+1").requireOk()).seconds());
    }
    bench.show(
        Grid.builder("", "median of", "seconds")
            .row("1+1 from cold", sum)
            .row("first plot from cold", plot)
            .row("a warm magic cell", magic)
            .row("a warm Java cell", java));
    bench.atMost("first plot over 1+1", plot / sum, 2);
    bench.atMost("milliseconds a magic", 1000 * magic, 100);
  }

  private static double fromCold(String cell) {
    long start = System.nanoTime();
    try (KernelClient kernel = KernelClient.start()) {
      kernel.execute(cell).requireOk();
      return (System.nanoTime() - start) / 1e9;
    }
  }
}
