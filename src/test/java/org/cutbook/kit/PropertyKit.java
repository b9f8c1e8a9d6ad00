package org.cutbook.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cutbook.Cutbook;
import org.cutbook.base.Options;
import org.cutbook.engine.Control;
import org.cutbook.engine.Engines;
import org.cutbook.engine.LpResult;
import org.cutbook.model.Expr;
import org.cutbook.model.Point;
import org.cutbook.model.Sense;
import org.cutbook.problem.Choice;
import org.cutbook.problem.Component;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Formulation;
import org.cutbook.problem.Guarantee;
import org.cutbook.problem.Instance;
import org.cutbook.problem.Outcome;
import org.cutbook.problem.Problem;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Solution;
import org.cutbook.study.Status;
import org.cutbook.study.Step;
import org.cutbook.study.Study;
import org.junit.jupiter.api.DynamicTest;

/**
 * Tests all that a problem registers against enumeration, on seeded tiny instances:
 *
 * <pre>{@code
 * return PropertyKit.of(MyTest::randomInstance, MyTest::allSolutions).tests();
 * }</pre>
 *
 * <p>A family that never finds a cut, or a component that never applies, fails: its test would
 * prove nothing.
 */
public final class PropertyKit<I extends Instance> {
  private static final int MOST_SOLUTIONS = 400;

  private record Case<I extends Instance>(
      int seed, I instance, List<? extends Solution> solutions, double optimum) {
    boolean feasible() {
      return !solutions.isEmpty();
    }

    double tolerance() {
      return 1e-6 * Math.max(1, Math.abs(optimum));
    }

    /** How much worse than the optimum a value is. */
    double excess(double value) {
      return instance.sense().sign() * (value - optimum);
    }
  }

  private final Function<SplittableRandom, I> generator;
  private final Function<I, List<? extends Solution>> enumerator;
  private int seeds = 25;
  private Predicate<String> included = name -> true;
  private final List<String> variants = new ArrayList<>();

  private PropertyKit(
      Function<SplittableRandom, I> generator, Function<I, List<? extends Solution>> enumerator) {
    this.generator = generator;
    this.enumerator = enumerator;
  }

  /**
   * The enumerator lists feasible solutions, an optimal one among them, without the code under
   * test.
   */
  public static <I extends Instance> PropertyKit<I> of(
      Function<SplittableRandom, I> generator, Function<I, List<? extends Solution>> enumerator) {
    return new PropertyKit<>(generator, enumerator);
  }

  public PropertyKit<I> seeds(int count) {
    seeds = count;
    return this;
  }

  /** Tests only the components of these names, for instances that are made for them. */
  public PropertyKit<I> only(String... names) {
    included = Set.of(names)::contains;
    return this;
  }

  /** Leaves out components that another kit tests, on instances that are made for them. */
  public PropertyKit<I> except(String... names) {
    included = Predicate.not(Set.of(names)::contains);
    return this;
  }

  /** Also tests components with options, such as {@code 3-criteria:side=left}. */
  public PropertyKit<I> also(String... choices) {
    variants.addAll(List.of(choices));
    return this;
  }

  public List<DynamicTest> tests() {
    List<Case<I>> cases = IntStream.rangeClosed(1, seeds).mapToObj(this::make).toList();
    Problem<?> problem = cases.get(0).instance().problem();
    List<DynamicTest> tests = new ArrayList<>();
    tests.add(
        dynamicTest(
            "instances export and solutions check", () -> cases.forEach(this::exportsAndChecks)));
    choices(problem.formulations())
        .forEach(
            (name, formulation) ->
                tests.add(test("formulation " + name, cases, c -> formulates(c, name))));
    choices(problem.families())
        .forEach(
            (name, family) ->
                tests.add(
                    test(
                        "family " + name,
                        cases,
                        c -> cutsAreValid(c, name, (CutFamily<?>) family))));
    choices(problem.algorithms())
        .forEach(
            (name, algorithm) ->
                tests.add(test("algorithm " + name, cases, c -> approximates(c, name))));
    choices(Step.Kind.SOLVE.of(problem))
        .forEach((name, method) -> tests.add(test("method " + name, cases, c -> solves(c, name))));
    return tests;
  }

