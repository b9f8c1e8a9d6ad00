package org.cutbook.problems.mund;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cutbook.problems.mund.MundTest.greedy;
import static org.cutbook.problems.mund.MundTest.optimum;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cutbook.Cutbook;
import org.cutbook.problem.Guarantee;
import org.cutbook.problem.Instance;
import org.cutbook.problem.Outcome;
import org.cutbook.problems.mund.MundSets.Element;
import org.cutbook.problems.network.Route;
import org.cutbook.study.Study;
import org.cutbook.view.Grid;
import org.junit.jupiter.api.Test;

/** Counterexamples to printed claims of Gutierrez's thesis. */
class MundErrataTest {
  private static final MundSets ONE_ARC =
      MundSets.of(MundTest.of("1 2 1 0", "1 2 1 1", "paths", 1));

  /** As printed, h of the empty set is the least path profit. */
  private static double printedH(Set<Element> set) {
    return set.isEmpty() ? 1 : ONE_ARC.h(set);
  }

  private static List<String> claims(Instance instance, String name) {
    return ((Grid) Study.of(instance).approximate(name).show("claims"))
        .rows().stream().map(row -> row.get(0) + ": " + row.get(3) + " " + row.get(4)).toList();
  }

  @Test
  void proposition7FailsForThePrintedH() {
    assertThat(SetFunctions.submodularityWitness(ONE_ARC.ground(), MundErrataTest::printedH))
        .isPresent();
    assertThat(SetFunctions.submodularityWitness(ONE_ARC.ground(), ONE_ARC::h)).isEmpty();
    MundSets losing = MundSets.of(MundTest.of("1 2 0 2; 1 2 0 3", "1 2 1 1", "paths", 1));
    assertThat(
            SetFunctions.submodularityWitness(
                losing.paths(), set -> set.isEmpty() ? 0 : losing.servingAll(set)))
        .as("h(empty) = 0 alone is not enough")
        .isPresent();
    assertThat(SetFunctions.submodularityWitness(losing.paths(), losing::h)).isEmpty();
  }

  @Test
  void proposition8FailsForThePrintedH() {
    Element path = ONE_ARC.paths().get(0);
    Predicate<Set<Element>> printed =
        set ->
            !set.contains(path)
                || printedH(set)
                    > printedH(
                        set.stream()
                            .filter(each -> !each.equals(path))
                            .collect(Collectors.toSet()));
    assertThat(Matroids.axiomWitness(ONE_ARC.ground(), printed).orElseThrow().axiom())
        .isEqualTo(Matroids.Axiom.HEREDITARY);
    assertThat(Matroids.axiomWitness(ONE_ARC.ground(), ONE_ARC::independent)).isEmpty();
  }

  @Test
  void proposition12FailsSinceSharedArcsMakeGainsGrow() {
    MundSets sets = MundSets.of(Cutbook.load("example:greedy-trap"));
    SetFunctions.GrowingGain<Element> witness =
        SetFunctions.submodularityWitness(sets.paths(), sets::withArcs).orElseThrow();
    assertThat(List.of(witness.smallerGain(), witness.largerGain())).containsExactly(1.0, 10.0);
    Set<Element> optimum = SetFunctions.with(witness.larger(), witness.element());
    assertThat(sets.withArcs(optimum)).isEqualTo(11);
    assertThat(optimum.stream().mapToDouble(path -> sets.withArcs(Set.of(path))).sum())
        .isEqualTo(2);
  }

  @Test
  void propositions13And14And16FailWithAPathLimit() {
    assertThat(claims(Cutbook.load("example:greedy-trap"), "greedy"))
        .containsExactly(
            "Proposition 13, (5.3): Z ≤ 4 fails",
            "Proposition 14: Z ≤ 6 fails",
            "Proposition 16: Z ≤ 10 fails",
            "shared arcs: Z ≤ 12 holds",
            "paths alone: ZG ≥ 3 holds");
    for (int big : new int[] {10, 100, 1000}) {
      MundInstance instance =
          MundTest.of(
              "1 2 0 0; 1 3 0 " + (big - 2) + "; 2 3 " + (big - 1) + " 0",
              "1 3 1 " + big + "; 2 3 1 " + big,
              "paths",
              2);
      assertThat(List.of(greedy(instance, "greedy"), optimum(instance)))
          .containsExactly(3.0, big + 1.0);
      assertThat(Study.of(instance).approximate(Mund.GREEDY).latest().get(0).outcome().guarantee())
          .isInstanceOf(Guarantee.Refuted.class);
    }
  }

  @Test
  void theBoundsFailWithABudget() {
    MundInstance stops = MundTest.of("1 2 2 0; 1 3 1 0", "1 2 1 10; 1 3 1 9", "budget", 1);
    assertThat(optimum(stops)).isEqualTo(9);
    assertThat(claims(stops, "greedy"))
        .contains("Proposition 13, (5.4): Z ≤ 0 fails", "Proposition 16: Z ≤ 0 fails");
    MundInstance skips =
        MundTest.of(
            "1 2 3 0; 1 3 1 0; 1 4 1 0; 1 5 1 0",
            "1 2 1 10; 1 3 1 9; 1 4 1 9; 1 5 1 9",
            "budget",
            3);
    assertThat(
            List.of(
                greedy(skips, "greedy:steps=3"),
                greedy(skips, "greedy:mode=skip,steps=3"),
                optimum(skips)))
        .containsExactly(10.0, 10.0, 27.0);
  }

  @Test
  void theGreedyMayLeaveACommodityUnserved() {
    MundInstance instance =
        MundTest.of("1 2 0 0; 1 3 0 8; 2 3 9 0", "1 3 1 10; 2 3 1 10; 1 2 1 1", "paths", 3);
    Outcome outcome = Study.of(instance).approximate(Mund.GREEDY).latest().get(0).outcome();
    assertThat(((Service) outcome.solution().orElseThrow()).unserved()).containsExactly(2);
    assertThat(outcome.notes()).anyMatch(note -> note.contains("Unserved commodities: 3"));
    assertThat(List.of(greedy(instance, "greedy"), optimum(instance))).containsExactly(11.0, 12.0);
  }

  @Test
  void theAffordableArcsDoNotBoundThePaths() {
    MundInstance instance =
        MundTest.of("1 2 1 0; 2 3 1 0", "1 2 1 1; 2 3 1 1; 1 3 1 1", "budget", 2);
    assertThat(
            List.of(
                greedy(instance, "greedy:steps=2"), greedy(instance, "greedy"), optimum(instance)))
        .containsExactly(2.0, 3.0, 3.0);
  }

  @Test
  void theLengthsMustCountTheDemand() {
    MundInstance instance = MundTest.of("1 2 0 2; 1 3 5 0; 3 2 0 0", "1 2 10 10", "paths", 1);
    assertThat(instance.service(List.of(Route.whole(0, 0))).value())
        .as("the path of the printed lengths")
        .isEqualTo(80);
    assertThat(greedy(instance, "greedy")).isEqualTo(95);
  }
}
