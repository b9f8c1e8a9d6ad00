package org.cutbook.engine;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;
import java.util.Map;
import org.cutbook.model.Column;
import org.cutbook.model.Model;
import org.cutbook.model.Row;
import org.cutbook.model.Var;

/** An LP in GLOP, which keeps its basis from one solve to the next as long as presolve is off. */
final class GlopLp extends AbstractLp {
  private static final String DUAL = "use_preprocessing:false use_dual_simplex:true";
  private static final String PRIMAL = "use_preprocessing:false use_dual_simplex:false";
  private static final String PRESOLVED = "use_preprocessing:true";

  private OrToolsSolver glop;

  /** New columns leave the basis primal feasible; every other change leaves it dual feasible. */
  private boolean onlyColumnsAdded;

  private boolean unchanged;

  GlopLp(Model model) {
    super(new Matrix(model), "GLOP");
    glop = new OrToolsSolver("GLOP", matrix, matrix.costFactor);
  }

  @Override
  public void add(Row row) {
    int slot = matrix.add(row);
    glop.fill(slot, matrix.lines.get(slot));
    needsDual();
  }

  @Override
  public void add(Column column, Map<Row, Double> coefficients) {
    super.add(column, coefficients);
    MPVariable variable = glop.addVariable(column, matrix.costFactor);
    coefficients.forEach(
        (row, value) -> glop.constraints.get(matrix.slot(row)).setCoefficient(variable, value));
    onlyColumnsAdded |= unchanged;
  }

  @Override
  public void remove(Row row) {
    int slot = matrix.slot(row);
    glop.empty(slot, matrix.lines.get(slot));
    super.remove(row);
  }

  @Override
  public void setRange(Var variable, double lower, double upper) {
    super.setRange(variable, lower, upper);
    glop.variables.get(matrix.position(variable)).setBounds(lower, upper);
    needsDual();
  }

  private void needsDual() {
    unchanged = false;
    onlyColumnsAdded = false;
  }

  @Override
  Answer minimize(double costFactor, Control control) {
    if (costFactor == 0) {
      try (OrToolsSolver feasibility = new OrToolsSolver("GLOP", matrix, 0)) {
        return run(feasibility, PRESOLVED, control);
      }
    }
    Answer answer = run(glop, onlyColumnsAdded ? PRIMAL : DUAL, control);
    for (String parameters : List.of(PRIMAL, PRESOLVED)) {
      if (answer.verdict == Answer.Verdict.UNFINISHED && !control.stopped()) {
        // Numerical trouble usually lies in the old basis, so start afresh.
        glop.close();
        glop = new OrToolsSolver("GLOP", matrix, costFactor);
        answer = run(glop, parameters, control);
      }
    }
    unchanged = true;
    onlyColumnsAdded = false;
    return answer;
  }

  private static Answer run(OrToolsSolver glop, String parameters, Control control) {
    glop.solver.setSolverSpecificParametersAsString(parameters);
    MPSolver.ResultStatus status = glop.solve(0, control);
    return switch (status) {
      case OPTIMAL ->
          new Answer(
              Answer.Verdict.SOLVED,
              glop.values(),
              glop.constraints.stream().mapToDouble(MPConstraint::dualValue).toArray(),
              Double.NaN);
      case INFEASIBLE, UNBOUNDED -> Answer.NO_OPTIMUM;
      // An interrupted GLOP says FEASIBLE, and its objective is then no bound.
      default -> Answer.UNFINISHED;
    };
  }

  @Override
  public void close() {
    glop.close();
  }
}
