package org.cutbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cutbook.engine.Engine;
import org.cutbook.engine.Engines;
import org.cutbook.io.Dataset;
import org.cutbook.io.Field;
import org.cutbook.io.Sheet;
import org.cutbook.io.Text;
import org.cutbook.problem.Instance;
import org.cutbook.study.Settings;
import org.cutbook.study.Status;
import org.cutbook.study.Step;
import org.cutbook.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must not change an answer, tried on every example of every problem. */
class InvarianceTest {
  /** The keys that are in the objective's unit. Coordinates count where costs come from them. */
  private static final Set<String> MONEY =
      Set.of("cost", "fixed", "revenue", "slopes", "time", "budget", "offset", "x", "y");

  private static final Set<String> NODES =
      Set.of("from", "to", "node", "depot", "source", "target", "path");

  /** Rows that others refer to by number keep their order. */
  private static final Set<String> ROW_NUMBERS = Set.of("arcs", "arc", "commodity");

  static Stream<String> examples() {
    return Cutbook.problems().stream().flatMap(problem -> problem.examples().stream());
  }

  /** The rounding of distances would not scale. */
  private static Instance load(String example) {
    Instance instance = Cutbook.load("example:" + example);
    return instance.data().get("rounding").isPresent()
        ? Cutbook.loader().set("rounding", "none").load(instance.data())
        : instance;
  }

  private static Instance edited(
      Instance instance,
      BiFunction<String, Field, Object> edit,
      Consumer<List<Sheet.Entry>> reorder) {
    Dataset.Builder data = Dataset.builder("edited");
    BiFunction<String, Field, Object> each =
        (key, field) -> field.toString().isEmpty() ? field : edit.apply(key, field);
    instance.data().scalars().forEach((key, field) -> data.set(key, each.apply(key, field)));
    instance
        .data()
        .tables()
        .forEach(
            (name, table) -> {
              Sheet.Builder copy = data.table(name, table.columns().toArray(String[]::new));
              List<Sheet.Entry> rows = new ArrayList<>(table.stream().toList());
              reorder.accept(rows);
              rows.forEach(
                  row ->
                      copy.add(
                          table.columns().stream()
                              .map(column -> each.apply(column, row.get(column)))
                              .toArray()));
            });
    return Cutbook.loader().load(data.build());
  }

  private static Object items(Field field, Function<Field, Object> edit) {
    return field.items().size() == 1
        ? edit.apply(field.items().get(0))
        : field.items().stream().map(edit).toList();
  }

  /** The LP bound of every formulation, and the optimum. */
  private static double[] answers(Instance instance, Engine engine) {
    Study study = Study.of(instance);
    Settings settings = Settings.DEFAULT.engine(engine);
    return DoubleStream.concat(
            instance.problem().formulations().stream()
                .filter(study.choices(Step.Kind.FORMULATE)::contains)
                .mapToDouble(formulation -> study.formulate(settings, formulation).bound()),
            DoubleStream.of(study.solve(settings).bound()))
        .toArray();
  }

