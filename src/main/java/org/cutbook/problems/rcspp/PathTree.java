package org.cutbook.problems.rcspp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cutbook.base.Numbers;

/**
 * Shortest paths between one end of the instance and every node. It is Dijkstra's algorithm on
 * arrays, since the exact method spends most of its time here.
 */
final class PathTree {
  final double[] distance;

  /** Each node's first arc on its way to the root; -1 at the root and where there is no way. */
  final int[] arc;

  private final RcsppInstance instance;
  private final boolean toTarget;
  private final int[] heap;
  private final int[] slot;
  private int size;

  /** The root is the target, or else the source. An infinite length leaves an arc out. */
  PathTree(RcsppInstance instance, double[] lengths, boolean toTarget) {
    this.instance = instance;
    this.toTarget = toTarget;
    distance = new double[instance.nodes()];
    arc = new int[instance.nodes()];
    heap = new int[instance.nodes()];
    slot = new int[instance.nodes()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(arc, -1);
    int[][] star = toTarget ? instance.entering : instance.leaving;
    int[] far = toTarget ? instance.tails : instance.heads;
    lower(toTarget ? instance.target() : instance.source(), 0);
    while (size > 0) {
      int u = takeNearest();
      for (int a : star[u]) {
        double through = distance[u] + lengths[a];
        if (through < distance[far[a]]) {
          lower(far[a], through);
          arc[far[a]] = a;
        }
      }
    }
  }

  /** Says why there is no solution, if one resource alone or the graph itself shows that. */
  static Optional<String> obstacle(RcsppInstance instance) {
    return obstacle(
        instance,
        Arrays.stream(instance.weights)
            .map(weights -> new PathTree(instance, weights, true))
            .toList());
  }

  static Optional<String> obstacle(RcsppInstance instance, List<PathTree> lightest) {
    String source = instance.label(instance.source());
    String target = instance.label(instance.target());
    for (int k = 0; k < lightest.size(); k++) {
      double least = lightest.get(k).length();
      if (Double.isInfinite(least)) {
        return Optional.of(
            "The target "
                + target
                + " is unreachable: no path leads there from the source "
                + source
                + "."
                + (instance.directed ? " Arcs are one-way unless you --set directed=false." : ""));
      }
      if (!Numbers.fits(least, instance.capacity(k))) {
        return Optional.of(
            "Every path from "
                + source
                + " to "
                + target
                + " has a demand of at least "
                + Numbers.format(least)
                + (lightest.size() > 1 ? " for resource " + (k + 1) : "")
                + ", above the capacity "
                + Numbers.format(instance.capacity(k))
                + ".");
      }
    }
    return Optional.empty();
  }

  /** The distance from the source to the target. */
  double length() {
    return distance[toTarget ? instance.source() : instance.target()];
  }

  /** The shortest path from the source to the target, which must exist. */
  List<Integer> path() {
    return path(toTarget ? instance.source() : instance.target());
  }

  /** The arcs between a node and the root, in the order in which they are driven. */
  List<Integer> path(int node) {
    List<Integer> arcs = new ArrayList<>();
    for (int a = arc[node]; a >= 0; a = arc[toTarget ? instance.heads[a] : instance.tails[a]]) {
      arcs.add(a);
    }
    if (!toTarget) {
      Collections.reverse(arcs);
    }
    return arcs;
  }

  private void lower(int node, double value) {
    int at = Double.isInfinite(distance[node]) ? size++ : slot[node];
    distance[node] = value;
    for (; at > 0 && distance[heap[(at - 1) / 2]] > value; at = (at - 1) / 2) {
      put(heap[(at - 1) / 2], at);
    }
    put(node, at);
  }

  private int takeNearest() {
    int nearest = heap[0];
    int last = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && distance[heap[child + 1]] < distance[heap[child]] ? 1 : 0;
      if (distance[heap[child]] >= distance[last]) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(last, at);
    return nearest;
  }

  private void put(int node, int at) {
    heap[at] = node;
    slot[node] = at;
  }
}
