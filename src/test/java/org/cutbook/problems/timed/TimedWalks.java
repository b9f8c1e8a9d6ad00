package org.cutbook.problems.timed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cutbook.io.Dataset;
import org.cutbook.io.Sheet;
import org.cutbook.problem.Instance;
import org.cutbook.problem.Solution;
import org.cutbook.study.Status;
import org.cutbook.study.Step;
import org.cutbook.study.Study;

/** Lists trips by brute force, from an instance's tables alone. */
public final class TimedWalks {
  private TimedWalks() {}

  public static int number(Sheet.Entry row, String column) {
    return (int) row.get(column).number();
  }

  /** Every timed walk that ends on first meeting the destination. It may pass other nodes twice. */
  public static List<List<Leg>> of(Sheet arcs, int from, int to, int release, int deadline) {
    if (from == to) {
      return List.of(List.of());
    }
    List<List<Leg>> walks = new ArrayList<>();
    for (Sheet.Entry arc : arcs) {
      for (int t = release;
          number(arc, "from") == from && t + number(arc, "transit") <= deadline;
          t++) {
        Leg leg = new Leg(arc.index(), t);
        of(arcs, number(arc, "to"), to, t + number(arc, "transit"), deadline)
            .forEach(rest -> walks.add(Stream.concat(Stream.of(leg), rest.stream()).toList()));
      }
    }
    return walks;
  }

  /** Tells whether what waits at each node fits, by counting each step. */
  public static boolean fitStorage(Dataset data, String table, List<List<Leg>> trips) {
    Map<List<Integer>, Integer> stock = new HashMap<>();
    for (int k = 0; k < trips.size(); k++) {
      Sheet.Entry row = data.table(table).get(k);
      List<Leg> trip = trips.get(k);
      for (int i = 1; i < trip.size(); i++) {
        Sheet.Entry before = data.table("arcs").get(trip.get(i - 1).arc());
        Sheet.Entry site = data.table("sites").get(number(before, "to"));
        for (int t = trip.get(i - 1).departure() + number(before, "transit");
            t < trip.get(i).departure()
                && site.index() != number(row, "from")
                && site.get("storage").isPresent();
            t++) {
          if (stock.merge(
                  List.of(site.index(), t),
                  row.get("demand").isPresent() ? number(row, "demand") : 1,
                  Integer::sum)
              > number(site, "storage")) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Runs a method, and checks each round's bound and the end against an optimum, which is infinite
   * if there is none.
   */
  public static void assertSolves(Instance instance, String method, double optimum) {
    Step step = Study.of(instance).solve(method).latest().get(0);
    String what = method + " on " + instance.data().toJson();
    assertThat(step.status())
        .as(what)
        .isEqualTo(Double.isInfinite(optimum) ? Status.INFEASIBLE : Status.OPTIMAL);
    assertThat(step.outcome().trace()).as(what).noneMatch(round -> round.bound() > optimum + 1e-6);
    assertThat(step.outcome().solution().map(Solution::check).orElse(Double.POSITIVE_INFINITY))
        .as(what)
        .isEqualTo(optimum);
  }
}
