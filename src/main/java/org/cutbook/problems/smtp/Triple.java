package org.cutbook.problems.smtp;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutbook.model.Expr;
import org.cutbook.model.Model;
import org.cutbook.model.Sense;
import org.cutbook.model.Symbol;
import org.cutbook.model.Var;
import org.cutbook.problem.Mathematics;
import org.cutbook.problem.Sizes;
import org.cutbook.problems.smtp.SmtpInstance.Arc;
import org.cutbook.view.Formula;

/** The triple formulation TF (Yim, Problem 2.4.1): the flows of AF, summed over their origins. */
public final class Triple extends TradingModel {
  final Symbol u;
  private final Model model;

  Triple(SmtpInstance instance) {
    super(instance);
    Sizes.requireModel(
        "The formulation tf",
        3 * instance.arcs().stream().mapToDouble(arc -> instance.n() - arc.j() + 1).sum(),
        "Use a smaller instance.");
    u = Symbol.of("u", "u_{%s,%s}^{%s}", instance::label);
    Model.Builder builder = Model.builder();
    Expr profit = pathAndVolumes(builder);
    for (Arc arc : instance.arcs()) {
      theta(arc).terms().keySet().forEach(load -> builder.continuous(load, 0, instance.capacity()));
      profit.plus(-arc.cost(), theta(arc));
    }
    flowConservation(builder);
    capacity(builder);
    model = builder.maximize(profit);
  }

  /** The load on the arc ij that is bound for l, for i &lt; j &le; l. */
  public Var u(int i, int j, int l) {
    return u.at(i, j, l);
  }

  /** (2.24): the whole load on an arc. */
  private Expr theta(Arc arc) {
    return Expr.sum(
        IntStream.rangeClosed(arc.j(), instance.n())
            .mapToObj(l -> u(arc.i(), arc.j(), l))
            .toList());
  }

  /**
   * (2.23): the load for l grows at k by what is traded from k to l, also where that is nothing.
   */
  private void flowConservation(Model.Builder builder) {
    for (int l = 2; l <= instance.n(); l++) {
      Expr[] outflow = Stream.generate(Expr::new).limit(l + 1).toArray(Expr[]::new);
      for (Arc arc : instance.arcs()) {
        if (arc.j() <= l) {
          outflow[arc.i()].plus(u(arc.i(), arc.j(), l));
          outflow[arc.j()].minus(u(arc.i(), arc.j(), l));
        }
      }
      for (int k = 1; k < l; k++) {
        builder.add(
            "flow conservation",
            outflow[k].equalTo(instance.demand(k, l) > 0 ? Expr.of(x(k, l)) : new Expr()));
      }
    }
  }

  /** (2.25): an arc of the path carries at most U, and any other nothing. */
  private void capacity(Model.Builder builder) {
    for (Arc arc : instance.arcs()) {
      builder.add("capacity", theta(arc).minus(instance.capacity(), y(arc.i(), arc.j())).atMost(0));
    }
  }

  @Override
  void carry(Trades.Trade trade, int i, int j, Map<Var, Double> values) {
    values.merge(u(i, j, trade.l()), trade.volume(), Double::sum);
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public Formula mathematics() {
    return Mathematics.of(
            Sense.MAXIMIZE, "\\sum_{kl} r_{kl}\\, x_{kl} - \\sum_{ij} c_{ij} \\sum_{l} u^{l}_{ij}")
        .line("path", PATH_TEX, "i < n")
        .line("flow conservation", "\\sum_{j} u^{l}_{kj} - \\sum_{i} u^{l}_{ik} = x_{kl}", "k < l")
        .line("capacity", "\\sum_{l} u^{l}_{ij} \\le U\\, y_{ij}", "i < j")
        .line(
            "variables",
            "y_{ij} \\in \\{0, 1\\}, \\quad 0 \\le x_{kl} \\le d_{kl}, \\quad u^{l}_{ij} \\ge 0")
        .formula();
  }
}
