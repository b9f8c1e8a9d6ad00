package org.cutbook.problems.timed;

/** A departure on an arc, which is known by its row in the instance, counted from 0. */
public record Leg(int arc, int departure) {}
