package org.cutbook.problems.sortation;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An ordered pair of nodes: a sort point at {@code from} for {@code to}, or the two ends of a
 * commodity.
 */
public record Lane(int from, int to) {
  /** Drops repeats, with no object for each of perhaps millions of lanes. */
  static List<Lane> distinct(Collection<Lane> lanes) {
    LongSet seen = new LongOpenHashSet(lanes.size());
    return lanes.stream()
        .filter(lane -> seen.add((long) lane.from << 32 | Integer.toUnsignedLong(lane.to)))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lane that && from == that.from && to == that.to;
  }

  /** A record's own hash collides at once on small dense numbers. */
  @Override
  public int hashCode() {
    return from * 0x9E3779B1 + to;
  }
}
