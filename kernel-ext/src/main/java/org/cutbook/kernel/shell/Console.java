package org.cutbook.kernel.shell;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.cutbook.kernel.magic.Output;
import org.jspecify.annotations.Nullable;

/**
 * Where the outputs of cells go: to Jupyter, or to a terminal and a file. Any thread may call it.
 */
public interface Console {
  /** Takes text that Java code has printed to "stdout" or "stderr". */
  void print(String stream, String text);

  void display(Output output, @Nullable String id);

  void update(Output output, String id);

  /** Takes the value in which a cell ends. */
  void result(Output output);

  /** Hears how each magic ended. */
  default void record(Map<String, Object> facts) {}

  /** Returns the notebook's folder, if that is not the working folder. */
  default Optional<Path> notebookFolder() {
    return Optional.empty();
  }
}
