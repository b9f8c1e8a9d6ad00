package org.cutbook.kernel.magic;

/** Ends a cell after the stop button, once the stopped step has shown what it had. */
public final class CellStopped extends RuntimeException {
  public CellStopped() {
    super("Stopped. The study keeps what had finished.", null, false, false);
  }
}
