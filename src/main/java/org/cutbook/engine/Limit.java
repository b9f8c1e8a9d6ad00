package org.cutbook.engine;

/** What stopped a run before its end. */
public enum Limit {
  TIME("the time limit"),
  INTERRUPT("the stop button");

  private final String words;

  Limit(String words) {
    this.words = words;
  }

  /** Returns the words that follow "stopped by". */
  public String words() {
    return words;
  }
}
