package org.cutbook.kernel.magic;

import java.util.List;
import org.cutbook.Cutbook;
import org.cutbook.engine.Engines;
import org.cutbook.problem.Component;
import org.cutbook.study.Settings;
import org.cutbook.study.Step;
import org.cutbook.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What the magics that take a step share: a time limit, an engine, and a list of what they accept.
 */
abstract class StepMagic extends Magic<Study> {
  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description = "Stop after so long, and keep what is valid (default: 60).")
  @Nullable Double seconds;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "ortools or ojalgo, for this step and those after it.")
  @Nullable String engine;

  private final Step.Kind kind;

  StepMagic(Step.Kind kind) {
    super(Study.class);
    this.kind = kind;
  }

  /** Tells whether nothing was named, so that the choices are listed instead. */
  abstract boolean asksForList();

  abstract Study step(Study study, Settings settings);

  @Override
  final Reply<Study> run(Session session) {
    Study study = session.study();
    if (asksForList()) {
      return Reply.of(study.list(kind), study);
    }
    Settings settings = Settings.DEFAULT.onProgress(session.listener);
    settings = seconds == null ? settings : settings.seconds(seconds);
    settings = engine == null ? settings : settings.engine(Engines.named(engine));
    return Reply.ofStep(session.keep(step(study, settings)));
  }

  @Override
  final List<Component> components(Session session) {
    return session
        .studyIfAny()
        .map(study -> study.choices(kind))
        .orElseGet(
            () ->
                Cutbook.problems().stream()
                    .flatMap(problem -> kind.of(problem).stream())
                    .distinct()
                    .toList());
  }
}
