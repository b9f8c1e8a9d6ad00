package org.cutbook.kernel.shell;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import jdk.jshell.execution.LocalExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/** Runs snippets in this process, and keeps the objects that JShell would only pass on as text. */
public final class Execution extends LocalExecutionControl implements ExecutionControlProvider {
  /** JShell calls a static method on a thread of its own, so that finds its work here. */
  private static volatile @Nullable Execution current;

  private volatile @Nullable Method snippet;
  private volatile @Nullable Thread caller;
  private volatile @Nullable Thread worker;
  private volatile Consumer<Throwable> onThrow = thrown -> {};
  private volatile @Nullable Object value;
  private volatile @Nullable Throwable thrown;

  Execution() {}

  @Override
  public String name() {
    return "cutbook";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
    return this;
  }

  @Override
  protected String invoke(Method method) throws Exception {
    snippet = method;
    caller = Thread.currentThread();
    current = this;
    return super.invoke(Execution.class.getMethod("runSnippet"));
  }

  /** For JShell alone: runs the pending snippet. */
  public static void runSnippet() throws Throwable {
    Objects.requireNonNull(current).runPending();
  }

  private void runPending() throws Throwable {
    // JShell waits for every thread that is in this group when it looks, so none may start before
    // that.
    while (Objects.requireNonNull(caller).getState() != Thread.State.WAITING) {
      LockSupport.parkNanos(50_000);
    }
    worker = Thread.currentThread();
    try {
      value = Objects.requireNonNull(snippet).invoke(null);
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      onThrow.accept(cause);
      thrown = cause;
      throw cause;
    } catch (OutOfMemoryError noRoomToWrapIt) {
      onThrow.accept(noRoomToWrapIt);
      thrown = noRoomToWrapIt;
      throw noRoomToWrapIt;
    } finally {
      worker = null;
    }
  }

  @Override
  public String varValue(String className, String varName) throws InternalException {
    try {
      java.lang.reflect.Field field = findClass(className).getDeclaredField(varName);
      field.setAccessible(true);
      value = field.get(null);
      return "";
    } catch (ReflectiveOperationException e) {
      throw new InternalException(e.toString());
    }
  }

  /** Forgets the last snippet, and says who is to hear at once if the next one throws. */
  void prepare(Consumer<Throwable> listener) {
    value = null;
    thrown = null;
    onThrow = listener;
  }

  /** Returns the value of the last snippet or variable, and lets go of it. */
  @Nullable Object takeValue() {
    Object taken = value;
    value = null;
    return taken;
  }

  Optional<Throwable> thrown() {
    return Optional.ofNullable(thrown);
  }

  Optional<Thread> worker() {
    return Optional.ofNullable(worker);
  }
}
