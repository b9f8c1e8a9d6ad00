package org.cutbook.kernel.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cutbook.Cutbook;
import org.cutbook.base.CutbookException;
import org.cutbook.base.Numbers;
import org.cutbook.base.Options;
import org.cutbook.engine.Control;
import org.cutbook.engine.Engines;
import org.cutbook.engine.LpResult;
import org.cutbook.engine.MipResult;
import org.cutbook.model.Model;
import org.cutbook.problem.Instance;
import org.cutbook.problem.Solution;
import org.cutbook.problems.undp.Undp;
import org.cutbook.problems.undp.UndpInstance;
import org.cutbook.study.Status;
import org.cutbook.study.Study;
import org.cutbook.view.Grid;

/**
 * Dual ascent and the exact method of network design, against GLOP and SCIP on the strong
 * formulation.
 */
final class DesignBench {
  private static final List<String> A_CLASSES = List.of("A1", "A2", "A3", "A4", "A5");
  private static final String LARGE = "undp:type=B,nodes=45,arcs=500,demand=all";

  private DesignBench() {}

  static List<Benchmark> all() {
    return List.of(
        new Benchmark(
            "design-ascent",
            "dual ascent against GLOP on the strong LP, and on 1,980 commodities",
            DesignBench::ascent),
        new Benchmark(
            "design-solve",
            "%solve against SCIP on the bare strong model, with the published optima",
            DesignBench::solve),
        new Benchmark(
            "design-capacities",
            "the optima of the Canad files with their capacities",
            DesignBench::capacities),
        new Benchmark(
            "design-quality",
            "bound over solution of dual ascent on the thesis's nine classes",
            DesignQuality::ascent),
        new Benchmark(
            "design-cuts", "the share of the gap that each cut family closes", DesignQuality::cuts),
        new Benchmark(
            "ltl-quality",
            "the gaps of the Lagrangian algorithm on the thesis's ten classes",
            DesignQuality::ltl));
  }

  private static void ascent(Bench bench) {
    warmUp();
    Grid.Builder table =
        Grid.builder("", "instance", "ascent bound", "strong LP", "ascent s", "GLOP s", "ratio");
    List<Double> ratios = new ArrayList<>();
    for (int seed = 1; seed <= 5; seed++) {
      Study study = Study.of(Cutbook.load("undp:type=A4,seed=" + seed));
      double own =
          Bench.median(5, () -> Bench.time(() -> study.approximate(Undp.DUAL_ASCENT)).seconds());
      Model model = strong(study.instance());
      Bench.Timed<LpResult> lp =
          Bench.time(() -> Engines.OR_TOOLS.relax(model, Control.unlimited()));
      ratios.add(lp.seconds() / own);
      table.row(
          study.instance().name(),
          study.approximate(Undp.DUAL_ASCENT).bound(),
          ((LpResult.Optimal) lp.value()).objective(),
          own,
          lp.seconds(),
          lp.seconds() / own);
    }
    bench.show(table);
    bench.atLeast("GLOP over dual ascent, geometric mean", Bench.geometricMean(ratios), 20);
    Bench.Timed<Study> large =
        Bench.time(() -> Study.of(Cutbook.load(LARGE)).approximate(Undp.DUAL_ASCENT));
    bench.say(
        LARGE
            + ": bound over solution "
            + Numbers.percent(1 - large.value().gap())
            + ", in a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB");
    bench.atMost("seconds for 1,980 commodities", large.seconds(), 10);
  }

  private static void solve(Bench bench) {
    warmUp();
    Map<Instance, Double> cases = new LinkedHashMap<>();
    DesignFiles.UNCAPACITATED.forEach(
        (name, optimum) ->
            bench
                .file(name)
                .ifPresent(
                    file ->
                        cases.put(
                            Cutbook.loader().set("capacitated", false).load(file.toString()),
                            optimum)));
    A_CLASSES.forEach(type -> cases.put(Cutbook.load("undp:type=" + type), Double.NaN));
    double limit = bench.full() ? 600 : 5;
    Grid.Builder table = Grid.builder("", "instance", "optimum", "%solve s", "SCIP s", "ratio", "");
    List<Double> ratios = new ArrayList<>();
    cases.forEach(
        (instance, optimum) -> {
          Bench.Timed<Study> own = Bench.time(() -> Study.of(instance).solve());
          Model model = strong(instance);
          Bench.Timed<MipResult> peer =
              Bench.time(() -> Engines.OR_TOOLS.solve(model, 0, null, Control.start(limit)));
          require(own.value(), optimum);
          if (peer.value() instanceof MipResult.Solved solved) {
            require(own.value(), solved.objective());
          }
          ratios.add(peer.seconds() / own.seconds());
          table.row(
              instance.name(),
              own.value().bound(),
              own.seconds(),
              peer.seconds(),
              peer.seconds() / own.seconds(),
              peer.value() instanceof MipResult.Solved ? "" : "SCIP stopped: a lower bound");
        });
    bench.show(table);
    bench.atLeast("SCIP over %solve, geometric mean", Bench.geometricMean(ratios), 5);
  }

  private static void capacities(Bench bench) {
    Grid.Builder table =
        Grid.builder("", "instance", "ascent bound", "ascent solution", "optimum", "%solve s");
    DesignFiles.CAPACITATED.forEach(
        (name, optimum) ->
            bench
                .file(name)
                .ifPresent(
                    file -> {
                      Study start = Study.of(Cutbook.load(file.toString()));
                      Study ascent = start.approximate(Undp.CAPACITATED_ASCENT);
                      Bench.Timed<Study> own = Bench.time(start::solve);
                      require(own.value(), optimum);
                      table.row(
                          start.instance().name(),
                          Double.isFinite(optimum) ? ascent.bound() : "",
                          ascent.best().map(Solution::value).orElse(null),
                          Double.isFinite(optimum) ? optimum : "infeasible",
                          own.seconds());
                    }));
    bench.show(table);
  }

  /**
   * Fails unless the study has proved a value: NaN stands for any, and infinity for infeasibility.
   */
  private static void require(Study study, double optimum) {
    Status status = study.latest().get(0).status();
    boolean right =
        Double.isInfinite(optimum)
            ? status == Status.INFEASIBLE
            : status == Status.OPTIMAL
                && (Double.isNaN(optimum) || Numbers.close(study.bound(), optimum, 1e-7));
    if (!right) {
      throw new CutbookException(study + ", but the optimum is " + Numbers.format(optimum) + ".");
    }
  }

  private static Model strong(Instance instance) {
    return Undp.STRONG.build((UndpInstance) instance, Options.DEFAULTS).model();
  }

  /**
   * Loads the native library and lets the JIT compile both sides, on instances that are not
   * measured.
   */
  private static void warmUp() {
    for (int seed = 101; seed <= 120; seed++) {
      Study study = Study.of(Cutbook.load("undp:type=A3,seed=" + seed));
      study.approximate(Undp.DUAL_ASCENT);
      study.solve();
    }
    Study.of(Cutbook.load("undp:type=A1,seed=101")).formulate(Undp.STRONG).solve("mip");
  }
}
