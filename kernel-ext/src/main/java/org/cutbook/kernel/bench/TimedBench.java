package org.cutbook.kernel.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cutbook.Cutbook;
import org.cutbook.base.CutbookException;
import org.cutbook.base.Numbers;
import org.cutbook.problem.Instance;
import org.cutbook.view.Grid;

/**
 * Dynamic discretization discovery beside the full models, all to a gap of 1% on the same engine.
 */
final class TimedBench {
  private static final List<String> FILES =
      List.of(
          "c33_.1111_.25_1",
          "c33_.3333_.5_1",
          "c35_.1111_.25_1",
          "c35_.1666_.5_2",
          "c37_.1111_.25_1",
          "c41_.1111_.25_1");

  private TimedBench() {}

  static List<Benchmark> all() {
    return List.of(
        new Benchmark(
            "snd-full",
            "discovery beside the full model at 60 and 15 minutes",
            TimedBench::againstFull),
        new Benchmark("snd-minute", "discovery on the 1-minute files", TimedBench::minute),
        new Benchmark(
            "snd-rr",
            "a bound and a schedule for the published SND-RR instances",
            TimedBench::published),
        new Benchmark(
            "upr-full",
            "packet routing by discovery beside the full model at twice the optimal horizon",
            TimedBench::packets));
  }

  private static TimedRun full(Bench bench, Instance instance, double limit) {
    try {
      return TimedRun.of(instance, "mip", limit);
    } catch (CutbookException refused) {
      bench.say(instance.name() + ": " + refused.getMessage());
      return TimedRun.REFUSED;
    }
  }

  private static Stream<Instance> files(Bench bench, String folder) {
    return FILES.stream()
        .flatMap(name -> bench.file("timed-snd/" + folder + "/" + name + ".txt").stream())
        .map(file -> Cutbook.load(file.toString()));
  }

  private static void againstFull(Bench bench) {
    TimedRun.warmUp();
    double limit = bench.full() ? 300 : 30;
    for (String folder : List.of("60minutes", "15minutes")) {
      Grid.Builder table =
          Grid.builder(
              folder + ", at most " + Numbers.format(limit) + " s a run",
              "file",
              "rounds",
              "seconds",
              "gap",
              "full: seconds",
              "full: gap");
      List<Double> ratios = new ArrayList<>();
      files(bench, folder)
          .forEach(
              instance -> {
                TimedRun ours = TimedRun.of(instance, "arc-based", limit);
                TimedRun peer = full(bench, instance, limit);
                table.row(
                    instance.name(),
                    ours.rounds(),
                    ours.seconds(),
                    ours.share(),
                    peer.seconds(),
                    peer.share());
                if (ours.reached() && Double.isFinite(peer.seconds())) {
                  ratios.add(peer.seconds() / ours.seconds());
                }
              });
      bench.show(table);
      String what =
          "times faster on the "
              + ratios.size()
              + " files that discovery finished (geometric mean; a lower bound where the full model"
              + " was stopped)";
      if (folder.equals("15minutes")) {
        bench.atLeast(what, Bench.geometricMean(ratios), 10);
      } else {
        bench.say(what + ": " + Numbers.brief(Bench.geometricMean(ratios)));
      }
    }
  }

  private static void minute(Bench bench) {
    TimedRun.warmUp();
    Grid.Builder table = Grid.builder("", "file", "rounds", "seconds", "bound", "cost", "gap");
    List<TimedRun> runs =
        files(bench, "1minute").map(instance -> listed(table, instance, 300)).toList();
    bench.show(table);
    bench.atLeast("files within 1%", (double) runs.stream().filter(TimedRun::reached).count(), 4);
  }

  private static TimedRun listed(Grid.Builder table, Instance instance, double limit) {
    TimedRun run = TimedRun.of(instance, "arc-based", limit);
    table.row(instance.name(), run.rounds(), run.seconds(), run.bound(), run.value(), run.share());
    return run;
  }

  private static void published(Bench bench) {
    Grid.Builder table = Grid.builder("", "folder", "rounds", "seconds", "bound", "cost", "gap");
    List<TimedRun> runs =
        Stream.of(
                "critical_times/Instance-1",
                "designated_paths/Instance-1",
                "hub_and_spoke/Instance-1",
                "hub_and_spoke/Instance-2")
            .flatMap(name -> bench.file("snd-rr/" + name + "/0").stream())
            .map(folder -> listed(table, Cutbook.load(folder.toString()), 58))
            .toList();
    bench.show(table);
    bench.atLeast(
        "folders with a bound and a schedule",
        (double) runs.stream().filter(run -> run.bound() > 0 && run.bound() <= run.value()).count(),
        4);
  }

  private static void packets(Bench bench) {
    TimedRun.warmUp();
    double limit = bench.full() ? 300 : 4;
    Grid.Builder table =
        Grid.builder(
            "",
            "instance",
            "makespan",
            "rounds",
            "seconds",
            "two-phase: seconds",
            "full: seconds",
            "full: gap");
    List<Double> ratios = new ArrayList<>();
    for (String family : List.of("geographic", "geometric")) {
      for (int seed = 1; seed <= (bench.full() ? 5 : 2); seed++) {
        String source =
            "upr:family="
                + family
                + (bench.full() ? ",n=20,m=45,k=200" : ",n=10,m=22,k=40")
                + ",seed="
                + seed;
        TimedRun first = TimedRun.of(Cutbook.load(source), "ddd", limit);
        if (!first.reached()) {
          bench.say(source + ": left out, since its optimum was not found in time");
          continue;
        }
        Instance instance = Cutbook.loader().set("horizon", 2 * first.value()).load(source);
        TimedRun ours = TimedRun.of(instance, "ddd", limit);
        TimedRun peer = full(bench, instance, limit);
        table.row(
            source,
            first.value(),
            ours.rounds(),
            ours.seconds(),
            TimedRun.of(instance, "two-phase", limit).seconds(),
            peer.seconds(),
            peer.share());
        if (ours.reached() && Double.isFinite(peer.seconds())) {
          ratios.add(ours.seconds() / peer.seconds());
        }
      }
    }
    bench.show(table);
    bench.atMost(
        "share of the full model's time (geometric mean; an upper bound where that was stopped)",
        Bench.geometricMean(ratios),
        0.5);
  }
}
