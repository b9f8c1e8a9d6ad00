package org.cutbook.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.cutbook.base.CutbookException;
import org.cutbook.base.Names;
import org.cutbook.base.Numbers;
import org.cutbook.engine.Bound;
import org.cutbook.engine.Control;
import org.cutbook.engine.Lp;
import org.cutbook.engine.LpResult;
import org.cutbook.engine.Progress;
import org.cutbook.model.Column;
import org.cutbook.model.Model;
import org.cutbook.model.Point;
import org.cutbook.model.Var;
import org.cutbook.problem.Choice;
import org.cutbook.problem.Context;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Outcome;
import org.cutbook.problem.Relaxation;
import org.cutbook.problem.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Branch-and-cut on any formulation. It separates the given families at its nodes, takes the node
 * of best bound and dives from there, and prunes by safe bounds only.
 */
public final class BranchAndCut {
  private static final int ROOT_ROUNDS = 200;
  private static final int NODE_ROUNDS = 8;

  /** A node: its parent's ranges with one changed. Its bound is signed, so that less is better. */
  private record Node(
      @Nullable Node parent,
      @Nullable Column range,
      double branchedAt,
      double bound,
      long number,
      int drawn) {}

  private final Relaxation relaxation;
  private final Model model;
  private final Context context;
  private final Control control;
  private final Lp lp;
  private final CutPool pool;
  private final Separator separator;
  private final int sign;
  private final boolean wholeObjective;
  private final Branching branching = new Branching();
  private final SearchTree tree = new SearchTree();
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingLong(node -> -node.number()));
  private Map<Var, Column> ranges = new LinkedHashMap<>();
  private @Nullable Solution best;
  private long made;
  private long visited;
  private boolean certified = true;
  private boolean unbounded;

  /** The least bound of the nodes that were closed although they might hold a better solution. */
  private double abandoned = Double.POSITIVE_INFINITY;

  private BranchAndCut(
      Relaxation relaxation,
      Lp lp,
      CutPool pool,
      List<Choice<CutFamily<?>>> families,
      Context context) {
    this.relaxation = relaxation;
    this.model = relaxation.model();
    this.context = context;
    this.control = context.control();
    this.lp = lp;
    this.pool = pool;
    List<Choice<CutFamily<?>>> all = new ArrayList<>(families);
    relaxation.enforced().stream()
        .filter(needed -> families.stream().noneMatch(family -> family.component().equals(needed)))
        .forEach(needed -> all.add(Choice.of(needed)));
    this.separator =
        new Separator(
            relaxation,
            all,
            context.withUncut(false).withViolation(Math.max(context.violation(), 1e-3)));
    this.sign = model.sense().sign();
    this.wholeObjective =
        model.offset() == Math.rint(model.offset())
            && model.columns().stream()
                .allMatch(c -> c.cost() == 0 || (c.integer() && c.cost() == Math.rint(c.cost())));
    this.best = context.incumbent().orElse(null);
  }

  /** Solves a relaxation, starting from the context's incumbent. */
  public static Outcome solve(
      Relaxation relaxation, List<Choice<CutFamily<?>>> families, Context context) {
    try (Lp lp = relaxation.open(context.engine())) {
      return new BranchAndCut(
              relaxation, lp, new CutPool(lp, List.of(), Map.of()), families, context)
          .search();
    }
  }

  static Outcome solve(Stage stage, Context context) {
    try (Lp lp = CutPool.open(stage)) {
      return new BranchAndCut(
              stage.relaxation(),
              lp,
              new CutPool(lp, stage.cuts(), stage.ages()),
              stage.families(),
              context)
          .search();
    }
  }

  private Outcome search() {
    Node next = new Node(null, null, 0, Double.NEGATIVE_INFINITY, made++, tree.add(-1, () -> ""));
    while (next != null && !control.stopped() && !unbounded) {
      control.report(
          new Progress(
              "node",
              visited,
              sign * Math.min(next.bound(), openBound()),
              best == null ? Double.NaN : best.value()));
      Node child = visit(next);
      next = child != null ? child : open.poll();
    }
    if (unbounded) {
      return MipMethod.solve(relaxation, context)
          .withNote("The LP is unbounded, so the MIP engine decided.");
    }
    boolean finished = next == null;
    if (!finished) {
      open.add(next);
    }
    double least =
        Math.min(
            Math.min(openBound(), abandoned),
            best == null ? Double.POSITIVE_INFINITY : sign * best.value());
    Outcome outcome =
        finished && best == null
            ? Outcome.infeasible("The search proved that the instance has no solution.")
            : Outcome.empty()
                .withSolution(best)
                .withBound(
                    Double.isFinite(least)
                        ? new Bound(
                            sign * least, certified ? Bound.Basis.CERTIFIED : Bound.Basis.SOLVER)
                        : null);
    outcome =
        outcome
            .withNote(
                Names.count(visited, "node")
                    + " and "
                    + Names.count(pool.size(), "cut")
                    + "; %plot tree draws the search.")
            .withExhibit("tree", tree.draw());
    return finished ? outcome : outcome.stoppedBy(control);
  }

  /** Bounds a node and branches on it. Returns the child to dive into, if any. */
  private @Nullable Node visit(Node node) {
    if (prune(node, node.bound())) {
      return null;
    }
    visited++;
    moveTo(node);
    double bound = node.bound();
    double previous = Double.NEGATIVE_INFINITY;
    int stalls = 0;
    for (int round = 0; ; round++) {
      LpResult result = pool.solve(control);
      if (!(result instanceof LpResult.Optimal optimum)) {
        return withoutOptimum(node, bound, result);
      }
      certified &= optimum.bound().basis() == Bound.Basis.CERTIFIED;
      double value = sign * optimum.bound().value();
      if (round == 0 && node.range() != null) {
        branching.observe(
            node.range().variable(),
            node.branchedAt(),
            node.range().lower() > node.branchedAt(),
            value - node.bound());
      }
      bound = Math.max(bound, value);
      Point point = optimum.point();
      List<Var> fractional = fractional(point);
      Optional<Solution> solution =
          fractional.isEmpty() ? relaxation.decode(point) : Optional.empty();
      if (solution.isPresent()) {
        // Nothing in this node beats its own LP optimum.
        best = MipMethod.better(model.sense(), best, solution.get());
        tree.settle(node.drawn(), SearchTree.Fate.SOLUTION, solution.get().value());
        return null;
      }
      if (prune(node, bound)) {
        return null;
      }
      stalls = value - previous < 1e-4 * Math.abs(value) ? stalls + 1 : 0;
      previous = value;
      boolean root = node.parent() == null;
      boolean worthIt =
          root ? round < ROOT_ROUNDS && stalls < 6 : round < NODE_ROUNDS && stalls < 2;
      Separator active =
          fractional.isEmpty() ? Separator.enforcing(relaxation, context) : separator;
      boolean added =
          (worthIt || fractional.isEmpty())
              && !pool.add(active.separate(point).candidates(), context.maxCuts(), round).isEmpty();
      if (root || !added) {
        pool.age(point);
      }
      if (control.stopped()) {
        return withBound(node, bound);
      }
      if (!added) {
        return branch(node, bound, fractional, point);
      }
    }
  }

  private @Nullable Node withoutOptimum(Node node, double bound, LpResult result) {
    if (result instanceof LpResult.Infeasible) {
      tree.settle(node.drawn(), SearchTree.Fate.INFEASIBLE, Double.NaN);
      return null;
    }
    unbounded = result instanceof LpResult.Unbounded;
    return withBound(node, bound);
  }

  private static Node withBound(Node node, double bound) {
    return new Node(
        node.parent(), node.range(), node.branchedAt(), bound, node.number(), node.drawn());
  }

  private boolean prune(Node node, double bound) {
    double rounded = rounded(bound);
    if (best == null || !Gaps.settles(model.sense(), sign * rounded, best.value(), context.gap())) {
      return false;
    }
    if (!Gaps.isClosed(sign * rounded, best.value())) {
      abandoned = Math.min(abandoned, rounded);
    }
    tree.settle(node.drawn(), SearchTree.Fate.PRUNED, sign * bound);
    return true;
  }

  private Node branch(Node node, double bound, List<Var> fractional, Point point) {
    if (fractional.isEmpty()) {
      throw new CutbookException(
          "An integer point of the LP is no solution, and no cut removes it, most likely for"
              + " numerical reasons. Scale the data to moderate sizes, or use --method mip.");
    }
    tree.settle(node.drawn(), SearchTree.Fate.BRANCHED, sign * bound);
    Var variable =
        branching.choose(fractional, point, (v, value, up) -> tryOut(v, value, up, bound));
    Node down = child(node, variable, point.get(variable), false, bound);
    open.add(down);
    return child(node, variable, point.get(variable), true, bound);
  }

  private Node child(Node parent, Var variable, double value, boolean up, double bound) {
    Column range = narrowed(variable, value, up);
    int drawn =
        tree.add(
            parent.drawn(),
            () ->
                variable
                    + (range.lower() == range.upper() ? " = " : up ? " ≥ " : " ≤ ")
                    + Numbers.format(up ? range.lower() : range.upper()));
    return new Node(parent, range, value, bound, made++, drawn);
  }

  private double tryOut(Var variable, double value, boolean up, double bound) {
    apply(narrowed(variable, value, up));
    LpResult result = lp.solve(control);
    apply(current(variable));
    return result instanceof LpResult.Optimal optimum
        ? Math.max(0, sign * optimum.bound().value() - bound)
        : Double.POSITIVE_INFINITY;
  }

  private List<Var> fractional(Point point) {
    return point.support().keySet().stream()
        .filter(v -> !Point.isInteger(point.get(v)) && model.has(v) && current(v).integer())
        .toList();
  }

  private void moveTo(Node node) {
    Map<Var, Column> wanted = new LinkedHashMap<>();
    for (Node on = node; on != null && on.range() != null; on = on.parent()) {
      wanted.putIfAbsent(on.range().variable(), on.range());
    }
    Set<Var> touched = new LinkedHashSet<>(ranges.keySet());
    touched.addAll(wanted.keySet());
    ranges = wanted;
    touched.forEach(variable -> apply(current(variable)));
  }

  private Column current(Var variable) {
    return ranges.getOrDefault(variable, model.columns().get(model.position(variable)));
  }

  private Column narrowed(Var variable, double value, boolean up) {
    Column range = current(variable);
    return up
        ? range.within(Math.ceil(value), range.upper())
        : range.within(range.lower(), Math.floor(value));
  }

  private void apply(Column range) {
    lp.setRange(range.variable(), range.lower(), range.upper());
  }

  private double openBound() {
    return open.isEmpty() ? Double.POSITIVE_INFINITY : rounded(open.peek().bound());
  }

  /** If every solution's value is a whole number, so is the least that a bound allows. */
  private double rounded(double bound) {
    return wholeObjective ? Math.ceil(bound - 1e-6) : bound;
  }
}
