package org.cutbook.kernel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command that starts Cutbook on the Java that is running. */
public final class JavaCommand {
  private JavaCommand() {}

  /** Takes a heap size such as 1200m, or null for half of the memory. */
  public static List<String> of(String classPath, @Nullable String heap, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap == null ? "-XX:MaxRAMPercentage=50" : "-Xmx" + heap,
                "-Dfile.encoding=UTF-8",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                classPath,
                "org.cutbook.kernel.cli.Main"));
    command.addAll(List.of(arguments));
    return command;
  }
}
