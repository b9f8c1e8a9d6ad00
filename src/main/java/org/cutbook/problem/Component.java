package org.cutbook.problem;

/** Something that users choose by name. */
public interface Component {
  About about();

  default String name() {
    return about().name();
  }
}
