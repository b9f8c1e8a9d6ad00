package org.cutbook.engine;

import org.cutbook.model.Row;
import org.cutbook.model.Var;

/** The dual solution of an LP. Read it before rows are added to or removed from that LP. */
public interface Duals {
  /** Returns by how much the objective changes per unit of the row's right side. */
  double of(Row row);

  /** Returns the variable's cost less what the duals charge for its column. */
  double reducedCost(Var variable);
}
