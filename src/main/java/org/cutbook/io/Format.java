package org.cutbook.io;

/** A text format in which instances are published. */
public interface Format {
  /** Returns the name that {@code --format} takes. */
  String name();

  /** Tells whether the text looks like this format, even if it is damaged further on. */
  boolean recognises(Text text);

  /** Reads the text into a dataset that names its {@code problem}. */
  Dataset read(Text text);
}
