package org.cutbook.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cutbook.base.CutbookException;
import org.cutbook.base.Names;
import org.cutbook.engine.Bound;
import org.cutbook.model.Row;
import org.cutbook.model.Sense;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.Choice;
import org.cutbook.problem.Component;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Formulation;
import org.cutbook.problem.Outcome;
import org.cutbook.problem.Refinement;
import org.jspecify.annotations.Nullable;

/** Takes one step from a study, under one clock. */
final class Stepper {
  private final Study study;
  private final Settings settings;
  private final Context context;
  private final Menu<?> menu;
  private double accounted;

  Stepper(Study study, Settings settings) {
    this.study = study;
    this.settings = settings;
    this.context =
        settings
            .start(study.engine())
            .withIncumbent(study.best().orElse(null))
            .withKnown(
                study.history().stream()
                    .flatMap(step -> step.outcome().solution().stream())
                    .distinct()
                    .toList());
    this.menu = study.menu();
  }

  Study formulate(Choice<? extends Formulation<?>> formulation) {
    Stage unsolved =
        withinHeap(() -> Stage.of(formulation, menu.build(formulation), context.engine()));
    CutLoop.Result result = withinHeap(() -> CutLoop.run(unsolved, List.of(), 0, context));
    Step step =
        step(
            Step.Kind.FORMULATE,
            formulation.toString(),
            formulation.toString(),
            result.outcome(),
            List.of(),
            result.stage());
    return finish(List.of(step), result.stage());
  }

  Study cut(List<Choice<CutFamily<?>>> families) {
    if (families.isEmpty()) {
      throw new CutbookException("Name a cut family. %cuts with no name lists them.");
    }
    if (study.stageIfAny().isEmpty()) {
      Formulation<?> fitting =
          menu.formulations().stream()
              .filter(families.get(0).component()::fits)
              .<Formulation<?>>map(f -> f)
              .findFirst()
              .orElseGet(menu::standardFormulation);
      throw new CutbookException(
          "Cuts need a formulation. Run %formulate " + fitting.name() + " first.");
    }
    Stage stage = study.stage().on(context.engine());
    families.forEach(
        family -> menu.requireFit(family.component(), stage.formulation().component()));
    CutLoop.Result result =
        withinHeap(() -> CutLoop.run(stage, families, settings.roundLimit(), context));
    return finish(
        List.of(
            step(
                Step.Kind.CUTS,
                names(families),
                names(families),
                result.outcome(),
                result.rounds(),
                result.stage())),
        result.stage());
  }

  Study add(Row row) {
    Stage stage = study.stage().on(context.engine());
    boolean proved =
        Validity.probe(
            stage.relaxation(),
            Cut.of(row),
            context.withControl(
                context
                    .control()
                    .part(Math.min(5 * Validity.SECONDS, context.control().remaining() / 2))));
    CutLoop.Result result =
        withinHeap(() -> CutLoop.run(stage, List.of(Choice.of(new TypedCut(row))), 2, context));
    Outcome outcome = result.outcome().withoutNotes();
    if (result.rounds().isEmpty() && outcome.limit().isEmpty()) {
      outcome = outcome.withNote("The LP optimum satisfies it already, so it was not added.");
    }
    outcome =
        outcome.withNote(
            proved
                ? "It is valid: no solution violates it."
                : "There was no time to prove it valid. The bounds from here on hold only if it"
                    + " is.");
    return finish(
        List.of(
            step(
                Step.Kind.CUTS,
                TypedCut.NAME,
                "--add \"" + row.exactText() + "\"",
                outcome,
                result.rounds(),
                result.stage())),
        result.stage());
  }

  Study refine(@Nullable Choice<Refinement<?>> named) {
    if (menu.refinements().isEmpty()) {
      throw new CutbookException(
          "%refine adds time points, and "
              + study.instance().problem().name()
              + " has none. Tighten its bound with %formulate and %cuts.");
    }
    List<RefineLoop.State> earlier =
        study.history().stream().map(Step::refining).filter(Objects::nonNull).toList();
    Choice<Refinement<?>> method =
        named != null
            ? named
            : !earlier.isEmpty()
                ? earlier.get(earlier.size() - 1).method()
                : Choice.of(
                    menu.refinements().stream()
                        .filter(each -> menu.obstacle(each).isEmpty())
                        .findFirst()
                        .orElse(menu.refinements().get(0)));
    menu.requireFit(method.component(), "%refine --help");
    RefineLoop.State from =
        earlier.stream()
            .filter(state -> state.method().toString().equals(method.toString()))
            .reduce((first, second) -> second)
            .orElseGet(
                () ->
                    RefineLoop.State.start(
                        method, menu.start(method.component(), method.options())));
    RefineLoop.Result result =
        withinHeap(() -> RefineLoop.run(from, study.instance(), settings.roundLimit(), context));
    return finish(
        List.of(
            step(
                    Step.Kind.REFINE,
                    method.toString(),
                    "--method " + method,
                    result.outcome(),
                    List.of(),
                    null)
                .with(result.state())),
        study.stageIfAny().orElse(null));
  }

