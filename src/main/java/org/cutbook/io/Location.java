package org.cutbook.io;

import org.cutbook.base.CutbookException;

/**
 * A place in the input.
 *
 * @param unit what is counted: "line" or "row"
 * @param number counted from 1; 0 stands for the whole source
 */
public record Location(String source, String unit, int number) {
  /** The whole of a source. */
  public static Location of(String source) {
    return new Location(source, "line", 0);
  }

  /** Returns the error to throw for something wrong here. */
  public CutbookException error(String message) {
    return new CutbookException(this + ": " + message);
  }

  @Override
  public String toString() {
    return number == 0 ? source : source + ", " + unit + " " + number;
  }
}
