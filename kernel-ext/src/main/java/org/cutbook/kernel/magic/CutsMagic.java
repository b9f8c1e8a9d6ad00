package org.cutbook.kernel.magic;

import java.util.ArrayList;
import java.util.List;
import org.cutbook.problem.Context;
import org.cutbook.study.Settings;
import org.cutbook.study.Step;
import org.cutbook.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "%cuts", description = "Adds violated cuts round by round, until none is found.")
final class CutsMagic extends StepMagic {
  @Parameters(
      paramLabel = "FAMILY",
      description = "The cut families. Without one, they are listed.")
  List<String> families = new ArrayList<>();

  @Option(names = "--rounds", paramLabel = "N", description = "Stop after so many rounds.")
  int rounds = Integer.MAX_VALUE;

  @Option(
      names = "--max",
      paramLabel = "N",
      description = "Add at most so many cuts a round (default: ${DEFAULT-VALUE}).")
  int max = Context.MAX_CUTS;

  @Option(
      names = "--violation",
      paramLabel = "V",
      description =
          "Add only cuts violated by more than this, as they are displayed (default: 1e-6).")
  double violation = Context.VIOLATION;

  CutsMagic() {
    super(Step.Kind.CUTS);
  }

  @Override
  boolean asksForList() {
    return families.isEmpty();
  }

  @Override
  Study step(Study study, Settings settings) {
    return study.cut(
        settings.rounds(rounds).maxCuts(max).violation(violation), families.toArray(String[]::new));
  }
}
