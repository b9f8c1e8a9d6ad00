package org.cutbook.problems.undp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.cutbook.base.Numbers;
import org.cutbook.engine.Bound;
import org.cutbook.engine.Control;
import org.cutbook.engine.MipResult;
import org.cutbook.engine.Progress;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.problem.Context;
import org.cutbook.problem.Outcome;
import org.cutbook.problem.Solution;
import org.cutbook.problems.network.Commodity;
import org.cutbook.problems.network.Route;

/**
 * Internal: the exact method for a problem without capacities or budget. Ascent and reduction take
 * turns, and the MIP engine gets what is left.
 */
public final class ReducedMip {
  private static final int MOST_ROUNDS = 8;
  private static final int STEPS = 300;

  private final FixedCharge problem;
  private final Context context;
  private final Control control;
  private final boolean whole;
  private final List<Outcome.Iterate> trace = new ArrayList<>();
  private Routing best;
  private double bound;
  private Bound.Basis basis = Bound.Basis.COMBINATORIAL;

  private ReducedMip(FixedCharge problem, Context context) {
    this.problem = problem;
    this.context = context;
    this.control = context.control();
    whole = problem.hasWholeCosts();
    best = Routing.shortest(problem, problem::fixed);
  }

  /**
   * Solves a problem.
   *
   * @param known a path for each commodity to start from, or none
   * @param solution makes the caller's solution of such paths; it may cost less than they do here
   */
  public static Outcome solve(
      FixedCharge problem,
      List<Route> known,
      Function<List<Route>, Solution> solution,
      Context context) {
    ReducedMip method = new ReducedMip(isTree(problem) ? problem.bidirected() : problem, context);
    if (known.size() == problem.size()) {
      method.offer(Routing.of(problem, known));
    }
    String how = method.run();
    Solution found = solution.apply(method.best.routes());
    double bound = method.isProved() ? found.value() : Math.min(method.bound, found.value());
    Outcome outcome =
        Outcome.of(found)
            .withBound(new Bound(bound, method.basis))
            .withTrace(method.trace)
            .withNote(how);
    return method.isDone() ? outcome : outcome.stoppedBy(context.control());
  }

  /**
   * Tells whether some optimum on an undirected network is a tree that points one way. Its directed
   * model is much stronger.
   */
  private static boolean isTree(FixedCharge problem) {
    return !problem.network.isDirected()
        && problem.sameUnitCosts
        && Stream.<ToIntFunction<Commodity>>of(Commodity::from, Commodity::to)
            .anyMatch(end -> problem.commodities.stream().mapToInt(end).distinct().count() == 1);
  }

  private String run() {
    Context quiet = context.withControl(control.part(Double.POSITIVE_INFINITY));
    Ascent ascent = Ascent.quick(problem, quiet);
    take(ascent, 0);
    if (isDone() || control.stopped()) {
      return "Dual ascent alone gave this result; no MIP was solved.";
    }
    Reduction reduction = new Reduction(ascent.dual());
    Dual dual = ascent.dual();
    long free = Long.MAX_VALUE;
    for (int round = 0; ; round++) {
      // Only better solutions need to survive: the best one is kept here.
      reduction.apply(dual, best.cost() - unit(), control);
      if (reduction.isExhausted()) {
        bound = best.cost();
      }
      long before = free;
      free = reduction.freeFlows();
      if (isDone()
          || control.stopped()
          || round == MOST_ROUNDS
          || (round > 1 && free > 0.9 * before)) {
        break;
      }
      double constant = reduction.constant();
      ascent =
          new Ascent(reduction.dual(), quiet)
              .aiming(best.cost() - constant, Math.max(0.999 * unit(), context.gap() * best.cost()))
              .polish(STEPS)
              .improve();
      take(ascent, constant);
      dual = ascent.dual();
    }
    if (isDone() || control.stopped()) {
      record();
      return "Dual ascent and reduction gave this result; no MIP was solved.";
    }
    finish(reduction);
    return "Dual ascent came first. " + reduction.summary() + ", and the MIP engine got the rest.";
  }

  private void finish(Reduction reduction) {
    ArcFlows flows = new ArcFlows(reduction.dual().problem);
    Model.Builder rows = flows.conserving();
    flows.linkEach(rows);
    List<Route> routes = best.routes();
    Point start = Point.of(flows.encode(problem.network.linksOf(routes), routes));
    MipResult result =
        context
            .engine()
            .solve(
                rows.minimize(flows.cost().plus(reduction.constant())),
                context.gap(),
                start,
                control);
    Consumer<Point> offer =
        point ->
            flows.decode(point, k -> true).ifPresent(paths -> offer(Routing.of(problem, paths)));
    basis = Bound.Basis.SOLVER;
    if (result instanceof MipResult.Solved solved) {
      offer.accept(solved.point());
      // The engine's objective and ours differ by its feasibility tolerance.
      boolean proved =
          context.gap() == 0 && Numbers.close(solved.bound().value(), best.cost(), 1e-6);
      raise(proved ? best.cost() : solved.bound().value());
    } else if (result instanceof MipResult.Stopped stopped) {
      stopped.point().ifPresent(offer);
      stopped.bound().ifPresent(reached -> raise(reached.value()));
    } else {
      raise(best.cost());
    }
    record();
  }

  private void take(Ascent ascent, double constant) {
    offer(ascent.best());
    raise(ascent.bound() + constant);
    record();
  }

  private void offer(Routing routing) {
    Routing here = routing.on(problem).straightened().sweep(control);
    best = here.cost() < best.cost() ? here : best;
  }

  /** Takes a bound on what is left. All else costs at least as much as the best solution. */
  private void raise(double reached) {
    double rounded =
        whole ? Math.max(reached, Math.ceil(reached - 1e-6 - 1e-9 * reached)) : reached;
    bound = Math.min(best.cost(), Math.max(bound, rounded));
  }

  /** Returns the least by which a better solution is better. */
  private double unit() {
    return whole ? 1 : 0;
  }

  private boolean isProved() {
    return best.cost() - bound <= 1e-9 * best.cost();
  }

  private boolean isDone() {
    return isProved() || best.cost() - bound <= context.gap() * best.cost();
  }

  private void record() {
    trace.add(new Outcome.Iterate(bound, best.cost()));
    control.report(new Progress("round", trace.size(), bound, best.cost()));
  }
}
