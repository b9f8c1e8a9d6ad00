package org.cutbook.problems.mund;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutbook.base.CutbookException;
import org.cutbook.problem.Instance;
import org.cutbook.problems.network.Commodity;
import org.cutbook.problems.network.Network;
import org.cutbook.problems.network.Route;

/**
 * The set functions and matroids of Gutierrez's chapter 4 on one small instance, for {@link
 * SetFunctions} and {@link Matroids} to test. Their h is the corrected one: it is 0 on the empty
 * set, and no commodity counts below 0.
 *
 * <pre>{@code
 * MundSets sets = MundSets.of(instance);
 * SetFunctions.submodularityWitness(sets.paths(), sets::withArcs)
 * }</pre>
 */
public final class MundSets {
  private static final int MOST_PATHS = 10_000;

  /** An element of the ground set W: an arc or a path. */
  public sealed interface Element {}

  /** A link of the network. */
  public record ArcElement(int link, String name) implements Element {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A simple path with its commodity. */
  public record PathElement(Route route, String name) implements Element {
    @Override
    public String toString() {
      return name;
    }
  }

  private final MundInstance instance;
  private final List<Element> arcs;
  private final List<Element> paths = new ArrayList<>();

  private MundSets(MundInstance instance) {
    this.instance = instance;
    Network network = instance.network();
    arcs =
        IntStream.range(0, network.links())
            .<Element>mapToObj(e -> new ArcElement(e, "arc " + network.name(e)))
            .toList();
    for (int k = 0; k < instance.size(); k++) {
      Commodity commodity = instance.commodities().get(k);
      for (List<Integer> path :
          network
              .graph()
              .simplePaths(commodity.from(), commodity.to(), a -> true, MOST_PATHS - paths.size())
              .orElseThrow(
                  () ->
                      new CutbookException(
                          "The set functions list every simple path, and this instance has more"
                              + " than "
                              + MOST_PATHS
                              + ". Use a smaller one."))) {
        paths.add(
            new PathElement(
                new Route(k, path, 1),
                "path " + network.name(path, " → ") + " of commodity " + (k + 1)));
      }
    }
  }

  /** Lists the arcs and paths of a MUND instance. */
  public static MundSets of(Instance instance) {
    if (instance instanceof MundInstance mund) {
      return new MundSets(mund);
    }
    throw new CutbookException(
        "These set functions belong to mund, but this instance is of "
            + instance.problem().name()
            + ".");
  }

  /** Returns A. */
  public List<Element> arcs() {
    return arcs;
  }

  /** Returns Q, the simple paths of all commodities. */
  public List<Element> paths() {
    return Collections.unmodifiableList(paths);
  }

  /** Returns W: the paths, then the arcs. */
  public List<Element> ground() {
    return Stream.concat(paths.stream(), arcs.stream()).toList();
  }

  /**
   * The function (4.1) of arc sets: the best paths inside the set, less its fixed cost; NaN unless
   * it connects every commodity. It is not submodular.
   */
  public double ofArcs(Set<Element> set) {
    Set<Element> all = new LinkedHashSet<>(set);
    paths.stream().filter(path -> set.containsAll(arcsOf(Set.of(path)))).forEach(all::add);
    return servingAll(all);
  }

  /**
   * h: the profit of each commodity's best path in the set, if that is positive. It is
   * nondecreasing and submodular.
   */
  public double h(Set<Element> set) {
    return best(set).values().stream().mapToDouble(profit -> Math.max(0, profit)).sum();
  }

  /**
   * z: h less the fixed cost of the arcs in the set. It is submodular, but does not tie a path to
   * its arcs.
   */
  public double z(Set<Element> set) {
    return h(set) - fixedCost(set);
  }

  /**
   * z where service is mandatory: a loss counts too, and it is NaN unless every commodity has a
   * path.
   */
  public double servingAll(Set<Element> set) {
    Collection<Double> profits = best(set).values();
    return profits.size() < instance.size()
        ? Double.NaN
        : profits.stream().mapToDouble(profit -> profit).sum() - fixedCost(set);
  }

  /**
   * z*: z of some paths together with their arcs. This is what the greedy maximises, and it is not
   * submodular.
   */
  public double withArcs(Set<Element> set) {
    Set<Element> all = new LinkedHashSet<>(set);
    all.addAll(arcsOf(set));
    return z(all);
  }

  /** The matroid on Q (Proposition 9): at most one path for each commodity. */
  public boolean onePathEach(Set<Element> set) {
    return best(set).size() == routes(set).size();
  }

  /**
   * The matroid on W (Proposition 8): at most one path for each commodity, and each with a positive
   * gain. Arcs are free.
   */
  public boolean independent(Set<Element> set) {
    return onePathEach(set) && routes(set).stream().allMatch(route -> instance.profit(route) > 0);
  }

  private List<Element> arcsOf(Set<Element> set) {
    return instance.network().linksOf(routes(set)).stream().map(arcs::get).toList();
  }

  private Map<Integer, Double> best(Set<Element> set) {
    return routes(set).stream()
        .collect(Collectors.toMap(Route::commodity, instance::profit, Math::max, TreeMap::new));
  }

  private double fixedCost(Set<Element> set) {
    return set.stream()
        .mapToDouble(element -> element instanceof ArcElement arc ? instance.fixed(arc.link()) : 0)
        .sum();
  }

  private static List<Route> routes(Set<Element> set) {
    return set.stream()
        .flatMap(
            element ->
                element instanceof PathElement path
                    ? Stream.of(path.route())
                    : Stream.<Route>empty())
        .toList();
  }
}
