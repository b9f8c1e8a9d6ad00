package org.cutbook.problems.undp;

import java.util.ArrayList;
import java.util.List;
import org.cutbook.model.Point;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.Separation;

/**
 * The linking rows of the strong formulation, which take a weak one to its bound. Separation is by
 * inspection.
 */
final class LinkingCuts extends Family<DesignModel> {
  LinkingCuts() {
    super(
        About.of(
            "linking", "a commodity uses an arc only as far as it is open", "Balakrishnan, (7.3)"),
        DesignModel.class);
  }

  @Override
  public Separation separate(DesignModel model, Point point, Context context) {
    DesignVariables variables = model.variables();
    FixedCharge problem = variables.problem;
    double[] y = variables.opened(point);
    double[][] x = variables.shares(point);
    List<Cut> cuts = new ArrayList<>();
    for (int k = 0; k < x.length && !context.control().stopped(); k++) {
      double[] onLink = new double[y.length];
      for (int a = 0; a < problem.arcs(); a++) {
        onLink[problem.link(a)] += x[k][a];
      }
      for (int e = 0; e < y.length; e++) {
        if (onLink[e] - variables.fitting(k, e) * y[e] > context.violation()) {
          cuts.add(Cut.of(variables.linking(k, e)));
        }
      }
    }
    return found(cuts, point, context, true);
  }
}
