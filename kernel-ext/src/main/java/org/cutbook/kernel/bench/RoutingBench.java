package org.cutbook.kernel.bench;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.cutbook.Cutbook;
import org.cutbook.engine.Control;
import org.cutbook.engine.Engines;
import org.cutbook.engine.MipResult;
import org.cutbook.io.Text;
import org.cutbook.model.Model;
import org.cutbook.problem.Solution;
import org.cutbook.problems.cvrp.Cvrp;
import org.cutbook.study.Settings;
import org.cutbook.study.Status;
import org.cutbook.study.Step;
import org.cutbook.study.Study;
import org.cutbook.view.Grid;

/**
 * The CVRP on the CVRPLIB files: proofs beside SCIP, the quality of the savings and of the
 * separation, and set X.
 */
final class RoutingBench {
  private static final List<String> FILES =
      List.of(
          "E-n13-k4",
          "P-n16-k8",
          "P-n19-k2",
          "P-n21-k2",
          "E-n22-k4",
          "P-n22-k8",
          "E-n30-k3",
          "B-n31-k5",
          "A-n32-k5",
          "A-n33-k5",
          "E-n33-k4",
          "A-n34-k5",
          "B-n35-k5",
          "A-n37-k6",
          "B-n38-k6",
          "E-n51-k5");
  private static final List<String> LARGE = List.of("X-n101-k25", "X-n110-k13");

  /** The files that SCIP has a chance to finish. */
  private static final List<String> SMALL = List.of("E-n13-k4", "P-n16-k8", "E-n22-k4");

  private RoutingBench() {}

  static List<Benchmark> all() {
    return List.of(
        new Benchmark("cvrp-solve", "proves the A, B, E and P files", RoutingBench::solve),
        new Benchmark(
            "cvrp-scip",
            "the exact method beside SCIP on the bare two-commodity model",
            RoutingBench::scip),
        new Benchmark(
            "cvrp-savings",
            "savings with local search beside the published optima",
            RoutingBench::savings),
        new Benchmark(
            "cvrp-closure",
            "the default capacity separation beside the exact one",
            RoutingBench::closure),
        new Benchmark(
            "cvrp-large", "a root bound and a solution on the X files", RoutingBench::large),
        new Benchmark(
            "rcspp-solve", "labelling beside SCIP on the classical model", PathBench::solve),
        new Benchmark(
            "rcspp-delaunay",
            "the two models on Delaunay graphs; our own experiment",
            PathBench::delaunay));
  }

  /** An instance with the cost that its solution file states. */
  private record Known(Study study, double published) {}

  private static Stream<Known> load(Bench bench, List<String> names) {
    return names.stream()
        .flatMap(
            name ->
                bench.file("cvrp/" + name + ".vrp").stream()
                    .flatMap(
                        file ->
                            bench.file("cvrp/" + name + ".sol").stream()
                                .map(
                                    sol -> {
                                      String text = Text.read(sol).content();
                                      return new Known(
                                          Study.of(Cutbook.load(file.toString())),
                                          Double.parseDouble(
                                              text.substring(text.lastIndexOf("Cost") + 4)
                                                  .strip()));
                                    })));
  }

  private static void solve(Bench bench) {
    Grid.Builder table =
        Grid.builder("", "file", "published", "found", "bound", "seconds", "search");
    List<Double> proofs = new ArrayList<>();
    load(bench, FILES)
        .forEach(
            known -> {
              Study solved = known.study().solve(Settings.DEFAULT.seconds(bench.full() ? 300 : 40));
              Step step = solved.latest().get(0);
              if (step.status() == Status.OPTIMAL && value(solved) == known.published()) {
                proofs.add(step.seconds());
              }
              table.row(
                  solved.instance().name(),
                  known.published(),
                  value(solved),
                  solved.bound(),
                  step.seconds(),
                  step.outcome().notes().get(0).split(";", 2)[0]
                      + (step.outcome().notes().toString().contains("set-partitioning")
                          ? ", priced"
                          : ""));
            });
    bench.show(table);
    bench.atLeast("files proved at the published optimum", proofs.size(), FILES.size());
    bench.atLeast(
        "files proved within 10 s",
        (double) proofs.stream().filter(seconds -> seconds <= 10).count(),
        12);
  }

