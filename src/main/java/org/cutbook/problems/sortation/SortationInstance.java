package org.cutbook.problems.sortation;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cutbook.base.CutbookException;
import org.cutbook.base.Names;
import org.cutbook.io.Dataset;
import org.cutbook.model.Sense;
import org.cutbook.problem.Instance;
import org.cutbook.problems.network.Digraph;
import org.cutbook.view.Picture;
import org.jspecify.annotations.Nullable;

/** A sort point problem. Nodes are numbered from 0 in the order in which the arcs mention them. */
public final class SortationInstance implements Instance {
  private final Dataset data;
  private final List<String> labels;
  private final boolean degree;
  private final Digraph graph;
  private final @Nullable Tree forest;
  private final List<Lane> commodities;
  private final List<List<Integer>> paths;
  private final List<Tree> parts;

  /** The paths are listed only where there is no forest to imply them. */
  SortationInstance(
      Dataset data,
      List<String> labels,
      boolean degree,
      Digraph graph,
      @Nullable Tree forest,
      List<Lane> commodities,
      List<List<Integer>> paths) {
    this.data = data;
    this.labels = labels;
    this.degree = degree;
    this.graph = graph;
    this.forest = forest;
    this.commodities = commodities;
    this.paths = paths;
    this.parts = forest == null ? List.of() : forest.parts(commodities);
  }

  /** Returns the number of nodes. */
  public int n() {
    return labels.size();
  }

  /** Returns the user's label of a node. */
  public String label(int node) {
    return labels.get(node);
  }

  /** Returns the number of the node with this label. */
  public int node(String label) {
    int node = labels.indexOf(label);
    if (node < 0) {
      throw new CutbookException(
          "There is no node '" + Names.abbreviate(label) + "'. %show arcs lists them.");
    }
    return node;
  }

  /** Returns the pair of the nodes with these labels. */
  public Lane lane(String from, String to) {
    return new Lane(node(from), node(to));
  }

  /**
   * Returns the ends of the commodities, without duplicates and without those that stay where they
   * are.
   */
  public List<Lane> commodities() {
    return commodities;
  }

  /** Returns the nodes on the path of one of the {@link #commodities}. */
  public List<Integer> path(int commodity) {
    return forest == null ? paths.get(commodity) : forest.path(commodities.get(commodity));
  }

  /** Tells whether the objective is the largest out-degree, and not the number of sort points. */
  public boolean minimizesDegree() {
    return degree;
  }

  /**
   * Returns the plan with these sort points; {@link SortPlan#check} tells whether it is feasible.
   */
  public SortPlan plan(Collection<Lane> lanes) {
    List<Lane> distinct = Lane.distinct(lanes);
    return new SortPlan(this, distinct, objective(distinct));
  }

  /**
   * Returns the commodities of a tree instance with all that uncrossing implies (Van Dyk, Algorithm
   * 19).
   */
  public List<Lane> augmented() {
    return Uncrossing.augment(requireForest());
  }

  int objective(List<Lane> lanes) {
    int[] leaving = new int[n()];
    for (Lane lane : lanes) {
      requireNode(lane.from());
      requireNode(lane.to());
      leaving[lane.from()]++;
    }
    return degree ? Arrays.stream(leaving).max().orElse(0) : lanes.size();
  }

  private void requireNode(int node) {
    if (node < 0 || node >= n()) {
      throw new CutbookException("There is no node number " + node + ".");
    }
  }

  Digraph graph() {
    return graph;
  }

  Optional<Tree> forest() {
    return Optional.ofNullable(forest);
  }

  Tree requireForest() {
    return forest()
        .orElseThrow(
            () ->
                new CutbookException(
                    "This needs a tree instance, but the paths form a cycle when directions are"
                        + " ignored."));
  }

  /** Returns the components of a tree instance, without the arcs that no commodity uses. */
  List<Tree> parts() {
    return parts;
  }

  /** Tells whether this is a tree instance, each of whose components has one of the shapes. */
  boolean is(Shape... shapes) {
    return forest != null
        && parts.stream()
            .allMatch(part -> Arrays.stream(shapes).anyMatch(shape -> shape.fits(part)));
  }

  String words(Lane lane) {
    return label(lane.from()) + " to " + label(lane.to());
  }

  @Override
  public Sortation problem() {
    return Sortation.PROBLEM;
  }

  @Override
  public Dataset data() {
    return data;
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public String objectiveName() {
    return degree ? "degree" : "cardinality";
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(
        "objective",
        degree
            ? "degree: the most sort points at one node"
            : "cardinality: the sort points in all");
    facts.put("nodes", n());
    facts.put("arcs", graph.arcs());
    facts.put("commodities", commodities.size());
    int dropped = data.table("commodities").size() - commodities.size();
    if (dropped > 0) {
      facts.put("repeated or empty commodities, dropped", dropped);
    }
    int unused =
        forest == null ? 0 : graph.arcs() - parts.stream().mapToInt(part -> part.n() - 1).sum();
    if (unused > 0) {
      facts.put("arcs on no path, dropped", unused);
    }
    if (parts.size() > 1) {
      facts.put("components", parts.size());
    }
    String shapes =
        Arrays.stream(Shape.values())
            .filter(shape -> shape != Shape.TREE && is(shape))
            .map(shape -> shape.words)
            .collect(Collectors.joining(", "));
    facts.put(
        parts.size() > 1 ? "shape of each" : "shape",
        forest == null ? "no tree" : shapes.isEmpty() || parts.isEmpty() ? "tree" : shapes);
    return facts;
  }

  @Override
  public Picture draw() {
    return SortDrawings.instance(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof SortationInstance that && data.equals(that.data));
  }

  @Override
  public int hashCode() {
    return Objects.hash(n(), commodities.size(), degree);
  }

  @Override
  public String toString() {
    return name() + " " + facts();
  }
}