  private Case<I> make(int seed) {
    I instance = generator.apply(new SplittableRandom(seed));
    List<Solution> solutions = new ArrayList<>(enumerator.apply(instance));
    Collections.shuffle(solutions, new Random(seed));
    solutions.sort(
        Comparator.comparingDouble(solution -> instance.sense().sign() * solution.value()));
    return new Case<>(
        seed, instance, solutions, solutions.isEmpty() ? Double.NaN : solutions.get(0).value());
  }

  private Map<String, Component> choices(List<? extends Component> components) {
    Map<String, Component> choices = new LinkedHashMap<>();
    for (Component component : components) {
      if (included.test(component.name())) {
        choices.put(component.name(), component);
      }
      variants.stream()
          .filter(variant -> variant.startsWith(component.name() + ":"))
          .forEach(variant -> choices.put(variant, component));
    }
    return choices;
  }

  /** The property tells whether it had anything to check. */
  private DynamicTest test(String name, List<Case<I>> cases, Predicate<Case<I>> property) {
    return dynamicTest(
        name,
        () -> {
          int exercised = 0;
          for (Case<I> c : cases) {
            try {
              exercised += property.test(c) ? 1 : 0;
            } catch (AssertionError | RuntimeException e) {
              throw new AssertionError(
                  name
                      + ", seed "
                      + c.seed()
                      + ": "
                      + e.getMessage()
                      + "\n"
                      + c.instance().data().toJson().replaceAll("\\s+", " "),
                  e);
            }
          }
          assertThat(exercised).as("instances that exercise " + name).isPositive();
        });
  }

  private void exportsAndChecks(Case<I> c) {
    assertThat(Cutbook.parse(c.instance().data().toJson())).isEqualTo(c.instance());
    sample(c)
        .forEach(
            solution ->
                assertThat(solution.check()).isCloseTo(solution.value(), within(c.tolerance())));
  }

  private boolean formulates(Case<I> c, String name) {
    if (!fits(c, Step.Kind.FORMULATE, name)) {
      return false;
    }
    Study study = Study.of(c.instance()).formulate(name);
    if (c.feasible()) {
      assertThat(c.excess(study.bound()))
          .as("LP bound past the optimum")
          .isLessThanOrEqualTo(c.tolerance());
    }
    for (Solution solution : sample(c)) {
      Point point = study.relaxation().encode(solution);
      assertThat(study.model().firstViolation(point, 1e-7))
          .as("the model admits %s", solution)
          .isEmpty();
      assertThat(study.model().isIntegral(point)).isTrue();
      assertThat(study.model().objective(point)).isCloseTo(solution.value(), within(c.tolerance()));
      assertThat(c.excess(study.relaxation().decode(point).orElseThrow().check()))
          .as("decoded value")
          .isBetween(-c.tolerance(), c.excess(solution.value()) + c.tolerance());
    }
    assertSolved(c, study.solve("mip"));
    return true;
  }

  private boolean cutsAreValid(Case<I> c, String name, CutFamily<?> family) {
    boolean found = false;
    for (Formulation<?> formulation : c.instance().problem().formulations()) {
      if (c.feasible()
          && family.fits(formulation)
          && fits(c, Step.Kind.FORMULATE, formulation.name())) {
        Study study = Study.of(c.instance()).formulate(formulation);
        Study cut = study.cut(name);
        assertThat(c.excess(cut.bound()))
            .as("bound past the optimum on " + formulation.name())
            .isLessThanOrEqualTo(c.tolerance());
        List<Cut> cuts = new ArrayList<>(cut.cuts());
        cuts.addAll(
            atOtherVertices(
                c,
                study.relaxation(),
                Choice.<CutFamily<?>>parse("family", name, List.of(family)).options(),
                family));
        List<Point> points =
            cuts.isEmpty()
                ? List.of()
                : c.solutions().stream().map(study.relaxation()::encode).toList();
        if (family.keepsEverySolution()) {
          for (Cut each : cuts) {
            assertThat(points.stream().filter(point -> !each.row().holds(point, 1e-7)).findFirst())
                .as("a solution that %s removes", each.row())
                .isEmpty();
          }
        } else if (!cuts.isEmpty()) {
          keepAnOptimum(c, cuts, points);
        }
        found |= !cuts.isEmpty();
      }
    }
    return found;
  }

