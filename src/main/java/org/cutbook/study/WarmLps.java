package org.cutbook.study;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.cutbook.engine.Lp;

/**
 * The few LPs that are kept warm between steps. A study is a plain value, so this is only a cache:
 * an LP belongs to one stage, is taken out while it is in use, and is rebuilt if it is gone.
 */
final class WarmLps {
  private static final int KEPT = 2;

  private record Warm(Stage stage, Lp lp) {}

  private static final Deque<Warm> LPS = new ArrayDeque<>();

  private WarmLps() {}

  /** Returns the stage's LP, which the caller must put back or close. */
  static Lp take(Stage stage) {
    synchronized (LPS) {
      for (Iterator<Warm> warm = LPS.iterator(); warm.hasNext(); ) {
        Warm next = warm.next();
        if (next.stage().equals(stage)) {
          warm.remove();
          return next.lp();
        }
      }
    }
    return CutPool.open(stage);
  }

  static void put(Stage stage, Lp lp) {
    synchronized (LPS) {
      LPS.addFirst(new Warm(stage, lp));
      if (LPS.size() > KEPT) {
        LPS.removeLast().lp().close();
      }
    }
  }
}
