package org.cutbook.problems.smtp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutbook.base.Option;
import org.cutbook.model.Expr;
import org.cutbook.model.Point;
import org.cutbook.model.Var;
import org.cutbook.problem.About;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Separation;

/**
 * The 3-Criteria cuts (Yim, Proposition 2.3.1), separated exactly in O(n^4) (Algorithm 2.3.3, with
 * flows divided by their demands).
 *
 * <p>For a &lt; c &le; b let V1 = [1, a-1], V2 = [a, c-1] and V3 = [c, b]. A path takes at most one
 * arc from V1 to V2, and if that arc carries a request that ends in V3, the path goes on from V2 to
 * V3. So, with one such request kl chosen for each arc ij from V1 to V2, the sum of f(k,l,i,j) /
 * d(k,l) is at most y(V2, V3). That is (2.13), the left side; (2.14) is its mirror image.
 */
final class ThreeCriteria implements CutFamily<ArcFlow> {
  private static final Option<String> SIDE =
      Option.choice(
          "side",
          List.of("both", "left", "right"),
          "left is (2.13), on arcs into V2; right is (2.14), on arcs out of V3");

  /**
   * Only so many times the cuts that a round takes are written out: writing costs more than
   * finding.
   */
  private static final int OVERSUPPLY = 3;

  private record Violated(Side side, int a, int c, int b, double violation) {}

  @Override
  public About about() {
    return About.of(
        "3-criteria",
        "flow into one interval, bound for the next, needs an arc between them",
        "Yim, Proposition 2.3.1",
        SIDE);
  }

  @Override
  public Class<ArcFlow> appliesTo() {
    return ArcFlow.class;
  }

  @Override
  public Separation separate(ArcFlow af, Point point, Context context) {
    List<Violated> found = new ArrayList<>();
    if (!context.get(SIDE).equals("right")) {
      new Side(af, point, false).search(context.violation(), found);
    }
    if (!context.get(SIDE).equals("left")) {
      new Side(af, point, true).search(context.violation(), found);
    }
    found.sort(Comparator.comparingDouble(Violated::violation).reversed());
    return Separation.exact(
        found.stream()
            .limit((long) OVERSUPPLY * context.maxCuts())
            .map(cut -> cut.side().write(cut.a(), cut.c(), cut.b()))
            .toList());
  }

  /**
   * The point as (2.13) sees it. Mirrored, node v stands for n + 1 - v and every pair is reversed.
   */
  private static final class Side {
    private final ArcFlow af;
    private final boolean mirrored;
    private final int n;
    private final double[][] y;

    /**
     * h[i][j][l] is the largest f(k,l,i,j) / d(k,l), and origin[i][j][l] its k. Unused arcs have
     * none.
     */
    private final double[][][] h;

    private final int[][][] origin;

    Side(ArcFlow af, Point point, boolean mirrored) {
      this.af = af;
      this.mirrored = mirrored;
      n = af.instance.n();
      y = new double[n + 1][n + 1];
      h = new double[n + 1][n + 1][];
      origin = new int[n + 1][n + 1][];
      point.forEach(af.y, (variable, value) -> y[tail(variable, 0)][head(variable, 0)] = value);
      point.forEach(
          af.f,
          (variable, value) -> {
            int k = tail(variable, 0);
            int l = head(variable, 0);
            int i = tail(variable, 2);
            int j = head(variable, 2);
            if (h[i][j] == null) {
              h[i][j] = new double[n + 1];
              origin[i][j] = new int[n + 1];
            }
            if (value / demand(k, l) > h[i][j][l]) {
              h[i][j][l] = value / demand(k, l);
              origin[i][j][l] = k;
            }
          });
    }

    void search(double threshold, List<Violated> found) {
      for (int c = 3; c <= n; c++) {
        // g[i][j] is the best term of the arc ij so far, and into[i] is y({i}, V3).
        double[][] g = new double[c][c];
        double[] into = new double[c];
        for (int b = c; b <= n; b++) {
          for (int i = 1; i < c; i++) {
            into[i] += y[i][b];
            for (int j = i + 1; j < c; j++) {
              g[i][j] = h[i][j] == null ? 0 : Math.max(g[i][j], h[i][j][b]);
            }
          }
          // Node a moves from V1 to V2: its entering arcs join the cut, and its leaving arcs drop
          // out.
          double violation = 0;
          for (int a = c - 1; a > 1; a--) {
            violation -= into[a];
            for (int v = 1; v < c; v++) {
              violation += g[v][a] - g[a][v];
            }
            if (violation > threshold) {
              found.add(new Violated(this, a, c, b, violation));
            }
          }
        }
      }
    }

    Cut write(int a, int c, int b) {
      Expr carried = new Expr();
      Expr lifted = new Expr();
      for (int i = 1; i < a; i++) {
        for (int j = a; j < c; j++) {
          if (hasArc(i, j) && !addBestTerm(carried, i, j, c, b)) {
            addAnyTerm(lifted, i, j, c, b);
          }
        }
      }
      List<Var> across = new ArrayList<>();
      for (int i = a; i < c; i++) {
        for (int j = c; j <= b; j++) {
          if (hasArc(i, j)) {
            across.add(mirrored ? af.y(real(j), real(i)) : af.y(i, j));
          }
        }
      }
      List<Integer> second = mirrored ? nodes(real(b), real(c)) : nodes(a, c - 1);
      List<Integer> third = mirrored ? nodes(real(c - 1), real(a)) : nodes(c, b);
      String indices =
          Stream.of(second.get(0), third.get(0), third.get(third.size() - 1))
              .map(af.instance::label)
              .collect(Collectors.joining(", "));
      return Cut.of(carried.plus(lifted).atMost(Expr.sum(across)))
          .marking("V2", second)
          .marking("V3", third)
          .noting((mirrored ? "(2.14)" : "(2.13)") + " with (a, c, b) = (" + indices + ")");
    }

    private boolean addBestTerm(Expr terms, int i, int j, int c, int b) {
      if (h[i][j] == null) {
        return false;
      }
      int l = c;
      for (int other = c + 1; other <= b; other++) {
        l = h[i][j][other] > h[i][j][l] ? other : l;
      }
      if (h[i][j][l] > 0) {
        addTerm(terms, origin[i][j][l], l, i, j);
      }
      return h[i][j][l] > 0;
    }

    /** An arc without flow still gets a term, which can only strengthen the cut. */
    private void addAnyTerm(Expr terms, int i, int j, int c, int b) {
      for (int k = i; k >= 1; k--) {
        for (int l = b; l >= c; l--) {
          if (demand(k, l) > 0) {
            addTerm(terms, k, l, i, j);
            return;
          }
        }
      }
    }

    private void addTerm(Expr terms, int k, int l, int i, int j) {
      terms.plus(
          1 / demand(k, l), mirrored ? af.f(real(l), real(k), real(j), real(i)) : af.f(k, l, i, j));
    }

    private double demand(int k, int l) {
      return mirrored ? af.instance.demand(real(l), real(k)) : af.instance.demand(k, l);
    }

    private boolean hasArc(int i, int j) {
      return mirrored ? af.instance.hasArc(real(j), real(i)) : af.instance.hasArc(i, j);
    }

    private int tail(Var variable, int pair) {
      return real(variable.index(mirrored ? pair + 1 : pair));
    }

    private int head(Var variable, int pair) {
      return real(variable.index(mirrored ? pair : pair + 1));
    }

    private int real(int node) {
      return mirrored ? n + 1 - node : node;
    }

    private static List<Integer> nodes(int first, int last) {
      return IntStream.rangeClosed(first, last).boxed().toList();
    }
  }
}
