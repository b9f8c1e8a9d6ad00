package org.cutbook.problems.smtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import org.cutbook.Cutbook;
import org.cutbook.engine.Bound;
import org.cutbook.engine.Control;
import org.cutbook.engine.Engines;
import org.cutbook.engine.Lp;
import org.cutbook.engine.LpResult;
import org.cutbook.model.Expr;
import org.cutbook.model.Row;
import org.cutbook.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LazyFlowsTest {
  @ParameterizedTest
  @CsvSource({"af, A, 0.2", "af, B, 0.05", "af, C, 0.05", "af-weak, C, 0.2"})
  void hasTheBoundsOfTheFullModel(String name, String type, double uratio) {
    Study start =
        Study.of(Cutbook.load("smtp:n=12,alpha=3,beta=6,type=" + type + ",uratio=" + uratio));
    Study lazy = start.formulate(name);
    Study full = start.formulate(name + ":lazy=false");
    assertThat(lazy.bound()).isCloseTo(full.bound(), within(1e-6));
    Study cut = lazy.cut(Smtp.THREE_CRITERIA_CAP);
    assertThat(cut.bound()).isCloseTo(full.cut(Smtp.THREE_CRITERIA_CAP).bound(), within(1e-4));
    assertThat(cut.model().firstViolation(cut.point(), 1e-6)).isEmpty();
    assertThat(cut.latest().get(0).outcome().bound().orElseThrow().basis())
        .isEqualTo(Bound.Basis.CERTIFIED);
  }

  @Test
  void rowsThatForceFlowReachTheFullModel() {
    ArcFlow af = new ArcFlow((SmtpInstance) Cutbook.load("example:trader-7"));
    // This flow can only lose money, so it is not loaded at first.
    Row forcing = Expr.of(af.f(1, 7, 4, 5)).atLeast(1);
    try (Lp lazy = af.open(Engines.standard());
        Lp full = Engines.standard().open(af.model())) {
      for (Consumer<Lp> change :
          List.<Consumer<Lp>>of(
              lp -> lp.setRange(af.y(1, 2), 0, 0),
              lp -> lp.add(Expr.of(af.x(3, 6)).atMost(1)),
              lp -> lp.add(forcing),
              lp -> lp.remove(forcing))) {
        change.accept(lazy);
        change.accept(full);
        assertThat(solve(lazy).bound().value()).isCloseTo(solve(full).objective(), within(1e-7));
      }
    }
  }

  @Test
  void givesTheDualsOfTheFullModel() {
    ArcFlow af = new ArcFlow((SmtpInstance) Cutbook.load("example:trader-7"));
    try (Lp lazy = af.open(Engines.standard())) {
      LpResult.Optimal optimum = solve(lazy);
      double dual =
          af.model().rows().stream().mapToDouble(row -> row.upper() * optimum.duals().of(row)).sum()
              + af.model().columns().stream()
                  .mapToDouble(
                      c -> c.upper() * Math.max(0, optimum.duals().reducedCost(c.variable())))
                  .sum();
      assertThat(dual).isCloseTo(optimum.objective(), within(1e-7));
    }
  }

  private static LpResult.Optimal solve(Lp lp) {
    return (LpResult.Optimal) lp.solve(Control.unlimited());
  }
}
