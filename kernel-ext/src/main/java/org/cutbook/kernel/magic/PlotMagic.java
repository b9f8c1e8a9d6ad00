package org.cutbook.kernel.magic;

import java.util.List;
import org.cutbook.study.Study;
import org.cutbook.view.Note;
import org.cutbook.view.Picture;
import org.cutbook.view.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "%plot", description = "Draws.")
final class PlotMagic extends Magic<Picture> {
  @Parameters(
      paramLabel = "WHAT",
      arity = "0..1",
      description =
          "bounds (the default), gap, instance, support, solution or tree. support:round=N draws"
              + " the LP optimum as it was after N rounds.")
  String what = "bounds";

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Also save it, as .png, .svg or .pdf.")
  @Nullable String file;

  PlotMagic() {
    super(Picture.class);
  }

  @Override
  Reply<Picture> run(Session session) {
    Picture picture = session.study().plot(what);
    if (file == null) {
      return Reply.of(picture, picture);
    }
    picture.save(session.output(file));
    return Reply.of(
        Report.of(picture, Note.hint("Saved as " + session.output(file) + ".")), picture);
  }

  @Override
  List<String> words(Session session) {
    return session.studyIfAny().map(Study::plots).orElse(List.of());
  }
}
