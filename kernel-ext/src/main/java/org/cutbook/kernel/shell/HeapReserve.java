package org.cutbook.kernel.shell;

import java.util.concurrent.atomic.AtomicReference;

/**
 * Memory that is given up when a cell fills the heap, so that the cell that frees it can still be
 * compiled.
 */
final class HeapReserve {
  private static final int BYTES = 24 << 20;

  private final AtomicReference<byte[]> reserve = new AtomicReference<>(new byte[BYTES]);

  void releaseIf(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      reserve.set(null);
    }
  }

  void restore() {
    Runtime runtime = Runtime.getRuntime();
    if (reserve.get() == null
        && runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() > 3L * BYTES) {
      reserve.set(new byte[BYTES]);
    }
  }
}