  Study adopt(Outcome outcome, String name, String arguments) {
    return finish(
        List.of(step(Step.Kind.APPROX, name, arguments, outcome, List.of(), null)),
        study.stageIfAny().orElse(null));
  }

  Study approximate(List<Choice<Algorithm<?>>> named) {
    List<Choice<Algorithm<?>>> algorithms = named.stream().map(settings::complete).toList();
    if (algorithms.isEmpty()) {
      throw new CutbookException("Name an algorithm. %approx with no name lists them.");
    }
    algorithms.forEach(algorithm -> menu.requireFit(algorithm.component(), "%approx with no name"));
    List<Step> steps = new ArrayList<>();
    for (Choice<Algorithm<?>> algorithm : algorithms) {
      Outcome outcome =
          !steps.isEmpty() && context.control().stopped()
              ? Outcome.empty().stoppedBy(context.control())
              : withinHeap(
                  () -> menu.run(algorithm.component(), context.withOptions(algorithm.options())));
      steps.add(
          step(
              Step.Kind.APPROX, algorithm.toString(), names(algorithms), outcome, List.of(), null));
    }
    return finish(steps, study.stageIfAny().orElse(null));
  }

  Study solve(Choice<Component> method) {
    menu.requireFit(method.component(), "%cutbook " + study.instance().problem().name());
    Outcome outcome =
        withinHeap(
            () ->
                method.component() instanceof Algorithm<?> own
                    ? menu.run(own, context.withOptions(method.options()))
                    : generic(method.component()));
    if (outcome.limit().isPresent()) {
      // A stopped search may not have got as far as the steps before it.
      Sense sense = study.instance().sense();
      Bound own = outcome.bound().orElse(null);
      outcome =
          outcome
              .withBound(study.tightest().map(known -> known.tighter(own, sense)).orElse(own))
              .withSolution(
                  MipMethod.better(
                      sense, outcome.solution().orElse(null), study.best().orElse(null)));
    }
    return finish(
        List.of(
            step(
                Step.Kind.SOLVE,
                method.toString(),
                "--method " + method,
                outcome,
                List.of(),
                null)),
        study.stageIfAny().orElse(null));
  }

  private Outcome generic(Component method) {
    Stage stage =
        study
            .stageIfAny()
            .map(current -> current.on(context.engine()))
            .orElseGet(
                () -> {
                  Choice<Formulation<?>> standard = Choice.of(menu.standardFormulation());
                  return Stage.of(standard, menu.build(standard), context.engine());
                });
    Outcome outcome =
        method.equals(GenericMethod.MIP)
            ? MipMethod.solve(stage.relaxation(), stage.model(), context)
            : BranchAndCut.solve(stage, context);
    return outcome.withNote(
        "It worked on the formulation "
            + stage.formulation()
            + (stage.cuts().isEmpty()
                ? "."
                : " with its " + Names.count(stage.cuts().size(), "cut") + "."));
  }

  private Step step(
      Step.Kind kind,
      String name,
      String arguments,
      Outcome outcome,
      List<Round> rounds,
      @Nullable Stage stage) {
    outcome.solution().ifPresent(solution -> Audit.solution(name, study.instance(), solution));
    double seconds = context.control().elapsed() - accounted;
    accounted += seconds;
    return new Step(
        study.depth() + 1,
        kind,
        name,
        "%" + kind + " " + arguments + settings,
        outcome,
        rounds,
        stage,
        settings,
        seconds);
  }

  private Study finish(List<Step> steps, @Nullable Stage stage) {
    return study.then(steps, stage, settings.engineOr(study.engine()));
  }

  private static String names(List<? extends Choice<?>> choices) {
    return choices.stream().map(Choice::toString).collect(Collectors.joining(" "));
  }

  /** What a step allocated is garbage once it has failed, so the study can go on. */
  private static <T> T withinHeap(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw new CutbookException(
          "This step ran out of memory (the heap has "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB). Try a smaller instance, or give Java more with -Xmx.",
          e);
    }
  }
}
