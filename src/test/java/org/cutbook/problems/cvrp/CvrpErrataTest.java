package org.cutbook.problems.cvrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutbook.Cutbook;
import org.cutbook.engine.Control;
import org.cutbook.engine.Engines;
import org.cutbook.engine.Lp;
import org.cutbook.engine.LpResult;
import org.cutbook.engine.MipResult;
import org.cutbook.model.Expr;
import org.cutbook.study.Study;
import org.junit.jupiter.api.Test;

/** Counterexamples to printed claims of Jiang's chapter 3, and their repairs. */
class CvrpErrataTest {
  private static double mipValue(Study study) {
    return ((MipResult.Solved)
            Engines.standard().solve(study.model(), 0, null, Control.unlimited()))
        .objective();
  }

  @Test
  void thePrintedModelIsWrongWhereSourceAndTargetDiffer() {
    Study study = Study.of(Cutbook.load("example:two-depots"));
    Study printed = study.formulate("two-commodity:repair=false").cut(Cvrp.CAPACITY, Cvrp.FLOW);
    assertThat(mipValue(printed)).isCloseTo(0, within(1e-9));
    assertThat(mipValue(study.formulate(Cvrp.TWO_COMMODITY))).isCloseTo(2, within(1e-9));
    assertThat(printed.solve("mip").best().orElseThrow().value()).isEqualTo(2);
    assertThat(study.solve().best().orElseThrow().value()).isEqualTo(2);
  }

  @Test
  void theRepairedModelIsExactByItself() {
    for (int seed = 0; seed < 15; seed++) {
      CvrpInstance instance = CvrpCases.random(new SplittableRandom(seed), true, 1);
      CvrpCases.solutions(instance).stream()
          .mapToDouble(Routes::value)
          .min()
          .ifPresent(
              optimum ->
                  assertThat(mipValue(Study.of(instance).formulate(Cvrp.TWO_COMMODITY)))
                      .isCloseTo(optimum, within(1e-6)));
    }
  }

  @Test
  void customersWithoutDemandFormASubtour() {
    Study study = Study.of(Cutbook.load("example:no-demand")).formulate(Cvrp.TWO_COMMODITY);
    assertThat(mipValue(study)).isCloseTo(0, within(1e-9));
    assertThat(study.cut(Cvrp.CAPACITY).bound()).isCloseTo(2, within(1e-6));
    assertThat(study.solve("mip").best().orElseThrow().value()).isEqualTo(2);
  }

  private static List<List<Integer>> arcs(int... pairs) {
    return Arrays.stream(pairs).mapToObj(pair -> List.of(pair / 10, pair % 10)).toList();
  }

  @Test
  void oneWayArcsGiveASecondDependency() {
    StarSystem<Integer> example = StarSystem.of(arcs(12, 13, 31, 25, 32, 42));
    assertThat(List.of(example.rows(), example.rank())).containsExactly(8, 6);
    StarSystem<Integer> oneWay = StarSystem.of(arcs(12, 21, 23, 32, 13, 14, 45, 51));
    assertThat(List.of(oneWay.rows(), oneWay.rank(), oneWay.redundant())).containsExactly(10, 8, 2);
  }

  @Test
  void theRedundancyCountIsThatOfLinearAlgebra() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      List<List<Integer>> arcs =
          Stream.generate(() -> List.of(random.nextInt(6), random.nextInt(6)))
              .limit(random.nextInt(1, 12))
              .toList();
      double[][] rows = new double[12][arcs.size()];
      for (int a = 0; a < arcs.size(); a++) {
        rows[arcs.get(a).get(0)][a] = 1;
        rows[6 + arcs.get(a).get(1)][a] = 1;
      }
      assertThat(StarSystem.of(arcs).rank()).isEqualTo(rank(rows));
    }
  }

  /** Observation 7 has every customer send out the same flow. */
  @Test
  void outflowsDifferWithTheDemands() {
    Study study =
        Study.of(
                Cutbook.parse(
                    """
                    {"problem": "cvrp", "depot": 0, "capacity": 4, "vehicles": 2, "sites": [
                      {"node": 0, "demand": 0, "x": 0, "y": 0}, {"node": 1, "demand": 1, "x": 1, "y": 0},
                      {"node": 2, "demand": 2, "x": 0, "y": 1}, {"node": 3, "demand": 3, "x": 1, "y": 1}]}\
                    """))
            .formulate(Cvrp.TWO_COMMODITY);
    TwoCommodity model = (TwoCommodity) study.relaxation();
    assertThat(
            IntStream.rangeClosed(1, 3)
                .mapToDouble(
                    u ->
                        IntStream.rangeClosed(0, 4)
                            .mapToDouble(v -> study.point().get(model.x(u, v)))
                            .sum())
                .toArray())
        .containsExactly(new double[] {3, 2, 1}, within(1e-7));
  }

  /** The equivalent system (3.7) to (3.13) has the same LP value. */
  @Test
  void theInflowAndOutflowRowsCanReplaceDemandAndDegree() {
    for (int seed = 1; seed <= 5; seed++) {
      CvrpInstance instance = (CvrpInstance) Cutbook.load("cvrp:n=6,capacity=15,seed=" + seed);
      Study study = Study.of(instance).formulate(Cvrp.TWO_COMMODITY);
      TwoCommodity model = (TwoCommodity) study.relaxation();
      try (Lp lp = Engines.standard().open(model.model())) {
        model.model().rows().stream()
            .filter(row -> List.of("demand", "degree").contains(row.name()))
            .forEach(lp::remove);
        IntStream.rangeClosed(1, 6)
            .forEach(
                u -> {
                  List<Integer> others =
                      IntStream.rangeClosed(0, 7).filter(v -> v != u).boxed().toList();
                  lp.add(
                      Expr.sum(others.stream().map(v -> model.x(v, u)).toList())
                          .equalTo(15 + instance.demand(u)));
                  lp.add(
                      Expr.sum(others.stream().map(v -> model.x(u, v)).toList())
                          .equalTo(15 - instance.demand(u)));
                  lp.setRange(model.x(u, 7), 0, 0);
                });
        assertThat(((LpResult.Optimal) lp.solve(Control.unlimited())).objective())
            .isCloseTo(study.bound(), within(1e-6));
      }
    }
  }

  /** Gaussian elimination, which is exact here: the matrix is totally unimodular. */
  private static int rank(double[][] rows) {
    int rank = 0;
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      int pivot = IntStream.range(0, row.length).filter(c -> row[c] != 0).findFirst().orElse(-1);
      for (int below = r + 1; pivot >= 0 && below < rows.length; below++) {
        double[] other = rows[below];
        double factor = other[pivot] / row[pivot];
        Arrays.setAll(other, c -> other[c] - factor * row[c]);
      }
      rank += pivot >= 0 ? 1 : 0;
    }
    return rank;
  }
}
