package org.cutbook.problems.trpp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cutbook.base.Numbers;
import org.cutbook.io.Dataset;
import org.cutbook.io.Labels;
import org.cutbook.model.Sense;
import org.cutbook.problem.Instance;
import org.cutbook.view.Picture;
import org.cutbook.view.Spot;
import org.jspecify.annotations.Nullable;

/** A TRPP instance. Node 0 is the depot, and the customers are 1 to n. */
public final class TrppInstance implements Instance {
  private final Dataset data;
  private final Labels labels;
  private final double[] revenue;
  private final double[][] time;
  private final List<Spot> places;
  private final String timeSource;

  TrppInstance(
      Dataset data,
      Labels labels,
      double[] revenue,
      double[][] time,
      List<Spot> places,
      String timeSource) {
    this.data = data;
    this.labels = labels;
    this.revenue = revenue;
    this.time = time;
    this.places = places;
    this.timeSource = timeSource;
  }

  /** Returns the number of customers. */
  public int n() {
    return labels.size() - 1;
  }

  public double revenue(int customer) {
    return revenue[customer];
  }

  /** Returns the travel time between two nodes, the same in both directions. */
  public double time(int i, int j) {
    return time[i][j];
  }

  /** Returns the user's label of a node. */
  public String label(int node) {
    return labels.get(node);
  }

  /** Returns the solution that visits these customers in this order. */
  public Visits value(int... customers) {
    List<Integer> order = Arrays.stream(customers).boxed().toList();
    return new Visits(this, order, Visits.profit(this, order));
  }

  /** Returns the profit of a route that is known to be one. */
  double profit(int[] route) {
    double clock = 0;
    double profit = 0;
    int at = 0;
    for (int customer : route) {
      clock += time[at][customer];
      profit += revenue[customer] - clock;
      at = customer;
    }
    return profit;
  }

  /** Returns the coordinates, or nothing if there are none. */
  List<Spot> places() {
    return places;
  }

  /** Returns three nodes that break the triangle inequality, in words, if there are any. */
  Optional<String> shortcut() {
    for (int i = 0; i <= n(); i++) {
      for (int via = 0; via <= n(); via++) {
        for (int j = i + 1; j <= n(); j++) {
          if (!Numbers.fits(time[i][j], time[i][via] + time[via][j])) {
            return Optional.of(
                "the way from "
                    + label(i)
                    + " to "
                    + label(j)
                    + " is quicker through "
                    + label(via));
          }
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public Trpp problem() {
    return Trpp.PROBLEM;
  }

  @Override
  public Dataset data() {
    return data;
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public String objectiveName() {
    return "profit";
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("customers", n());
    facts.put("depot", label(0));
    facts.put("times", timeSource);
    return facts;
  }

  @Override
  public Picture draw() {
    return TrppDrawings.instance(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof TrppInstance that && data.equals(that.data));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(revenue);
  }

  @Override
  public String toString() {
    return name() + " " + facts();
  }
}
