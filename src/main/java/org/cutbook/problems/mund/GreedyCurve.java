package org.cutbook.problems.mund;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cutbook.base.CutbookException;
import org.cutbook.view.Chart;
import org.cutbook.view.Pen;
import org.cutbook.view.Picture;
import org.cutbook.view.Spot;

/**
 * The classical analysis of a greedy algorithm with r steps on a submodular function, as Gutierrez
 * restates it in Lemma 15 and Proposition 16, with alpha = (r - 1)/r. The lemma is true. The curve
 * is no guarantee for MUND, whose objective is not submodular.
 */
public final class GreedyCurve {
  private static final int MOST_CURVES = 6;

  private GreedyCurve() {}

  /** Returns (r* / r) alpha^r*: the relative gap after r* of r steps, which never exceeds 1/e. */
  public static double gap(int r, int steps) {
    require(r, steps, r);
    return (double) steps / r * Math.pow((r - 1.0) / r, steps);
  }

  /** Returns P(b), the value of the LP of Lemma 15, for j &lt; r and b &ge; 0. */
  public static double lemma(int r, int j, double b) {
    require(r, j, r - 1);
    return Math.max(1 - (j + 1) * b, 1 + (r - j - 1) * b - Math.pow((r - 1.0) / r, j + 1));
  }

  /** Draws the gap against the share of the steps that were taken, for some r and for its limit. */
  public static Picture plot(int r) {
    require(r, 0, r);
    Chart chart =
        new Chart(
                "The classical greedy curve",
                "steps taken as a share of the limit, r*/r",
                "bound on the relative gap")
            .caption(
                "(r*/r) ((r − 1)/r)^r* holds for submodular functions. For MUND it is claimed, and"
                    + " false");
    chart.line(
        Pen.GREY.dashed().named("1/e"), List.of(new Spot(0, 1 / Math.E), new Spot(1, 1 / Math.E)));
    chart.line(
        Pen.BLACK.named("r → ∞"),
        IntStream.rangeClosed(0, 50)
            .mapToObj(i -> new Spot(i / 50.0, i / 50.0 * Math.exp(-i / 50.0)))
            .toList());
    int[] limits = IntStream.of(r, 2, 4, 10).distinct().toArray();
    for (int i = limits.length - 1; i >= 0; i--) {
      int limit = limits[i];
      List<Spot> spots =
          IntStream.rangeClosed(0, limit)
              .mapToObj(steps -> new Spot((double) steps / limit, gap(limit, steps)))
              .toList();
      Pen pen = Pen.series(i).width(i == 0 ? 3.5 : 1.5).named("r = " + limit);
      if (limit <= 30) {
        chart.markedLine(pen, spots);
      } else {
        chart.line(pen, spots);
      }
    }
    return chart;
  }

  /** Draws P(b) for some j, each with its minimum. */
  public static Picture plotLemma(int r) {
    require(r, 0, r);
    Chart chart =
        new Chart("The LP of Lemma 15, for r = " + r, "b", "P(b)")
            .caption(
                "Each minimum is 1 − ((j + 1)/r) α^(j+1), at b = α^(j+1)/r: one less the classical"
                    + " curve");
    int curves = Math.min(r, MOST_CURVES);
    for (int i = 0; i < curves; i++) {
      int j = curves == 1 ? 0 : (int) ((long) i * (r - 1) / (curves - 1));
      double kink = Math.pow((r - 1.0) / r, j + 1) / r;
      chart.line(
          Pen.series(i).named("j = " + j),
          DoubleStream.of(0, kink, 1.0 / r).mapToObj(b -> new Spot(b, lemma(r, j, b))).toList());
      chart.dots(Pen.series(i), List.of(new Spot(kink, lemma(r, j, kink))));
    }
    return chart;
  }

  private static void require(int r, int index, int most) {
    if (r < 1 || index < 0 || index > most) {
      throw new CutbookException(
          "r must be at least 1, and the step from 0 to "
              + Math.max(0, most)
              + ", but they are "
              + r
              + " and "
              + index
              + ".");
    }
  }
}