  private static void assertSame(double[] found, double[] expected, String what) {
    assertThat(found)
        .as(what)
        .containsExactly(
            expected, within(1e-6 * Math.max(1, Math.abs(expected[expected.length - 1]))));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void scaledCostsGiveTheScaledAnswerOnBothEngines(String example) {
    Instance instance = load(example);
    boolean counts =
        Stream.concat(
                    instance.data().scalars().keySet().stream(),
                    instance.data().tables().values().stream()
                        .flatMap(table -> table.columns().stream()))
                .noneMatch(key -> MONEY.contains(key) && key.length() > 1)
            && !instance.objectiveName().equals("cost");
    double[] expected = answers(instance, Engines.OR_TOOLS);
    boolean small =
        Study.of(instance)
                .formulate(
                    instance.problem().formulations().stream()
                        .filter(Study.of(instance).choices(Step.Kind.FORMULATE)::contains)
                        .findFirst()
                        .orElseThrow())
                .relaxation()
                .outline()
                .columns()
                .size()
            < 150;
    for (double factor : counts ? new double[] {1} : new double[] {1e-6, 1e9}) {
      Instance scaled =
          edited(
              instance,
              (key, field) ->
                  MONEY.contains(key) ? items(field, item -> item.number() * factor) : field,
              rows -> {});
      for (Engine engine : small ? Engines.all() : List.of(Engines.OR_TOOLS)) {
        assertSame(
            Arrays.stream(answers(scaled, engine)).map(value -> value / factor).toArray(),
            expected,
            factor + " on " + engine);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void labelsAndTheOrderOfRowsChangeNothing(String example) {
    Instance instance = load(example);
    boolean ordered = instance.problem().name().equals("smtp");
    boolean numbered =
        instance.data().tables().values().stream()
            .flatMap(table -> table.columns().stream())
            .anyMatch(ROW_NUMBERS::contains);
    Instance changed =
        edited(
            instance,
            (key, field) ->
                NODES.contains(key) && !ordered
                    ? items(
                        field,
                        item -> "n" + Integer.toHexString(item.label().hashCode() * 0x9E3779B1))
                    : field,
            rows -> {
              if (!numbered
                  && !(ordered && !rows.isEmpty() && rows.get(0).get("node").isPresent())) {
                Collections.shuffle(rows, new Random(1));
              }
            });
    assertSame(answers(changed, Engines.OR_TOOLS), answers(instance, Engines.OR_TOOLS), example);
  }

  @Test
  void germanAndTurkishReadAndPrintTheSame(@TempDir Path folder) {
    Supplier<List<String>> texts =
        () ->
            Cutbook.problems().stream()
                .map(
                    problem -> {
                      Study lp =
                          Study.of(
                              Cutbook.parse(
                                  Cutbook.load(
                                          "example:"
                                              + problem.examples().get(0).toUpperCase(Locale.ROOT))
                                      .data()
                                      .toJson()));
                      lp =
                          lp.formulate(
                              lp.choices(Step.Kind.FORMULATE)
                                  .get(0)
                                  .name()
                                  .toUpperCase(Locale.ROOT));
                      Study solved = lp.solve();
                      solved.export(folder.resolve("model.MPS"));
                      return (lp.instance().view().text()
                              + lp.report().text()
                              + solved.report().text()
                              + Text.read(folder.resolve("model.MPS")).content()
                              + solved.plot("bounds").svg())
                          .replaceAll("\\d+\\.?\\d* s\\b", "");
                    })
                .toList();
    Locale original = Locale.getDefault();
    List<String> expected = texts.get();
    try {
      for (String tag : List.of("de-DE", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(texts.get()).as(tag).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void demandsThatSumExactlyToTheCapacityFit() {
    // In floating point, 0.1 + 0.2 + 0.3 is more than 0.6.
    Instance instance =
        Cutbook.parse(
            """
            {"problem": "cvrp", "depot": 0, "capacity": 0.6, "vehicles": 1, "sites": [
             {"node": 0, "demand": 0, "x": 0, "y": 0}, {"node": 1, "demand": 0.1, "x": 1, "y": 0},
             {"node": 2, "demand": 0.2, "x": 1, "y": 1}, {"node": 3, "demand": 0.3, "x": 0, "y": 1}]}\
            """);
    Engines.all()
        .forEach(
            engine ->
                assertThat(answers(instance, engine))
                    .satisfies(all -> assertThat(all[all.length - 1]).isCloseTo(4, within(1e-9))));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void zeroCostsAreAllTies(String example) {
    Instance free =
        edited(
            load(example),
            (key, field) ->
                Set.of("cost", "fixed", "revenue", "time", "x", "y").contains(key) ? 0 : field,
            rows -> {});
    Study solved = Study.of(free).solve();
    assertThat(solved.latest().get(0).status()).isEqualTo(Status.OPTIMAL);
    assertThat(Study.of(free).solve("mip").bound()).isCloseTo(solved.bound(), within(1e-7));
  }
}
