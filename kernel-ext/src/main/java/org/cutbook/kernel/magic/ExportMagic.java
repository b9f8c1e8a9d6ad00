package org.cutbook.kernel.magic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cutbook.io.SafeFile;
import org.cutbook.model.Sense;
import org.cutbook.view.Note;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "%export", description = "Writes a part of the study to a file.")
final class ExportMagic extends Magic<Path> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "By its extension: the model with its cuts (.lp, .mps), the instance (.json), the steps"
              + " (.csv, .tex), or a script that replays the study (.jsh).")
  List<String> words = new ArrayList<>();

  ExportMagic() {
    super(Path.class);
  }

  @Override
  Reply<Path> run(Session session) {
    Path file = session.output(String.join(" ", words));
    session.study().export(file);
    boolean negated =
        SafeFile.extension(file).equals("mps")
            && session.study().instance().sense() == Sense.MAXIMIZE;
    return Reply.of(
        Note.plain(
            "Wrote "
                + file
                + "."
                + (negated ? " MPS only minimises, so its objective is negated." : "")),
        file);
  }

  @Override
  boolean takesPath() {
    return true;
  }
}
