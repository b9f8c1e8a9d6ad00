package org.cutbook.kernel.magic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cutbook.Cutbook;
import org.cutbook.problem.Problem;
import org.cutbook.view.Grid;
import org.cutbook.view.Report;
import org.cutbook.view.View;
import org.junit.jupiter.api.Test;

/**
 * The reference is generated from the registry. To rewrite it, run this test with
 * -Dcutbook.update=true.
 */
class ReferenceTest {
  private static final Path DOCS = Path.of(System.getProperty("cutbook.root"), "docs");

  @Test
  void theReferenceIsCurrent() throws IOException {
    StringBuilder page =
        new StringBuilder(
            "# Reference\n\n"
                + "Everything that can be named, as `%cutbook PROBLEM` shows it. This page is"
                + " generated from the registry by `ReferenceTest`.\n");
    for (Problem<?> problem : Cutbook.problems()) {
      for (View part : ((Report) Cutbook.catalogue(problem.name())).parts()) {
        page.append('\n')
            .append(part instanceof Grid grid ? markdown(grid) : "## " + part.text() + "\n");
      }
    }
    if (Boolean.getBoolean("cutbook.update")) {
      Files.writeString(DOCS.resolve("reference.md"), page);
    }
    assertThat(DOCS.resolve("reference.md"))
        .content(StandardCharsets.UTF_8)
        .isEqualTo(page.toString());
  }

  @Test
  void theManualNamesEveryMagicAndOption() throws IOException {
    String manual = Files.readString(DOCS.resolve("magics.md"));
    for (String name : Magics.lineNames()) {
      assertThat(manual).contains("%" + name);
      Magics.parser(Magics.make(name))
          .getCommandSpec()
          .options()
          .forEach(option -> assertThat(manual).contains(option.longestName()));
    }
  }

  private static String markdown(Grid grid) {
    Function<List<?>, String> row =
        cells ->
            cells.stream()
                .map(cell -> cell.toString().replaceAll("[|*<]", "\\\\$0"))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    return row.apply(grid.columns())
        + "| --- ".repeat(grid.columns().size())
        + "|\n"
        + grid.rows().stream().map(row).collect(Collectors.joining());
  }
}
