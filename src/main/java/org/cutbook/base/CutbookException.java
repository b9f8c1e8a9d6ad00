package org.cutbook.base;

/** A failure that the user can mend. Its message says what is wrong, where, and what to do next. */
public class CutbookException extends RuntimeException {
  public CutbookException(String message) {
    super(message);
  }

  public CutbookException(String message, Throwable cause) {
    super(message, cause);
  }
}