  /**
   * Cuts that may remove solutions must all hold at one optimum, so the enumerator lists every
   * optimum for them.
   */
  private void keepAnOptimum(Case<I> c, List<Cut> cuts, List<Point> points) {
    assertThat(
            IntStream.range(0, points.size())
                .filter(s -> c.excess(c.solutions().get(s).value()) <= c.tolerance())
                .anyMatch(s -> cuts.stream().allMatch(cut -> cut.row().holds(points.get(s), 1e-7))))
        .as("an optimum that all of %s keep", cuts)
        .isTrue();
  }

  /**
   * Tiny LPs are often integral under their own objective, so the family also meets random ones.
   */
  private <R extends Relaxation> List<Cut> atOtherVertices(
      Case<I> c, Relaxation relaxation, Options options, CutFamily<R> family) {
    SplittableRandom random = new SplittableRandom(c.seed());
    List<Cut> cuts = new ArrayList<>();
    for (int trial = 0; trial < 6; trial++) {
      Expr objective = new Expr();
      relaxation
          .model()
          .columns()
          .forEach(
              column ->
                  objective.plus(
                      random.nextDouble(-1, 1) * (column.integer() ? random.nextInt(2) : 1),
                      column.variable()));
      if (Engines.standard()
              .relax(
                  relaxation.model().withObjective(Sense.MAXIMIZE, objective), Control.unlimited())
          instanceof LpResult.Optimal optimum) {
        cuts.addAll(
            family
                .separate(
                    family.appliesTo().cast(relaxation),
                    optimum.point(),
                    Context.of(Control.unlimited())
                        .withOptions(options)
                        .withMaxCuts(10)
                        .withIncumbent(
                            family.keepsEverySolution() || trial % 2 == 0
                                ? null
                                : c.solutions().get(0)))
                .cuts());
      }
    }
    return cuts;
  }

  private boolean approximates(Case<I> c, String name) {
    if (!fits(c, Step.Kind.APPROX, name)) {
      return false;
    }
    Outcome outcome = Study.of(c.instance()).approximate(name).latest().get(0).outcome();
    if (!c.feasible()) {
      assertThat(outcome.solution()).isEmpty();
      return false;
    }
    assertThat(outcome.isInfeasible()).isFalse();
    outcome
        .bound()
        .ifPresent(
            bound ->
                assertThat(c.excess(bound.value()))
                    .as("bound past the optimum")
                    .isLessThanOrEqualTo(c.tolerance()));
    outcome
        .solution()
        .ifPresent(
            solution ->
                assertThat(c.excess(solution.value()))
                    .as("solution better than the optimum")
                    .isGreaterThanOrEqualTo(-c.tolerance()));
    if (outcome.guarantee() instanceof Guarantee.Proven proven) {
      double value = outcome.solution().orElseThrow().value();
      assertThat(Math.max(value, c.optimum()))
          .as("the guarantee " + proven.brief())
          .isLessThanOrEqualTo(proven.ratio() * Math.min(value, c.optimum()) + c.tolerance());
    }
    return outcome.bound().isPresent() || outcome.solution().isPresent();
  }

  private boolean solves(Case<I> c, String name) {
    if (!fits(c, Step.Kind.SOLVE, name)) {
      return false;
    }
    assertSolved(c, Study.of(c.instance()).solve(name));
    return true;
  }

  private void assertSolved(Case<I> c, Study study) {
    assertThat(study.latest().get(0).status())
        .isEqualTo(c.feasible() ? Status.OPTIMAL : Status.INFEASIBLE);
    if (c.feasible()) {
      assertThat(study.best().orElseThrow().value())
          .as("the optimum")
          .isCloseTo(c.optimum(), within(c.tolerance()));
    }
  }

  private boolean fits(Case<I> c, Step.Kind kind, String choice) {
    return Study.of(c.instance()).choices(kind).stream()
        .anyMatch(component -> (choice + ":").startsWith(component.name() + ":"));
  }

  /** The best solution, and others from all over the range. */
  private List<? extends Solution> sample(Case<I> c) {
    int stride = 1 + 10 * c.solutions().size() / MOST_SOLUTIONS;
    return IntStream.range(0, c.solutions().size())
        .filter(s -> s % stride == 0)
        .mapToObj(c.solutions()::get)
        .toList();
  }
}
