package org.cutbook.problems.cvrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cutbook.Cutbook;
import org.cutbook.engine.Control;
import org.cutbook.model.Expr;
import org.cutbook.model.Point;
import org.cutbook.polyhedra.Face;
import org.cutbook.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The structural results of Jiang's chapter 3, for unit demands. */
class CvrpPolyhedraTest {
  private static Study unit(int n, int capacity, int vehicles) {
    return Study.of(
            Cutbook.load(
                "cvrp:demand=1,n=" + n + ",capacity=" + capacity + ",vehicles=" + vehicles))
        .formulate(Cvrp.TWO_COMMODITY);
  }

  @ParameterizedTest
  @CsvSource({
    "7, 5, 2, 47, 47, 46, 46, 45, 45, 46, 45",
    "4, 3, 2, 14, 14, 13, 13, 12, 12, 13, 12",
    "5, 6, 1, 23, 19, 22, 18, 21, 17, 22, 17"
  })
  void dimensionTable(
      int n,
      int capacity,
      int vehicles,
      int lp,
      int hull,
      int lpEnd,
      int end,
      int lpEdge,
      int edge,
      int lpFlow,
      int flow) {
    Study study = unit(n, capacity, vehicles);
    TwoCommodity model = (TwoCommodity) study.relaxation();
    Face flowCut = study.facet("x[1,2] >= xi[1,2]");
    assertThat(flowCut.dimension()).hasValue(hull);
    assertThat(flowCut.isFacet()).isTrue();
    assertThat(
            Stream.of("xi[1,t] >= 0", "x[t,1] >= 0", "xi[1,2] >= 0", "x[1,2] >= 0")
                .map(text -> study.facet(text).faceDimension().orElseThrow()))
        .containsExactly(end, end, edge, flow);
    assertThat(LpFaces.of(study.model(), Expr.of(model.x(1, 2)).atLeast(0)).dimension())
        .hasValue(lp);
    assertThat(
            Stream.of(model.xi(1, n + 1), model.xi(1, 2), model.x(1, 2))
                .map(
                    variable ->
                        LpFaces.of(study.model(), Expr.of(variable).atLeast(0))
                            .faceDimension()
                            .orElseThrow()))
        .containsExactly(lpEnd, lpEdge, lpFlow);
    assertThat(model.theorems().toString().contains("Theorem 3.4.1")).isEqualTo(n == 7);
  }

  @Test
  void withOneVehicleTheUpperBoundsAtTheDepotAreNoFacets() {
    Study study = unit(5, 6, 1);
    TwoCommodity model = (TwoCommodity) study.relaxation();
    assertThat(
            Stream.of(model.xi(0, 1), model.xi(1, 6))
                .map(
                    variable ->
                        LpFaces.of(study.model(), Expr.of(variable).atMost(1))
                            .faceDimension()
                            .orElseThrow()))
        .containsExactly(15, 19);
  }

  @Test
  void theOracleAgreesWithEnumeration() {
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      CvrpInstance instance = CvrpCases.random(random);
      TwoCommodity model = new TwoCommodity(instance, true);
      Expr objective = new Expr();
      model
          .model()
          .columns()
          .forEach(column -> objective.plus(random.nextInt(-5, 6), column.variable()));
      List<Point> points = CvrpCases.solutions(instance).stream().map(model::encode).toList();
      assertThat(model.solutions().orElseThrow().count()).isEqualTo(points.size());
      assertThat(
              model
                  .oracle()
                  .orElseThrow()
                  .maximize(objective, Control.unlimited())
                  .map(objective::at)
                  .orElse(-1e9))
          .isCloseTo(points.stream().mapToDouble(objective::at).max().orElse(-1e9), within(1e-7));
    }
  }
}
