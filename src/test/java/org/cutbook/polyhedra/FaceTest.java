package org.cutbook.polyhedra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutbook.Cutbook;
import org.cutbook.engine.Engine;
import org.cutbook.engine.Engines;
import org.cutbook.io.Dataset;
import org.cutbook.io.Sheet;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.model.Row;
import org.cutbook.problem.Cut;
import org.cutbook.problems.smtp.Smtp;
import org.cutbook.study.Settings;
import org.cutbook.study.Study;
import org.cutbook.view.Picture;
import org.cutbook.view.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Yim's polyhedral results, and the printed claims that fail. Variables are f[k,l,i,j]. */
class FaceTest {
  /** Every arc and every request, with one demand for all. */
  private static Study complete(int n, double demand, double capacity, String formulation) {
    Dataset.Builder data = Dataset.builder("complete").set("capacity", capacity);
    Sheet.Builder arcs = data.table("arcs", "from", "to", "cost");
    Sheet.Builder requests = data.table("requests", "from", "to", "demand", "revenue");
    for (int i = 1; i < n; i++) {
      for (int j = i + 1; j <= n; j++) {
        arcs.add(i, j, 1);
        requests.add(i, j, demand, 3);
      }
    }
    return Study.of(Smtp.PROBLEM.load(data.build())).formulate(formulation);
  }

  @ParameterizedTest
  @CsvSource({"3, 5, 5", "4, 14, 13", "5, 31, 26", "6, 60, 45", "7, 106, 71"})
  void dimensionsOfBothHulls(int n, int af, int tf) {
    assertThat(complete(n, 2, 5, "af").facet("y[1,2] <= 2").dimension()).hasValue(af);
    assertThat(complete(n, 2, 5, "tf").facet("y[1,2] <= 2").dimension()).hasValue(tf);
  }

  @Test
  void threeCriteriaCutsAreFacetsExactlyUnderTheConditionsOfTheTheorem() {
    Study study = complete(6, 3, 7, "af");
    SplittableRandom random = new SplittableRandom(1);
    Set<Boolean> seen = new HashSet<>();
    for (int sample = 0; sample < 14; sample++) {
      int a = random.nextInt(3, 5);
      int c = a + 1;
      int b = random.nextInt(c, 7);
      List<int[]> chosen =
          IntStream.range(1, a)
              .mapToObj(
                  i ->
                      new int[] {
                        random.nextBoolean() ? i : random.nextInt(1, i + 1),
                        random.nextInt(c, b + 1),
                        i
                      })
              .toList();
      int[] last = chosen.get(a - 2);
      boolean conditions =
          b < 6
              && last[1] == b
              && chosen.stream().anyMatch(kl -> kl[1] == b && kl[0] != last[0])
              && chosen.stream().anyMatch(kl -> kl[1] == c);
      String cut =
          chosen.stream()
                  .map(kl -> "f[" + kl[0] + "," + kl[1] + "," + kl[2] + "," + a + "]/3")
                  .collect(Collectors.joining(" + "))
              + " <= "
              + IntStream.rangeClosed(c, b)
                  .mapToObj(j -> "y[" + a + "," + j + "]")
                  .collect(Collectors.joining(" + "));
      Face face = study.facet(cut);
      assertThat(face.valid()).as(cut).contains(true);
      // With one request throughout, flow conservation turns the cut into a linking row.
      boolean linking = b == c && chosen.stream().allMatch(kl -> kl[0] == 1);
      assertThat(face.isFacet()).as(cut).isEqualTo(conditions || linking);
      seen.add(conditions);
    }
    assertThat(seen).hasSize(2);
  }

  @Test
  void aMaximalDisjointCutNeedNotBeAFacet() {
    Face face = complete(6, 1, 100, "af").facet("f[1,4,1,2] + f[1,4,1,3] <= y[2,4] + y[3,4]");
    assertThat(face)
        .hasToString("Valid, but no facet: a face of dimension 58 in a hull of dimension 60");
    assertThat(face.tightPoints().rows()).hasSize(59);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5|af|f[1,3,1,2] + f[2,5,2,3] <= y[2,3]|y[1,2] + y[2,3]|2",
        "4|af|(f[1,2,1,2] + f[1,3,1,2] + f[1,4,1,2])/2 <= y[2,3]|y[1,2] + y[2,4]|2",
        "5|tf|x[1,5] + u[1,2,5] <= y[1,3] + y[1,4] + y[1,5] + y[2,3] + y[2,4] + y[2,5]|y[1,2] +"
            + " x[1,5]|2"
      })
  void thePrintedInequalitiesHaveWitnesses(
      int n, String formulation, String printed, String path, double arcs) {
    Study study = complete(n, 1, 2, formulation);
    Face face = study.facet(printed);
    Point witness = face.witness().orElseThrow();
    assertThat(face.valid()).contains(false);
    assertThat(study.model().firstViolation(witness, 0)).isEmpty();
    assertThat(study.model().inequality(printed).violation(witness)).isEqualTo(1);
    assertThat(study.model().expression(path).at(witness)).isEqualTo(arcs);
    assertThat(((Report) face.view()).parts()).hasAtLeastOneElementOfType(Picture.class);
  }

  @Test
  void eachKindOfVerdictOnBothEngines() {
    for (Engine engine : Engines.all()) {
      Study study =
          Study.of(
                  Cutbook.parse(
                      "max\n x + y + z\nst\n 3 x + 7 y <= 11\n z - 0.1 x = 0.2\ngeneral\n x"))
              .formulate(Settings.DEFAULT.engine(engine), "given");
      assertThat(study.facet("x <= 3").view().text())
          .contains(
              "A facet: a face of dimension 1 in a hull of dimension 2",
              "would move the LP bound from 4.2333 to 3.7857");
      assertThat(study.facet("y <= 11/7"))
          .hasToString("Valid, but no facet: a face of dimension 0 in a hull of dimension 2");
      assertThat(study.facet("y <= 1.5714286")).hasToString("Valid, but never tight");
      assertThat(study.facet("y <= 1.5714285").view().text()).contains("Invalid", "y = 11/7");
      assertThat(study.facet("10 z = x + 2").toString()).contains("an equation");
      assertThat(
              study
                  .facet(Settings.DEFAULT.seconds(1e-9), Cut.of(study.model().inequality("x <= 3")))
                  .valid())
          .isEmpty();
    }
  }

  @Test
  void typingErrorsSayWhereAndWhat() {
    Model model = complete(4, 1, 2, "af").model();
    assertThatThrownBy(() -> model.inequality("f[1,1,2,3] <= 1"))
        .hasMessageContaining("no variable f[1,1,2,3]. Did you mean");
    assertThatThrownBy(() -> model.inequality("y[1,2] * y[2,3] <= 1"))
        .hasMessageContaining("not linear");
    assertThatThrownBy(() -> model.inequality("y[1,2] + <= 1"))
        .hasMessageContaining("character 10");
    assertThatThrownBy(() -> model.inequality("y[1,2]")).hasMessageContaining("expected <=");
    Row row = model.inequality("-2(y[1, 2] - x[1,3]/3) + 1 ≥ 0.5y[2,3]");
    assertThat(model.inequality(row.exactText()))
        .hasToString(row.toString())
        .hasToString("0.6667 x[1,3] >= 2 y[1,2] + y[2,3]/2 - 1");
  }
}
