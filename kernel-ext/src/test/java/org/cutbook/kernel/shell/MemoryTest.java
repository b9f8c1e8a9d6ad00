package org.cutbook.kernel.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.cutbook.kit.Programs;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** A long lecture must not fill the memory with what is no longer on record. */
class MemoryTest {
  /**
   * Prints by how many megabytes the heap and the process grew over 500 steps that were all taken
   * back.
   */
  static final class Probe {
    public static void main(String[] arguments) throws IOException {
      try (Recording notebook = new Recording()) {
        notebook.run("%instance example:bakery");
        long[] before = use(notebook, 20);
        long[] after = use(notebook, 125);
        System.out.println(((after[0] - before[0]) >> 20) + " " + ((after[1] - before[1]) >> 20));
      }
    }

    private static long[] use(Recording notebook, int times) throws IOException {
      for (int time = 0; time < times; time++) {
        notebook.run(
            """
            %formulate two-commodity
            %cuts capacity --rounds 1 --max 5
            %approx savings:kicks=0
            %solve --method mip --gap 0.9 --time 0.01
            %undo 4\
            """);
        notebook.records.clear();
      }
      System.gc();
      String resident =
          Files.readAllLines(Path.of("/proc/self/status")).stream()
              .filter(line -> line.startsWith("VmRSS"))
              .findFirst()
              .orElseThrow();
      return new long[] {
        Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory(),
        Long.parseLong(resident.replaceAll("\\D", "")) << 10
      };
    }
  }

  @Test
  void fiveHundredStepsLeaveNothingBehind() {
    Assumptions.assumeTrue(Files.exists(Path.of("/proc/self/status")), "needs Linux");
    // A heap that is resident from the start leaves all growth of the process to native memory.
    Programs.Run run =
        Programs.run(
            new ProcessBuilder(
                Programs.java(
                    Probe.class,
                    "-Xms256m",
                    "-Xmx256m",
                    "-XX:+AlwaysPreTouch",
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1")),
            "");
    assertThat(run.status()).as(run.err()).isZero();
    int[] growth =
        Arrays.stream(run.out().strip().split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    assertThat(growth[0]).as("heap, MB").isLessThan(3);
    assertThat(growth[1]).as("process, MB").isLessThan(25);
  }
}
