package org.cutbook.view;

/** Something to show. It knows nothing of where it will be shown. */
public sealed interface View extends Viewable permits Note, Grid, Formula, Picture, Report {
  /** Returns its form for a terminal. */
  String text();

  @Override
  default View view() {
    return this;
  }
}