  private static void scip(Bench bench) {
    Grid.Builder table = Grid.builder("", "file", "Cutbook s", "SCIP s", "SCIP finished", "ratio");
    List<Double> ratios = new ArrayList<>();
    load(bench, bench.full() ? FILES : SMALL)
        .forEach(
            known -> {
              double own = Bench.median(5, () -> Bench.time(known.study()::solve).seconds());
              Model model = known.study().formulate(Cvrp.TWO_COMMODITY).model();
              Bench.Timed<MipResult> peer =
                  Bench.time(
                      () ->
                          Engines.OR_TOOLS.solve(
                              model, 0, null, Control.start(bench.full() ? 40 : 10)));
              boolean finished = peer.value() instanceof MipResult.Solved;
              if (finished || !bench.full()) {
                ratios.add(peer.seconds() / own);
              }
              table.row(
                  known.study().instance().name(),
                  own,
                  peer.seconds(),
                  finished ? "yes" : "no: the ratio is a lower bound",
                  peer.seconds() / own);
            });
    bench.show(table);
    bench.atLeast(
        "least ratio of SCIP's time to Cutbook's",
        ratios.stream().mapToDouble(r -> r).min().orElse(Double.NaN),
        20);
  }

  private static void savings(Bench bench) {
    Grid.Builder table = Grid.builder("", "file", "published", "savings", "excess", "seconds");
    DoubleSummaryStatistics excess = new DoubleSummaryStatistics();
    DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    load(bench, FILES)
        .forEach(
            known -> {
              Bench.Timed<Study> run = Bench.time(() -> known.study().approximate(Cvrp.SAVINGS));
              double share = value(run.value()) / known.published() - 1;
              excess.accept(100 * share);
              seconds.accept(run.seconds());
              table.row(
                  known.study().instance().name(),
                  known.published(),
                  value(run.value()),
                  new Grid.Share(share),
                  run.seconds());
            });
    bench.show(table);
    bench.atMost(
        "mean excess in percent", excess.getCount() == 0 ? Double.NaN : excess.getAverage(), 3);
    bench.atMost(
        "longest run in seconds", seconds.getCount() == 0 ? Double.NaN : seconds.getMax(), 1);
  }

  private static void closure(Bench bench) {
    Grid.Builder table =
        Grid.builder("", "file", "default", "seconds", "exact", "more seconds", "short by");
    List<Double> shortfalls = new ArrayList<>();
    load(
            bench,
            bench.full()
                ? FILES
                : List.of(
                    "P-n16-k8",
                    "P-n19-k2",
                    "E-n22-k4",
                    "P-n22-k8",
                    "E-n30-k3",
                    "B-n31-k5",
                    "A-n32-k5",
                    "A-n37-k6",
                    "E-n51-k5"))
        .forEach(
            known -> {
              Bench.Timed<Study> quick =
                  Bench.time(() -> known.study().formulate(Cvrp.VEHICLE_FLOW).cut(Cvrp.CAPACITY));
              Bench.Timed<Study> exact = Bench.time(() -> quick.value().cut("capacity:mode=exact"));
              double share = 1 - quick.value().bound() / exact.value().bound();
              shortfalls.add(
                  exact.value().latest().get(0).status() == Status.LIMIT
                      ? Double.NaN
                      : 100 * share);
              table.row(
                  known.study().instance().name(),
                  quick.value().bound(),
                  quick.seconds(),
                  exact.value().bound(),
                  exact.seconds(),
                  new Grid.Share(share));
            });
    bench.show(table);
    bench.atMost(
        "largest shortfall in percent",
        shortfalls.stream().mapToDouble(s -> s).max().orElse(Double.NaN),
        0.2);
  }

  private static void large(Bench bench) {
    Grid.Builder table =
        Grid.builder("", "file", "best known", "root bound", "solution", "gap", "seconds");
    List<Double> seconds = new ArrayList<>();
    load(bench, LARGE)
        .forEach(
            known -> {
              Bench.Timed<Study> run =
                  Bench.time(
                      () ->
                          known
                              .study()
                              .approximate("savings:kicks=10000")
                              .formulate(Cvrp.SET_PARTITIONING)
                              .cut(Cvrp.CAPACITY));
              seconds.add(run.seconds());
              table.row(
                  known.study().instance().name(),
                  known.published(),
                  run.value().bound(),
                  value(run.value()),
                  new Grid.Share(run.value().gap()),
                  run.seconds());
            });
    bench.show(table);
    bench.atMost(
        "longest run in seconds",
        seconds.stream().mapToDouble(s -> s).max().orElse(Double.NaN),
        60);
  }

  static double value(Study study) {
    return study.best().map(Solution::value).orElse(Double.NaN);
  }
}
