package org.cutbook.study;

import org.cutbook.base.CutbookException;
import org.cutbook.base.Numbers;
import org.cutbook.problem.Instance;
import org.cutbook.problem.Solution;
import org.jspecify.annotations.Nullable;

/** The checks that stand between a step and the study, so that a wrong number fails loudly. */
final class Audit {
  private Audit() {}

  /** Runs the problem's checker, and compares its objective with the one claimed. */
  static void solution(String maker, Instance instance, Solution solution) {
    if (!solution.instance().equals(instance)) {
      throw refused(maker, "it belongs to another instance.", null);
    }
    double value;
    try {
      value = solution.check();
    } catch (CutbookException broken) {
      throw refused(maker, String.valueOf(broken.getMessage()), broken);
    }
    if (!Numbers.close(value, solution.value(), 1e-7)) {
      throw refused(
          maker,
          "it claims the value " + solution.value() + ", but has the value " + value + ".",
          null);
    }
  }

  /**
   * Refuses a study in which a solution beats a bound, or stands beside a proof that there is none.
   */
  static void consistent(Study study) {
    double value = study.bestValue();
    if (Double.isNaN(value)) {
      return;
    }
    double scale =
        study.history().stream()
            .mapToDouble(step -> Math.abs(step.boundOrNaN()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    for (Step step : study.history()) {
      double excess = study.instance().sense().sign() * (step.boundOrNaN() - value);
      if (step.outcome().isInfeasible()
          || excess > 1e-6 * Math.max(scale, Math.abs(value)) + 1e-12) {
        throw new CutbookException(
            "A checked solution of value "
                + Numbers.format(value)
                + " contradicts '"
                + step.command()
                + "', which "
                + (step.outcome().isInfeasible()
                    ? "found the instance infeasible"
                    : "gave the bound " + Numbers.format(step.boundOrNaN()))
                + ". A cut or a bound is invalid, or the data is too badly scaled for the engine."
                + " Take that step back with %undo.");
      }
    }
  }

  private static CutbookException refused(String maker, String why, @Nullable Throwable cause) {
    String message = "The solution from " + maker + " was refused by the checker: " + why;
    return cause == null ? new CutbookException(message) : new CutbookException(message, cause);
  }
}
