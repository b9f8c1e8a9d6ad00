package org.cutbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.cutbook.base.CutbookException;
import org.cutbook.kit.Programs;
import org.cutbook.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Past a limit the refusal comes before the allocation, so it is tried in a small heap that must
 * not run out.
 */
class LimitsTest {
  static final class Probe {
    public static void main(String[] arguments) {
      for (String argument : arguments) {
        String[] parts = argument.split("\\|", -1);
        try {
          System.out.println(
              "accepted " + Study.of(Cutbook.load(parts[0])).formulate(parts[1]).bound());
        } catch (CutbookException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void whatIsTooLargeIsRefusedUnderHalfAGigabyte(@TempDir Path folder) throws IOException {
    Path bomb = folder.resolve("bomb.json.gz");
    try (OutputStream stream = new GZIPOutputStream(Files.newOutputStream(bomb))) {
      for (int block = 0; block < 60; block++) {
        stream.write(" ".repeat(1 << 20).getBytes(StandardCharsets.UTF_8));
      }
    }
    Path sparse = folder.resolve("huge.vrp");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength(1L << 32);
    }
    IntFunction<String> tsp =
        n ->
            "DIMENSION: "
                + n
                + "\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                + IntStream.rangeClosed(1, Math.min(n, 20_000))
                    .mapToObj(v -> v + " " + v + " 0\n")
                    .collect(Collectors.joining());
    Map<String, String> refusals = new LinkedHashMap<>();
    refusals.put(bomb + "|", "the most that is read");
    refusals.put(sparse + "|", "the most that is read");
    refusals.put(
        Files.writeString(folder.resolve("a"), tsp.apply(2_000_000_000)) + "|",
        "DIMENSION is 2000000000");
    refusals.put(
        Files.writeString(folder.resolve("b"), tsp.apply(20_000)) + "|", "too much for a heap");
    refusals.put(
        Files.writeString(folder.resolve("c"), tsp.apply(2000)) + "|two-commodity",
        "too much for a heap");
    refusals.put(
        Files.writeString(
                folder.resolve("d"), " MULTIGEN.DAT:\n2000000000 2000000000 5\n1 2 1 1 1 1 1\n")
            + "|",
        "line 2");
    refusals.put(
        Files.writeString(
                folder.resolve("e"),
                "{\"problem\": \"smtp\", \"nodes\": 2000000000, \"capacity\": 1, \"arcs\": [],"
                    + " \"requests\": []}")
            + "|",
        "from 2 to");
    refusals.put("smtp:n=300|tf", "too much for a heap");
    refusals.put("smtp:n=60|path", "path");
    List<String> command =
        new ArrayList<>(Programs.java(Probe.class, "-Xmx512m", "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(refusals.keySet());
    Programs.Run run = Programs.run(new ProcessBuilder(command), "");
    assertThat(run.out().lines().toList())
        .as(run.err())
        .zipSatisfy(
            List.copyOf(refusals.values()),
            (line, words) -> assertThat(line).contains(words).doesNotStartWith("accepted"));
  }
}
