package org.cutbook.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cutbook.Cutbook;
import org.cutbook.engine.Control;
import org.cutbook.model.Expr;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Component;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Formulation;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Solution;
import org.cutbook.problems.mip.Assignment;
import org.cutbook.problems.mip.MipInstance;
import org.cutbook.problems.smtp.ArcFlow;
import org.cutbook.problems.smtp.Smtp;
import org.cutbook.problems.smtp.SmtpInstance;
import org.cutbook.view.Viewable;
import org.junit.jupiter.api.Test;

class ExtensionsTest {
  private static final Study AF = Study.of(Cutbook.load("example:trader-9")).formulate(Smtp.AF);

  @Test
  void aRegisteredFamilyWorksLikeABuiltInOne() {
    Cutbook.register(CutFamily.of("one-request", ArcFlow.class, (af, point) -> List.of()));
    Cutbook.register(
        CutFamily.of(
            "one-request",
            ArcFlow.class,
            (af, point) ->
                Smtp.THREE_CRITERIA
                    .separate(af, point, Context.of(Control.unlimited()))
                    .cuts()
                    .stream()
                    .map(Cut::row)
                    .toList()));
    Study cut = AF.cut("one-request");
    assertThat(cut.bound()).isCloseTo(1.5, within(1e-9));
    assertThat(cut.report().text()).contains("if your own cuts are valid");
    assertThat(cut.facet(cut.cuts().get(0)).valid()).contains(true);
    assertThat(cut.solve("branch-and-cut").gap()).isZero();
    assertThat(Study.of(Cutbook.load("example:routes-4")).choices(Step.Kind.CUTS))
        .map(Component::name)
        .contains("gomory")
        .doesNotContain("one-request");
    assertThatThrownBy(
            () ->
                Cutbook.register(
                    CutFamily.of("3-criteria", ArcFlow.class, (af, point) -> List.of())))
        .hasMessageContaining("belongs to a part of Cutbook");
  }

  @Test
  void aCutThatRemovesASolutionIsRefusedWithThatSolution() {
    CutFamily<ArcFlow> wrong =
        CutFamily.of(
            "wrong", ArcFlow.class, (af, point) -> List.of(Expr.of(af.x(2, 6)).atMost(0.25)));
    for (Runnable step : List.<Runnable>of(() -> AF.cut(wrong), () -> AF.add("x[2,6] <= 0.25"))) {
      assertThatThrownBy(step::run)
          .hasMessageContaining("is not valid")
          .isInstanceOfSatisfying(
              Viewable.class, refusal -> assertThat(refusal.view().text()).contains("x[2,6] = 1"));
    }
  }

  @Test
  void aTypedCutMovesTheBound() {
    Study study =
        Study.of(Cutbook.load("example:workshop"))
            .formulate("given")
            .add("x + y <= 6")
            .add("x + 2 y <= 9");
    assertThat(study.bound()).isCloseTo(27, within(1e-9));
    assertThat(study.report().text()).contains("It is valid");
    assertThat(study.add("x <= 9").report().text()).contains("satisfies it already");
  }

  @Test
  void anAlgorithmAndAFormulationPlugInTheSameWay() {
    Cutbook.register(
        Algorithm.of(
            "every-node",
            SmtpInstance.class,
            instance -> instance.value(IntStream.rangeClosed(1, instance.n()).toArray())));
    assertThat(AF.approximate("every-node").best()).isPresent();

    record Same(Model model, MipInstance instance) implements Relaxation {
      @Override
      public Point encode(Solution solution) {
        return ((Assignment) solution).values();
      }

      @Override
      public Optional<Solution> decode(Point point) {
        return Optional.of(instance.assign(point));
      }
    }
    Cutbook.register(
        Formulation.of(
            About.of("again", "", ""),
            MipInstance.class,
            Same.class,
            (instance, options) -> new Same(instance.model(), instance)));
    assertThat(
            Study.of(Cutbook.load("example:workshop"))
                .formulate("again")
                .cut("gomory")
                .solve("branch-and-cut")
                .bound())
        .isEqualTo(27);
  }
}
