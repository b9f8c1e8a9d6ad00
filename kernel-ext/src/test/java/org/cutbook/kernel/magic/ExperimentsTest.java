package org.cutbook.kernel.magic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cutbook.Cutbook;
import org.cutbook.kernel.Notebook;
import org.cutbook.kernel.cli.Main;
import org.cutbook.kernel.shell.Recording;
import org.cutbook.study.Settings;
import org.cutbook.study.Study;
import org.cutbook.study.SweepResults;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ExperimentsTest {
  private static final String STEPS =
      """

      %instance smtp:n=8..10..2,type=B|C,seed=1,2
      %formulate af|tf
      %cuts 3-criteria
      %solve --time 30\
      """;

  private final Recording notebook = new Recording();

  @TempDir Path folder;

  @AfterEach
  void close() {
    notebook.close();
  }

  private static String withoutTimes(Path... files) {
    return SweepResults.read(List.of(files))
        .table()
        .removeColumns("seconds", "threads")
        .write()
        .toString("csv");
  }

  @Test
  void compareSetsRefinementsBesideTheFullModel() {
    Table table =
        Study.of(Cutbook.load("example:timed-depots"))
            .compare(Settings.DEFAULT.rounds(1), "time-expanded", "node-based:plain=true")
            .table();
    assertThat(table.stringColumn("kind").asList()).containsExactly("formulation", "refinement");
    assertThat(table.doubleColumn("bound").asDoubleArray())
        .containsExactly(new double[] {30.8, 38}, within(1e-6));
    assertThat(table.doubleColumn("gap closed").getDouble(1)).isCloseTo(7.2 / 13.2, within(1e-6));
  }

  @Test
  void compareShowsWhatEachFamilyClosesAloneAndWhatIsLostWithoutIt() {
    Table table =
        Study.of(Cutbook.load("example:trader-5"))
            .compare("af", "tf", "3-criteria:side=left", "3-criteria:side=right", "appro-heur")
            .table();
    assertThat(table.stringColumn("name").asList())
        .containsExactly(
            "af",
            "tf",
            "3-criteria:side=left",
            "3-criteria:side=right",
            "all 2 families",
            "appro-heur");
    assertThat(table.doubleColumn("bound").inRange(0, 5).asDoubleArray())
        .containsExactly(new double[] {10.5, 21, 10.5, 10, 10}, within(1e-9));
    assertThat(table.doubleColumn("gap closed").inRange(0, 5).asDoubleArray())
        .containsExactly(new double[] {10.5 / 11, 0, 0, 1, 1}, within(1e-9));
    assertThat(table.doubleColumn("lost without").inRange(2, 4).asDoubleArray())
        .containsExactly(new double[] {0, 1}, within(1e-9));
    assertThat(notebook.run("%instance example:routes-5\n%compare"))
        .contains("optimum 86", "two-commodity", "85.5", "savings", "[picture: Side by side");
    assertThat(Notebook.study().history()).isEmpty();
  }

  @Test
  void aSweepIsTidyAndAFailedRunIsARow() {
    Path all = folder.resolve("all.csv");
    assertThat(notebook.run("%%sweep --results " + all + STEPS)).startsWith("16 runs; 8 failed");
    Table table = SweepResults.read(List.of(all)).table();
    assertThat(table.columnNames())
        .startsWith("run", "n", "type", "seed", "formulate", "instance")
        .contains("engine", "time limit", "cutbook", "java");
    assertThat(table.rowCount()).isEqualTo(8 * 3 + 8 * 2);
    assertThat(table.stringColumn("message").asSet())
        .anyMatch(message -> message.contains("does not fit the formulation 'tf'"));
    Table last = table.where(table.stringColumn("action").isEqualTo("solve")).last(1);
    assertThat(last.doubleColumn("value").get(0))
        .isEqualTo(Study.of(Cutbook.load("smtp:n=10,type=C,seed=2")).solve().bound());
    assertThat(last.numberColumn("time limit").getDouble(0)).isEqualTo(30);
    assertThat(notebook.run("%sweep --by type --profile bound"))
        .contains("Performance profile: bound");
  }

  @Test
  void aRerunResumesAfterAKillAndShardsMergeToTheSameTable() throws IOException {
    Path all = folder.resolve("all.csv");
    notebook.run("%%sweep --threads 1 --results " + all + STEPS);
    String whole = Files.readString(all);
    for (int length :
        new int[] {
          whole.length() - 5,
          whole.length() / 2,
          whole.indexOf("\n3,") + 20,
          whole.indexOf('\n', whole.indexOf("\n3,") + 1) + 1
        }) {
      Path killed = Files.writeString(folder.resolve("killed.csv"), whole.substring(0, length));
      assertThat(notebook.run("%%sweep --results " + killed + STEPS))
          .contains("of them from the results file");
      assertThat(withoutTimes(killed)).isEqualTo(withoutTimes(all));
    }
    assertThat(notebook.run("%%sweep --results " + all + STEPS))
        .startsWith("16 runs, 16 of them from the results file");
    assertThat(all).hasContent(whole);

    Path file =
        Files.writeString(folder.resolve("sweep.txt"), "%%sweep --results never.csv" + STEPS);
    List<String> shards =
        IntStream.of(2, 3, 1).mapToObj(i -> folder.resolve(i + ".csv").toString()).toList();
    IntStream.range(0, 3)
        .forEach(
            s ->
                assertThat(
                        Main.execute(
                            "sweep",
                            file.toString(),
                            "--shard",
                            s + 1 + "/3",
                            "--results",
                            shards.get(s),
                            "--threads",
                            "2"))
                    .isZero());
    assertThat(
            Main.execute(
                "merge",
                folder.resolve("merged.csv").toString(),
                shards.get(2),
                shards.get(0),
                shards.get(1)))
        .isZero();
    assertThat(withoutTimes(folder.resolve("merged.csv"))).isEqualTo(withoutTimes(all));
  }

  @Test
  void filesAreMatchedAndOtherFilesAreLeftAlone() throws IOException {
    for (String name : List.of("routes-4", "routes-5")) {
      Study.of(Cutbook.load("example:" + name)).export(folder.resolve(name + ".json"));
    }
    Path notes = Files.writeString(folder.resolve("notes.csv"), "a,b\n1,2");
    assertThat(
            notebook.run("%%sweep " + folder + "/r*.json --by instance\n%formulate two-commodity"))
        .contains("35.25", "69.5");
    assertThat(notebook.fail("%%sweep example:routes-4|routes-5 --results " + notes + "\n%solve"))
        .singleElement()
        .asString()
        .contains("not the results file of a sweep");
    assertThat(notes).hasContent("a,b\n1,2");
    assertThat(notebook.fail("%%sweep smtp:seed=1..999999\n%solve"))
        .singleElement()
        .asString()
        .contains("at most");
    assertThat(notebook.fail("%%sweep smtp\n%plot bounds"))
        .singleElement()
        .asString()
        .contains("cannot hold: %plot");
  }

  @Test
  void aSweepMeasuresEachStepAgainstTheOptimumInAnyOrder() {
    for (String steps : List.of("%solve\n%formulate tf", "%formulate tf\n%solve")) {
      Path file = folder.resolve(steps.substring(1, 5) + ".csv");
      notebook.run("%%sweep --results " + file + "\n%instance example:trader-7\n" + steps);
      Table table = SweepResults.read(List.of(file)).table();
      assertThat(table.where(table.stringColumn("name").isEqualTo("tf")).doubleColumn("gap").get(0))
          .isCloseTo((16 - 12) / 12.0, within(1e-7));
    }
  }
}
