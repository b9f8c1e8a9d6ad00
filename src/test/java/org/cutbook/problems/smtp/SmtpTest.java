package org.cutbook.problems.smtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutbook.Cutbook;
import org.cutbook.base.Options;
import org.cutbook.engine.Control;
import org.cutbook.engine.Engine;
import org.cutbook.engine.Engines;
import org.cutbook.kit.Mutations;
import org.cutbook.kit.PropertyKit;
import org.cutbook.model.Column;
import org.cutbook.model.Point;
import org.cutbook.problem.Context;
import org.cutbook.problem.Solution;
import org.cutbook.study.Settings;
import org.cutbook.study.Status;
import org.cutbook.study.Study;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmtpTest {
  @TestFactory
  List<DynamicTest> agreesWithEnumeration() {
    return PropertyKit.of(SmtpCases::random, SmtpCases::solutions)
        .also("3-criteria:side=left", "3-criteria:side=right")
        .tests();
  }

  @ParameterizedTest
  @CsvSource({
    "trader-5, 21, 10.5, 10.5, 10, 10",
    "trader-7, 16, 13.166667, 12.8, 12.8, 12",
    "trader-9, 4, 2, 1.5, 1.5, 1"
  })
  void referenceValuesOnBothEngines(
      String example, double tf, double af, double left, double both, double optimum) {
    for (Engine engine : Engines.all()) {
      Settings settings = Settings.DEFAULT.engine(engine);
      Study start = Study.of(Cutbook.load("example:" + example));
      Study triple = start.formulate(settings, Smtp.TF);
      Study arcFlow = start.formulate(settings, Smtp.AF);
      assertThat(
              new double[] {
                triple.bound(),
                arcFlow.bound(),
                arcFlow.cut("3-criteria:side=left").bound(),
                arcFlow.cut(Smtp.THREE_CRITERIA).bound()
              })
          .as(engine.name())
          .containsExactly(new double[] {tf, af, left, both}, within(1e-6));
      for (Study solved :
          List.of(
              triple.solve("mip"),
              arcFlow.solve("mip"),
              arcFlow.cut(Smtp.THREE_CRITERIA).solve("branch-and-cut"),
              start.solve(settings))) {
        assertThat(solved.latest().get(0).status()).isEqualTo(Status.OPTIMAL);
        assertThat(solved.best().orElseThrow().value()).isCloseTo(optimum, within(1e-9));
      }
    }
  }

  @Test
  void aFixedPathHasTheValueOfItsLp() {
    for (int seed = 1; seed <= 40; seed++) {
      SmtpInstance instance =
          seed <= 34
              ? SmtpCases.random(new SplittableRandom(seed))
              : (SmtpInstance) Cutbook.load("smtp:n=9,uratio=0.1,beta=40,seed=" + seed);
      for (int[] path : SmtpCases.paths(instance)) {
        double expected =
            SmtpCases.byLp(instance, path, r -> SmtpCases.margin(instance, path, r.k(), r.l()))
                .value();
        assertThat(instance.value(path).check()).isCloseTo(expected, within(1e-7));
      }
    }
  }

  @Test
  void separationFindsTheMostViolatedCutOnEachSide() {
    for (int seed = 1; seed <= 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      ArcFlow af = (ArcFlow) Smtp.AF.build(SmtpCases.random(random), Options.DEFAULTS);
      Point point =
          Point.of(
              af.model().columns().stream()
                  .collect(
                      Collectors.toMap(
                          Column::variable,
                          c -> random.nextBoolean() ? 0 : 0.5 * random.nextDouble(c.upper()),
                          Double::sum,
                          LinkedHashMap::new)));
      for (String side : List.of("left", "right")) {
        Context context =
            Context.of(Control.unlimited())
                .withOptions(
                    Options.parse("", "side=" + side, Smtp.THREE_CRITERIA.about().options()));
        double found =
            Smtp.THREE_CRITERIA.separate(af, point, context).cuts().stream()
                .mapToDouble(cut -> cut.row().violation(point))
                .max()
                .orElse(0);
        assertThat(found)
            .as("seed %d, %s", seed, side)
            .isCloseTo(largestViolation(af, point, side.equals("left")), within(1e-6));
      }
    }
  }

  /** Straight from Proposition 2.3.1. */
  private static double largestViolation(ArcFlow af, Point point, boolean left) {
    int n = af.instance().n();
    double largest = 0;
    for (int a = 1; a <= n; a++) {
      for (int c = a + 1; c <= n; c++) {
        for (int b = c; b <= n; b++) {
          double violation = 0;
          for (SmtpInstance.Arc arc : af.instance().arcs()) {
            int from = part(arc.i(), a, c, b);
            int to = part(arc.j(), a, c, b);
            double term = 0;
            for (SmtpInstance.Request r : af.instance().requests()) {
              if (left
                  ? from == 1 && to == 2 && part(r.l(), a, c, b) == 3
                  : from == 3 && to == 4 && part(r.k(), a, c, b) == 2) {
                term = Math.max(term, point.get(af.f(r.k(), r.l(), arc.i(), arc.j())) / r.demand());
              }
            }
            violation += term - (from == 2 && to == 3 ? point.get(af.y(arc.i(), arc.j())) : 0);
          }
          largest = Math.max(largest, violation);
        }
      }
    }
    return largest;
  }

  private static int part(int node, int a, int c, int b) {
    return node < a ? 1 : node < c ? 2 : node <= b ? 3 : 4;
  }

  @Test
  void theGeneratorFollowsTheThesis() {
    SmtpInstance a = (SmtpInstance) Cutbook.load("smtp:n=10,type=A,uratio=1");
    assertThat(a.requests())
        .hasSize(45)
        .allSatisfy(
            r -> assertThat(r.revenue()).isCloseTo(1.2 * a.cost(r.k(), r.l()), within(1e-9)));
    assertThat(a.capacity())
        .isEqualTo(
            IntStream.range(1, 10)
                .mapToDouble(
                    t ->
                        a.requests().stream()
                            .filter(r -> r.k() <= t && t < r.l())
                            .mapToDouble(SmtpInstance.Request::demand)
                            .sum())
                .max()
                .orElseThrow());
    SmtpInstance b = (SmtpInstance) Cutbook.load("smtp:n=10,type=B,alpha=3");
    assertThat(b.requests())
        .hasSizeBetween(15, 44)
        .allSatisfy(r -> assertThat(r.revenue() / b.cost(r.k(), r.l())).isBetween(1.0, 3.0));
    SmtpInstance c = (SmtpInstance) Cutbook.load("smtp:n=10,uratio=0.05");
    assertThat(c.requests())
        .allSatisfy(
            r -> {
              assertThat(r.revenue() - c.cost(r.k(), r.l())).isBetween(0.0, 2.0 * (r.l() - r.k()));
              assertThat(r.demand()).isBetween(1.0, c.capacity());
            });
    assertThat(Cutbook.load("smtp:n=10,uratio=0.05")).isEqualTo(c);
    assertThat(((SmtpInstance) Cutbook.load("smtp:n=10,uratio=0.05,seed=2")).arcs())
        .isNotEqualTo(c.arcs());
  }

  @Test
  void theCheckerRefusesEachKindOfFault() {
    SmtpInstance instance = (SmtpInstance) Cutbook.load("example:trader-5");
    BiFunction<List<Integer>, List<Trades.Trade>, Trades> make =
        (path, trades) -> new Trades(instance, path, trades, 0);
    assertThatThrownBy(make.apply(List.of(2, 5), List.of())::check)
        .hasMessageContaining("from the first node");
    assertThatThrownBy(make.apply(List.of(1, 5), List.of(new Trades.Trade(1, 3, 1)))::check)
        .hasMessageContaining("two nodes of the path");
    assertThatThrownBy(make.apply(List.of(1, 5), List.of(new Trades.Trade(1, 5, 2.1)))::check)
        .hasMessageContaining("exceeds its demand");
    assertThatThrownBy(
            make.apply(
                    List.of(1, 4, 5), List.of(new Trades.Trade(1, 4, 4), new Trades.Trade(1, 5, 2)))
                ::check)
        .hasMessageContaining("exceeds the capacity");
  }

  @Test
  void nodesKeepTheirLabels() {
    String json =
        """
        {"problem": "smtp", "capacity": 5, %s
         "arcs": [{"from": A, "to": B, "cost": 3}, {"from": B, "to": C, "cost": 2}],
         "requests": [{"from": A, "to": C, "demand": 9, "revenue": 7}]}\
        """;
    for (String labels : List.of("0 1 2", "2 10 30", "\"Oslo\" \"Bern\" \"Rome\"")) {
      String[] names = labels.split(" ", -1);
      String sites =
          labels.contains("Oslo")
              ? "\"sites\": [{\"node\": A}, {\"node\": B}, {\"node\": C}],"
              : "\"nodes\": 3,";
      Solution best =
          Study.of(
                  Cutbook.parse(
                      json.replace("%s", sites)
                          .replace("A", names[0])
                          .replace("B", names[1])
                          .replace("C", names[2])))
              .solve()
              .best()
              .orElseThrow();
      assertThat(best.value()).isEqualTo(10);
      assertThat(best.table().title())
          .isEqualTo("Path " + labels.replace("\"", "").replace(" ", " → "));
    }
  }

  @Test
  void damagedFilesGetALocatedError() {
    Mutations.assertReadOrRefused(Cutbook.load("example:trader-5").data().toJson(), 1500);
  }
}
