package org.cutbook;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutbook.engine.Engines;
import org.cutbook.io.FolderFormat;
import org.cutbook.io.Format;
import org.cutbook.problem.Component;
import org.cutbook.problem.Problem;
import org.cutbook.study.Step;
import org.cutbook.view.Grid;
import org.cutbook.view.Note;
import org.cutbook.view.Report;
import org.cutbook.view.View;

/** Describes what there is, straight from the registry. */
final class Catalogue {
  private Catalogue() {}

  static View overview() {
    Grid.Builder problems =
        Grid.builder("", "problem", "what it is", "formulations", "cut families", "algorithms");
    for (Problem<?> problem : Cutbook.problems()) {
      problems.row(
          problem.name(),
          problem.about().summary(),
          names(problem.formulations()),
          names(problem.families()),
          names(problem.algorithms()));
    }
    Grid.Builder engines = Grid.builder("", "engine", "solvers", "default");
    Engines.all()
        .forEach(
            engine ->
                engines.row(
                    engine.name(),
                    engine.description(),
                    engine.equals(Engines.standard()) ? "yes" : ""));
    return Report.of(
        Note.headline("Cutbook " + Cutbook.version() + " on Java " + Runtime.version().feature()),
        problems.build(),
        engines.build(),
        Note.hint(
            "%cutbook PROBLEM gives options, examples and sources. Every magic takes --help."));
  }

  static View of(Problem<?> problem) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("source", problem.about().source());
    facts.put("instance keys", problem.schema().toString());
    facts.put(
        "formats",
        Stream.of(
                Stream.of("json", "csv", "xlsx"),
                problem.formats().stream().map(Format::name),
                problem.folderFormats().stream().map(FolderFormat::name))
            .flatMap(names -> names)
            .collect(Collectors.joining(", ")));
    facts.put(
        "examples",
        problem.examples().stream()
            .map(name -> "example:" + name)
            .collect(Collectors.joining(", ")));
    Map<String, List<? extends Component>> kinds = new LinkedHashMap<>();
    kinds.put("%instance", problem.generators());
    for (Step.Kind kind : Step.Kind.values()) {
      kinds.put("%" + kind, kind.of(problem));
    }
    Grid.Builder parts = Grid.builder("", "for", "name", "what it is", "source");
    Grid.Builder options = Grid.builder("Options, with their defaults", "of", "option", "meaning");
    kinds.forEach(
        (magic, components) ->
            components.stream()
                .map(Component::about)
                .forEach(
                    about -> {
                      parts.row(magic, about.name(), about.summary(), about.source());
                      about
                          .options()
                          .forEach(
                              option ->
                                  options.row(about.name(), option.toString(), option.help()));
                    }));
    Report report =
        Report.of(
            Note.headline(problem.name() + ": " + problem.about().summary()),
            Grid.facts(facts),
            parts.build().showing(Integer.MAX_VALUE));
    return options.build().rows().isEmpty()
        ? report
        : Report.of(report, options.build().showing(Integer.MAX_VALUE));
  }

  private static String names(List<? extends Component> components) {
    return components.stream().map(Component::name).collect(Collectors.joining(", "));
  }
}
