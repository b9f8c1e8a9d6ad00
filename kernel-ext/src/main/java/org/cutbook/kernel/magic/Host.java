package org.cutbook.kernel.magic;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the magics need of a kernel. */
public interface Host {
  /** Shows an output in the running cell. One with an id can be replaced later. */
  void display(Output output, @Nullable String id);

  void update(Output output, String id);

  /** Returns the value of a notebook variable; empty if there is none, or it is null. */
  Optional<Object> variable(String name);

  /** Hears how each magic ended, under the keys of {@code cutbook run --json}. */
  default void record(Map<String, Object> facts) {}

  /** Returns a second folder in which to look for input: the notebook's own. */
  default Optional<Path> notebookFolder() {
    return Optional.empty();
  }

  /** Tells whether the kernel's parser removes backslashes before a magic sees its arguments. */
  default boolean dropsBackslashes() {
    return false;
  }

  /**
   * May throw something else in place of a magic's failure, to have it shown without a stack trace.
   */
  default void fail(RuntimeException failure) {}
}
