package org.cutbook.problems.cvrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import org.cutbook.Cutbook;
import org.cutbook.engine.Engine;
import org.cutbook.engine.Engines;
import org.cutbook.kit.PropertyKit;
import org.cutbook.kit.PublicData;
import org.cutbook.problem.Instance;
import org.cutbook.study.Settings;
import org.cutbook.study.Status;
import org.cutbook.study.Study;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CvrpTest {
  @TestFactory
  List<DynamicTest> agreesWithEnumeration() {
    return PropertyKit.of(CvrpCases::random, CvrpCases::solutions)
        .seeds(24)
        .also(
            "two-commodity:repair=false",
            "set-partitioning:routes=ng,memory=2",
            "capacity:mode=exact",
            "branch-cut-and-price:pricing=always")
        .tests();
  }

  @ParameterizedTest
  @CsvSource({
    "routes-4, 35.25, 36.3333333, 37, 37, 37, 2 4/3 5",
    "routes-5, 69.5, 78, 85.5, 86, 86, 2 4 5/3 6"
  })
  void referenceValuesOnBothEngines(
      String example,
      double lp,
      double withFlow,
      double withCuts,
      double partitioning,
      double optimum,
      String sets) {
    for (Engine engine : Engines.all()) {
      Study study =
          Study.of(Cutbook.load("example:" + example))
              .formulate(Settings.DEFAULT.engine(engine), Cvrp.TWO_COMMODITY);
      assertThat(study.bound()).as(engine.name()).isCloseTo(lp, within(1e-6));
      assertThat(study.cut(Cvrp.CAPACITY).bound())
          .as(engine.name())
          .isCloseTo(withCuts, within(1e-6));
      assertThat(study.cut(Cvrp.FLOW).bound()).isCloseTo(withFlow, within(1e-6));
      assertThat(study.cut(Cvrp.FLOW, Cvrp.CAPACITY).bound()).isCloseTo(withCuts, within(1e-6));
      Study fresh = Study.of(study.instance());
      assertThat(
              fresh
                  .formulate(Settings.DEFAULT.engine(engine), Cvrp.VEHICLE_FLOW)
                  .cut(Cvrp.CAPACITY)
                  .bound())
          .isCloseTo(withCuts, within(1e-6));
      assertThat(fresh.formulate(Settings.DEFAULT.engine(engine), Cvrp.SET_PARTITIONING).bound())
          .isCloseTo(partitioning, within(1e-6));
      Routes best = (Routes) fresh.solve(Settings.DEFAULT.engine(engine)).best().orElseThrow();
      assertThat(
              best.routes().stream()
                  .map(
                      route ->
                          route.stream()
                              .map(best.instance()::label)
                              .sorted()
                              .collect(Collectors.joining(" ")))
                  .sorted()
                  .collect(Collectors.joining("/")))
          .isEqualTo(sets);
      assertThat(study.solve("mip").best().orElseThrow().value())
          .as(engine.name())
          .isEqualTo(optimum);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "P-n16-k8, 410.7429, 443, 450",
    "P-n19-k2, 188.9875, 207.333, 212",
    "E-n22-k4, 335.2917, 375, 375",
    "P-n22-k8, 497.8333, 589, 603",
    "E-n30-k3, 431.2, 508.5, 534",
    "B-n31-k5, 569.26, 671, 672",
    "A-n32-k5, 668.78, 778, 784"
  })
  void publicFilesGiveTheirKnownBounds(String name, double lp, double closure, double optimum) {
    Study study = Study.of(PublicData.load("cvrp/" + name + ".vrp")).formulate(Cvrp.TWO_COMMODITY);
    assertThat(study.bound()).isCloseTo(lp, within(1e-4));
    study = study.cut(Cvrp.CAPACITY).approximate(Cvrp.SAVINGS);
    assertThat(study.bound()).isBetween(0.998 * closure, optimum);
    assertThat(study.best().orElseThrow().value()).isBetween(optimum, 1.03 * optimum);
  }

  @Test
  void savingsSaysSoIfNothingFitsTheFleet() {
    Instance tight =
        Cutbook.parse(
            """
            {"problem": "cvrp", "depot": 0, "capacity": 3, "vehicles": 2, "sites": [
             {"node": 0, "demand": 0, "x": 0, "y": 0}, {"node": 1, "demand": 2, "x": 1, "y": 0},
             {"node": 2, "demand": 2, "x": 0, "y": 1}, {"node": 3, "demand": 2, "x": 1, "y": 1}]}\
            """);
    Study study = Study.of(tight).approximate(Cvrp.SAVINGS);
    assertThat(study.best()).isEmpty();
    assertThat(study.report().text()).contains("No solution with exactly 2 routes was found");
    assertThat(study.solve().latest().get(0).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void theCheckerRefusesEachKindOfFault() {
    CvrpInstance instance = (CvrpInstance) Cutbook.load("example:routes-4");
    assertThat(instance.routes(List.of(List.of(1, 3), List.of(2, 4))).check()).isEqualTo(37);
    assertThatThrownBy(instance.routes(List.of(List.of(1, 2), List.of(3, 4)))::check)
        .hasMessageContaining("above the capacity");
    assertThatThrownBy(instance.routes(List.of(List.of(1, 3), List.of(2)))::check)
        .hasMessageContaining("5 is not visited");
    assertThatThrownBy(instance.routes(List.of(List.of(1, 3), List.of(2, 3, 4)))::check)
        .hasMessageContaining("twice");
    assertThatThrownBy(instance.routes(List.of(List.of(1, 3), List.of(2), List.of(4)))::check)
        .hasMessageContaining("exactly 2");
  }

  @Test
  void impossibleInstancesNameTheCause() {
    assertThatThrownBy(() -> Cutbook.loader().set("capacity", 5).load("example:routes-4"))
        .hasMessageContainingAll(
            "sites row 2", "customer 2 has the demand 6, above the capacity 5");
    assertThatThrownBy(() -> Cutbook.loader().set("vehicles", 1).load("example:routes-4"))
        .hasMessageContainingAll("--set vehicles", "the fleet is too small");
  }
}
