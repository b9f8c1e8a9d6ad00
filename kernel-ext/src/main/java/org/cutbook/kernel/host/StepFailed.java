package org.cutbook.kernel.host;

/**
 * Ends a cell of a stock kernel with one line. Those wrap every Exception in a stack trace, but not
 * an Error.
 */
final class StepFailed extends Error {
  StepFailed(String message) {
    super(message, null, false, false);
  }
}
