package org.cutbook.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cutbook.Cutbook;
import org.cutbook.base.CutbookException;

/**
 * Damages a valid text in seeded ways. A reader must answer each with a result or with our own
 * located error.
 */
public final class Mutations {
  private static final List<String> WORDS =
      List.of(
          "",
          "-1",
          "0",
          "NaN",
          "1e999",
          "2147483647",
          "99999999999",
          "x",
          "0.5",
          "-",
          "\"",
          "{",
          "[",
          "null",
          "EOF");

  private Mutations() {}

  public static void assertReadOrRefused(String valid, int count) {
    assertReadOrRefused(valid, count, Cutbook::parse, "inline");
  }

  /** Every refusal must name the source. */
  public static void assertReadOrRefused(
      String valid, int count, Consumer<String> reader, String source) {
    reader.accept(valid);
    int refused = 0;
    for (int seed = 0; seed < count; seed++) {
      String damaged = mutate(valid, new SplittableRandom(seed));
      try {
        reader.accept(damaged);
      } catch (CutbookException e) {
        assertThat(e.getMessage())
            .as("the error for\n%s", damaged)
            .startsWith(source)
            .doesNotContain("\n")
            .hasSizeLessThan(500);
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("Seed " + seed + " crashes the reader:\n" + damaged, e);
      }
    }
    assertThat(refused).isPositive();
  }

  private static String mutate(String text, SplittableRandom random) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int line = random.nextInt(lines.size());
    int at = random.nextInt(text.length());
    switch (random.nextInt(7)) {
      case 0 -> {
        return text.substring(0, at);
      }
      case 1 -> {
        return text.substring(0, at) + (char) random.nextInt(32, 127) + text.substring(at + 1);
      }
      case 2 -> lines.remove(line);
      case 3 -> lines.add(line, lines.get(random.nextInt(lines.size())));
      case 4 -> Collections.swap(lines, line, random.nextInt(lines.size()));
      default -> {
        Matcher word = Pattern.compile("[\\w.]+").matcher(text);
        return word.find(at)
            ? text.substring(0, word.start())
                + WORDS.get(random.nextInt(WORDS.size()))
                + text.substring(word.end())
            : text + " 1";
      }
    }
    return String.join("\n", lines);
  }
}
