package org.cutbook.kernel.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cutbook.base.CutbookException;
import org.cutbook.kernel.magic.CellStopped;

/** Why a cell failed, in the lines that the user is to see. */
public final class CellFailure extends Exception {
  private final String kind;
  private final transient List<String> lines;

  CellFailure(String kind, String message, List<String> lines) {
    super(message, null, false, false);
    this.kind = kind;
    this.lines = List.copyOf(lines);
  }

  /** Words what was thrown. Our own errors are one line; any other gets the frames given. */
  static CellFailure of(Throwable thrown, List<String> frames) {
    String message = Objects.requireNonNullElse(thrown.getMessage(), "");
    if (thrown instanceof CellStopped) {
      return new CellFailure("Stopped", message, List.of(message));
    }
    if (thrown instanceof CutbookException) {
      return new CellFailure("CutbookException", message, List.of(message));
    }
    List<String> lines = new ArrayList<>(List.of(withoutWrappers(thrown.toString())));
    frames.forEach(frame -> lines.add("    at " + frame));
    Throwable cause = thrown.getCause();
    for (int depth = 0; cause != null && depth < 5; depth++, cause = cause.getCause()) {
      lines.add("Caused by: " + withoutWrappers(cause.toString()));
    }
    if (thrown instanceof OutOfMemoryError) {
      lines.add(
          "The heap has "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Set large variables to null to free it.");
    }
    return new CellFailure(thrown.getClass().getSimpleName(), message, lines);
  }

  /** Removes the names of the classes in which JShell wraps the user's code. */
  static String withoutWrappers(String text) {
    return text.replaceAll("REPL\\.\\$JShell\\$\\w+[.$]", "");
  }

  /** Returns a short name for the kind of failure. */
  public String kind() {
    return kind;
  }

  public List<String> lines() {
    return lines;
  }
}
