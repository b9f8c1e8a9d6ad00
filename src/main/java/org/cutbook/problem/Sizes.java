package org.cutbook.problem;

import java.util.Locale;
import org.cutbook.base.CutbookException;

/** Refuses work that the heap cannot hold, before any of it is allocated. */
public final class Sizes {
  /** What a coefficient costs in the model, the engine's copy and the rows around it. */
  private static final double BYTES_PER_COEFFICIENT = 160;

  private Sizes() {}

  /**
   * Refuses a model with about so many coefficients; the advice is a sentence on what to do
   * instead.
   */
  public static void requireModel(String what, double coefficients, String advice) {
    requireBytes(
        what + String.format(Locale.ROOT, ", with about %,.0f coefficients,", coefficients),
        coefficients * BYTES_PER_COEFFICIENT,
        advice);
  }

  /** Refuses anything that needs about so many bytes. */
  public static void requireBytes(String what, double bytes, String advice) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > 0.7 * heap) {
      throw new CutbookException(
          String.format(
              Locale.ROOT,
              "%s needs about %,.0f MB, too much for a heap of %,d MB. %s",
              what,
              bytes / (1 << 20),
              heap >> 20,
              advice));
    }
  }
}
